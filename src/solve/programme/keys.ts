// A misspelt key would drop a bound or the cost, so no unknown key is passed over in silence.
import { MesocError } from '../../numeric/errors';
import type { Path } from '../entries';

/** A key that was left out of the programme, and where it stands. */
export interface IgnoredKey {
  message: string;
  path: Path;
}

/** Keys that cannot have been meant to change the answer. */
const REMARK = /^([$_/].*|id|names?|title|label|description|comments?|notes?|units?)$/i;

/** What other tools call our keys, in lower case and without separators or a plural's s. */
const SYNONYMS: Record<string, string> = {
  cost: 'c f obj objective linear minimise minimize costvector',
  nearest: 'target point near closest nearestpoint z w',
  constraints: `a b g h aeq beq aub bub row bound lb ub lower upper equalitie inequalitie
    subjectto st con hyperplane atleast atmost equal`,
  type: 'kind cone dual extended',
  p: 'n size dim dimension',
  q: 'm',
  n: 'p q size dim dimension length',
  row: 'a coef coeff coefficient lhs normal',
  equals: 'eq equalto equality b rhs value offset exactly',
  atLeast: 'lower lowerbound lb lo low l min minimum ge geq gte gt greaterthan from bound range',
  atMost: 'upper upperbound ub up hi high u max maximum le leq lte lt lessthan to cap limit',
};

const stem = (key: string): string => key.toLowerCase().replace(/[-_. ]|(?<=..)s$/g, '');

/** Whether two words differ in one letter, or long ones in two neighbours. */
function isSlip(word: string, meant: string): boolean {
  let [start, end] = [0, 0];
  const shorter = Math.min(word.length, meant.length);
  while (start < shorter && word[start] === meant[start]) start++;
  while (start + end < shorter && word.at(-1 - end) === meant.at(-1 - end)) end++;
  return Math.max(word.length, meant.length) - start - end <= Math.floor((meant.length - 1) / 2.5);
}

/** What to write instead, if the key or its value asks for something that would go unheard. */
function adviceOn(key: string, value: unknown, keys: readonly string[]): string | undefined {
  const word = stem(key);
  const isSwitch = /^m(in|ax)imi[sz]e$/.test(word) && typeof value === 'boolean';
  if (isSwitch && value === word.startsWith('min')) return undefined;
  if (isSwitch || /^maximi/.test(word) || /^max(imi[sz]e)?$/i.test(String(value))) {
    return 'The objective is minimised: to maximise, negate the cost.';
  }
  if (/^([<>=≤≥]=?|[lg]eq?)$/.test(String(value))) return 'Use "equals", "atLeast" or "atMost".';
  const meant =
    keys.find((name) => SYNONYMS[name]?.split(/\s+/).includes(word)) ??
    keys.find((name) => isSlip(word, stem(name)));
  return meant && `Use "${meant}".`;
}

/** Refuses a key that resembles one of `keys`, and returns the other unknown ones. */
export function ignoredKeys(
  record: object,
  keys: readonly string[],
  subject: string,
  path: Path,
): IgnoredKey[] {
  return Object.entries(record).flatMap(([key, value]: [string, unknown]) => {
    if (value === undefined || value === null || keys.includes(key) || REMARK.test(key)) return [];
    const advice = adviceOn(key, typeof value === 'object' ? '' : value, keys);
    const message = `${subject} has no key "${key}"`;
    if (advice) throw new MesocError('bad-value', `${message}. ${advice}`, [...path, key]);
    return { message: `${message}, so that was ignored.`, path: [...path, key] };
  });
}
