import type { Span } from '../input-error';
import { field } from './fields';
import { Char, Scanner } from './scanner';
import { eachEntry, entrySpan, type Node, type Tree } from './tree';

export interface TextEdit extends Span {
  text: string;
}

/** Edits must be in order and must not overlap. */
export function applyEdits(text: string, edits: readonly TextEdit[], within?: Span): string {
  const parts: string[] = [];
  let at = within?.start ?? 0;
  for (const edit of edits) {
    parts.push(text.slice(at, edit.start), edit.text);
    at = edit.end;
  }
  return parts.join('') + text.slice(at, within?.end);
}

/** Many edits as one that copies the text between them: editors are slow to apply a million. */
export function merged(text: string, edits: TextEdit[]): TextEdit[] {
  if (edits.length < 2) return edits;
  const span = { start: edits[0].start, end: edits[edits.length - 1].end };
  return [{ ...span, text: applyEdits(text, edits, span) }];
}

function spaceBefore(text: string, offset: number): string {
  let start = offset;
  while (start > 0 && ' \t\r\n'.includes(text[start - 1])) start--;
  return text.slice(start, offset);
}

/** The line break and indentation before an item that starts its line. */
const breakBefore = (text: string, offset: number): string | undefined =>
  /(\r\n|\n|\r)[ \t]*$/.exec(spaceBefore(text, offset))?.[0];

function commaAfter(text: string, offset: number): number | undefined {
  const scanner = new Scanner(text, offset, text.length);
  return scanner.peek() === Char.Comma ? scanner.at : undefined;
}

/** Appends items after the last of a container. A comment on that item's line stays with it. */
function append(text: string, last: Span, items: string[], space: string): TextEdit[] {
  const comma = commaAfter(text, last.end);
  const from = comma === undefined ? last.end : comma + 1;
  const remark = /[\r\n]/.test(space) ? /[ \t]*\/\/[^\r\n]*/y : undefined;
  if (remark) remark.lastIndex = from;
  const at = from + (remark?.exec(text)?.[0].length ?? 0);
  const added = space + items.join(`,${space}`);
  if (comma !== undefined) return [{ start: at, end: at, text: `${added},` }];
  return [{ start: from, end: at, text: `,${text.slice(from, at)}${added}` }];
}

/** Removes neighbouring items, each with one comma and its own spacing, but no comment. */
function remove(
  text: string,
  container: Node,
  items: Span[],
  before: Span | undefined,
): TextEdit[] {
  const cuts: Span[] = [];
  const commas = items.map((item) => commaAfter(text, item.end));
  const lastGoes = commas[commas.length - 1] === undefined;
  const spare = lastGoes && before ? commaAfter(text, before.end) : undefined;
  if (spare !== undefined) cuts.push({ start: spare, end: spare + 1 });

  const leading = !before && !lastGoes && spaceBefore(text, items[0].start) === '';
  items.forEach((item, i) => {
    const start = item.start - spaceBefore(text, item.start).length;
    // The line break that ends a // comment must stay, or the comment would swallow what follows.
    const gap = text.slice(cuts.at(-1)?.end ?? before?.end ?? container.start, start);
    cuts.push({ start: /\/\/[^\r\n]*$/.test(gap) ? item.start : start, end: item.end });
    const comma = commas[i];
    if (comma === undefined) return;
    const spaced = leading && i === items.length - 1 && text[comma + 1] === ' ';
    cuts.push({ start: comma, end: comma + (spaced ? 2 : 1) });
  });
  return cuts.map(({ start, end }) => ({ start, end, text: '' }));
}

/** What follows a comma in this vector, judging by its last entry. */
function spacing(text: string, node: Node): string {
  if (node.count === 0) return ' ';
  const { start } = entrySpan(text, node, node.count - 1);
  const broken = breakBefore(text, start);
  return broken ?? (node.count > 1 && text[start - 1] === ',' ? '' : ' ');
}

function insert(text: string, node: Node, index: number, items: string[]): TextEdit[] {
  const space = spacing(text, node);
  if (node.count === 0)
    return [{ start: node.start + 1, end: node.start + 1, text: items.join(', ') }];
  if (index === node.count) return append(text, entrySpan(text, node, index - 1), items, space);
  const { start } = entrySpan(text, node, index);
  return [{ start, end: start, text: items.map((item) => `${item},${space}`).join('') }];
}

/**
 * Replaces `count` entries of a vector, from `index`, by `values`. An entry that keeps its value
 * keeps its spelling, and comments and layout stay. A string among the values is a spelt number.
 */
export function spliceVector(
  { text, numbers }: Tree,
  node: Node,
  index: number,
  count: number,
  values: ArrayLike<number | string>,
): TextEdit[] {
  if (node.kind === 'number' && values.length !== count) {
    const all = [text.slice(node.start, node.end)].toSpliced(
      index,
      count,
      ...Array.from(values, String),
    );
    return [{ start: node.start, end: node.end, text: `[${all.join(', ')}]` }];
  }
  let edits: TextEdit[] = [];
  const overwritten = index + Math.min(count, values.length);
  const removed: Span[] = [];
  let before: Span | undefined;
  eachEntry(text, node, (i, start, end) => {
    if (i === overwritten - 1) before = { start, end };
    if (i >= overwritten && i < index + count) removed.push({ start, end });
    if (i >= index && i < overwritten && values[i - index] !== numbers[node.first + i]) {
      edits.push({ start, end, text: String(values[i - index]) });
    }
    return i < index + count;
  });
  if (removed.length > 0) edits = edits.concat(remove(text, node, removed, before));
  if (values.length > count) {
    edits = edits.concat(insert(text, node, overwritten, Array.from(values, String).slice(count)));
  }
  return merged(text, edits);
}

/** Sets a member of a non-empty object to some JSON, or removes it when that is undefined. */
export function setMember({ text }: Tree, object: Node, key: string, json?: string): TextEdit[] {
  const { children } = object;
  const member = field(object, key);
  if (member && json !== undefined) return [{ start: member.start, end: member.end, text: json }];
  if (member) {
    const before = children[children.indexOf(member) - 1] as Node | undefined;
    return merged(
      text,
      remove(text, object, [{ start: member.keyStart, end: member.end }], before),
    );
  }
  if (json === undefined) return [];
  // First in the object, so that settings do not hide below a long table.
  const start = children[0].keyStart;
  return [{ start, end: start, text: `"${key}": ${json},${breakBefore(text, start) ?? ' '}` }];
}
