// Settings as they stand in a JSON file: how they are read, and how a change is written.
import { InputError } from '../read/input-error';
import { applyEdits, setMember, type TextEdit } from '../read/json/edit';
import { field, labelsOf, numberOf, optionalField, stringOf, wordOf } from '../read/json/fields';
import { parse } from '../read/json/parse';
import type { Node, Tree } from '../read/json/tree';
import { choiceOf, type Options, type Setting, type Settings, suits, unsuited } from './settings';

/** risk_aversion and risk-aversion mean riskAversion: ignoring them would change the answer. */
export const foldKey = (key = ''): string => key.replace(/[-_\s]/g, '').toLowerCase();

const folded = (child: Node, key: string): boolean => foldKey(child.key) === foldKey(key);

export const member = (object: Node, key: string): Node | undefined => field(object, key, folded);

/** The settings that an object gives. One that holds nothing, such as null, is left out. */
export function readSettings<O extends object>(settings: Settings<O>, tree: Tree, object: Node): O {
  const options: Record<string, unknown> = {};
  for (const [name, setting] of Object.entries<Setting>(settings)) {
    const node = setting.key && optionalField(tree, object, setting.key, folded);
    if (!node) continue;
    options[name] = valueOf(setting, tree, node);
    if (!suits(setting, options[name]))
      throw new InputError(unsuited(setting, options[name]), node);
  }
  return options as O;
}

function valueOf({ type, key = '', byName }: Setting, tree: Tree, node: Node): unknown {
  if (type === 'names') return labelsOf(tree, node, key);
  if (byName && node.kind === 'object') {
    const exactly = (name: string): Node | undefined =>
      field(node, name, (child) => child.key === name);
    return Object.fromEntries(
      node.children.map(({ key: name = '' }) => [
        name,
        numberOf(tree, exactly(name) as Node, `“${name}”`),
      ]),
    );
  }
  const word = wordOf(tree, node);
  if (/^-?(\d|NaN|Inf)/.test(word)) return numberOf(tree, node, key);
  if (word === 'true' || word === 'false') return word === 'true';
  const text = stringOf(tree, node);
  if (text === undefined || type !== 'choice') return text ?? word;
  return choiceOf(text.trim().toLowerCase());
}

/** The edits that change settings in an object's text, and nothing else. `also` makes one more change. */
export function editsForSettings<O extends object>(
  settings: Settings<O>,
  { text }: Tree,
  node: Node,
  old: O,
  next: O,
  also: (tree: Tree, object: Node) => TextEdit[] = () => [],
): TextEdit[] {
  const keyed = Object.entries<Setting>(settings).filter(([, { key }]) => key);
  const isData = (child: Node): boolean => !keyed.some(([, { key = '' }]) => folded(child, key));
  // Two edits may compete for one comma, so each is made in turn, on a copy without the longest array.
  const bulk = node.children
    .filter(isData)
    .reduce((a, b) => (b.end - b.start > a.end - a.start ? b : a));
  const rank = node.children.filter(isData).indexOf(bulk);
  const [head, tail] = [text.slice(node.start, bulk.start), text.slice(bulk.end, node.end)];
  let copy = `${head}0${tail}`;
  const change = (editsOf: typeof also): void => {
    const tree = parse(copy);
    copy = applyEdits(copy, editsOf(tree, tree.top.children[0]));
  };

  // Each new member goes first, so the last is added first.
  for (const [name, { key = '' }] of keyed.toReversed()) {
    const [before, json] = [old, next].map((options) => JSON.stringify((options as Options)[name]));
    if (json === before) continue;
    change((tree, object) =>
      setMember(tree, object, member(object, key)?.key?.trim() ?? key, json),
    );
  }
  change(also);
  const { start, end } = parse(copy).top.children[0].children.filter(isData)[rank];
  return [
    ...difference(head, copy.slice(0, start), node.start),
    ...difference(tail, copy.slice(end), bulk.end),
  ];
}

function difference(before: string, after: string, offset: number): TextEdit[] {
  if (before === after) return [];
  const shorter = Math.min(before.length, after.length);
  // An editor cannot cut between CR and LF, or within a surrogate pair.
  const inseparable = (at: number): boolean =>
    /\r\n|[\ud800-\udbff][\udc00-\udfff]/.test(before.slice(Math.max(at - 1, 0), at + 1));
  let same = 0;
  while (same < shorter && before[same] === after[same]) same++;
  if (inseparable(same)) same--;
  let kept = 0;
  while (same + kept < shorter && before.at(-1 - kept) === after.at(-1 - kept)) kept++;
  if (inseparable(before.length - kept)) kept--;
  const text = after.slice(same, after.length - kept);
  return [{ start: offset + same, end: offset + before.length - kept, text }];
}
