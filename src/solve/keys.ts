// A misspelt key would drop a bound or the cost, so one that resembles ours is never passed over.
import { MesocError } from '../numeric/errors';
import type { Path } from './entries';

/** What other tools call our keys. */
const SYNONYMS: Record<string, string> = {
  cost: 'c f obj objective linear minimise minimize costvector',
  nearest: 'target point near closest nearestpoint z w',
  constraints: `a b g h aeq beq aub bub row bound lb ub lower upper equalities inequalities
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

/** What other solvers can do, and these cannot. */
const UNSUPPORTED = /^(quadratic|hessian|weight|integer|integrality|binary)$/;

/** Keys whose text may say which way an objective or a constraint goes. */
const DIRECTION = /^(sen|dir|op|rel|sign|comp|type|kind|goal|obj|mode)/;

const stem = (key: string): string => key.toLowerCase().replace(/[-_. ]|(?<=..)s$/g, '');

/** Whether two words differ in one letter, or long ones in a few neighbours. */
function isSlip(word: string, meant: string): boolean {
  let [start, end] = [0, 0];
  const shorter = Math.min(word.length, meant.length);
  while (start < shorter && word[start] === meant[start]) start++;
  while (start + end < shorter && word.at(-1 - end) === meant.at(-1 - end)) end++;
  return Math.max(word.length, meant.length) - start - end <= Math.floor((meant.length - 1) / 2.5);
}

/** What to do instead, if a member of the record is none of `keys`, yet asks for something. */
export function adviceOn(
  key: string,
  value: unknown,
  keys: readonly string[],
  record: object = {},
): string | undefined {
  if (!isGiven(value) || keys.includes(key)) return undefined;
  const word = stem(key);
  const text = typeof value === 'string' && DIRECTION.test(word) ? value.toLowerCase() : '';
  if (/^([<>≤≥]=?|[lg]eq?)$/.test(text)) return 'Use "atLeast" or "atMost".';
  if (keys.includes('cost')) {
    const minimises = word.startsWith('minimi');
    if (text.startsWith('min') || value === minimises) return undefined;
    if (text.startsWith('max') || word.startsWith('maximi') || (minimises && !value)) {
      return 'To maximise, negate the cost.';
    }
    if (UNSUPPORTED.test(word)) return 'A programme cannot express that.';
  }
  // A key that is there was not misspelt, but more constraints may stand beside the others.
  const open = keys.filter((name) => name === 'constraints' || !isGiven(Reflect.get(record, name)));
  const meant =
    open.find((name) => SYNONYMS[name]?.split(/\s+/).map(stem).includes(word)) ??
    open.find((name) => isSlip(word, stem(name)));
  return meant && value !== false ? `Use "${meant}".` : undefined;
}

/** Refuses a key that resembles one of `keys`. Other unknown keys are ignored. */
export function refuseLookAlikes(
  record: object,
  keys: readonly string[],
  subject: string,
  path: Path,
): void {
  for (const [key, value] of Object.entries(record)) {
    const advice = adviceOn(key, value, keys, record);
    if (!advice) continue;
    throw new MesocError('bad-value', `${subject} has no key "${key}". ${advice}`, [...path, key]);
  }
}

/** Refuses an option that asks for another problem. `words` are stems, between spaces. */
export function refuseOptions(options: object, words: string, advice: string): void {
  for (const [key, value] of Object.entries(options)) {
    if (!value || value === 'mesoc' || !words.split(' ').includes(stem(key))) continue;
    throw new MesocError('bad-value', `There is no option ${key}. ${advice}`, [key]);
  }
}

export const isGiven = <T>(value: T): value is NonNullable<T> =>
  value !== undefined && value !== null;
