import { applyEdits, setMember, type TextEdit } from '../../read/json/edit';
import { parse } from '../../read/json/parse';
import type { Node, Tree } from '../../read/json/tree';
import { KEYED_OPTIONS, member } from './keys';
import { checkOptions, type PortfolioOptions } from './options';

const tableOf = (object: Node): Node =>
  (member(object, 'returns') ?? member(object, 'prices')) as Node;

/** The edits that change a portfolio's settings in its text, and nothing else. Throws for bad ones. */
export function editsForOptions(
  { text }: Tree,
  node: Node,
  oldOptions: PortfolioOptions,
  newOptions: PortfolioOptions,
): TextEdit[] {
  checkOptions(newOptions);
  // Two edits may compete for one comma, so each is made in turn, on a copy without the table.
  const table = tableOf(node);
  const [head, tail] = [text.slice(node.start, table.start), text.slice(table.end, node.end)];
  let copy = `${head}0${tail}`;
  const change = (editsOf: (tree: Tree, object: Node) => TextEdit[]): void => {
    const tree = parse(copy);
    copy = applyEdits(copy, editsOf(tree, tree.top.children[0]));
  };

  // Each new member goes first, so the last is added first.
  for (const [option, key] of KEYED_OPTIONS.toReversed()) {
    const json = JSON.stringify(newOptions[option]) as string | undefined;
    if (json === JSON.stringify(oldOptions[option])) continue;
    change((tree, object) =>
      setMember(tree, object, member(object, key)?.key?.trim() ?? key, json),
    );
  }
  const { input } = newOptions;
  if (input && !member(node, input)) {
    change((_, object) => {
      const { keyStart } = tableOf(object);
      return [{ start: keyStart, end: copy.indexOf('"', keyStart + 1) + 1, text: `"${input}"` }];
    });
  }
  const { start, end } = tableOf(parse(copy).top.children[0]);
  return [
    ...difference(head, copy.slice(0, start), node.start),
    ...difference(tail, copy.slice(end), table.end),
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
