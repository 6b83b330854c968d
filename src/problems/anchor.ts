// Finds a piece of text again after edits or a reload, and never takes another piece for it.
import type { Span } from '../read/input-error';
import type { TextEdit } from '../read/json/edit';
import type { Node, Tree } from '../read/json/tree';
import { countUpTo } from '../read/search';

/** A member's key, or an item's index with the length of its array. */
type Step = string | [index: number, length: number];

/** Plain JSON. Its span moves with the text, and grows to cover whatever is written over it. */
export interface Anchor extends Span {
  fingerprint: number;
  /** The fingerprint of its keys and strings alone, which outlives a change of its numbers. */
  outline: number;
  /** The way to it from the top, if it is one whole JSON value. */
  path?: Step[];
  /** An edit has reached its ends, so what stands there now may be something else. */
  overwritten?: boolean;
}

/** A hash (FNV-1a) that reformatting does not change. The start of a long text is enough. */
function fingerprintOf(text: string, { start, end }: Span, quotedOnly = false): number {
  let hash = 0x811c9dc5;
  let quoted = false;
  for (let at = start, left = 100_000; at < end && left > 0; at++) {
    const code = text.charCodeAt(at);
    if (code <= 32) continue;
    if (text[at] === '"') quoted = !quoted;
    if (quoted || !quotedOnly) hash = Math.imul(hash ^ code, 0x01000193);
    left--;
  }
  return hash;
}

const indexAt = ({ children }: Node, offset: number): number =>
  countUpTo(children.length, (i) => children[i].end <= offset);

function pathOf({ top }: Tree, span: Span): Step[] | undefined {
  const path: Step[] = [];
  for (let parent = top; ;) {
    const index = indexAt(parent, span.start);
    const node = parent.children.at(index);
    if (!node || node.start > span.start) return undefined;
    path.push(node.key ?? [index, parent.children.length]);
    if (node.start === span.start) return node.end === span.end ? path : undefined;
    parent = node;
  }
}

/** An index says nothing once its array has another length. */
function childAt(parent: Node | undefined, step: Step): Node | undefined {
  if (typeof step === 'string') return parent?.children.find(({ key }) => key === step);
  return parent?.children.length === step[1] ? parent.children[step[0]] : undefined;
}

/** `tree` is that of the text, if it is JSON. */
export function anchorOf(text: string, span: Span, tree?: Tree): Anchor {
  const { start, end } = span;
  const [fingerprint, outline] = [false, true].map((only) => fingerprintOf(text, span, only));
  return { start, end, fingerprint, outline, path: tree && pathOf(tree, span) };
}

/** An edit without what it leaves as it was: VS Code reports a change on disk in whole lines. */
export function narrowed(before: string, { start, end, text }: TextEdit): TextEdit {
  const most = Math.min(end - start, text.length);
  let [head, tail] = [0, 0];
  while (head < most && before[start + head] === text[head]) head++;
  while (head + tail < most && before[end - 1 - tail] === text[text.length - 1 - tail]) tail++;
  return { start: start + head, end: end - tail, text: text.slice(head, text.length - tail) };
}

/** The anchor after an edit. An `own` edit is known to change only the anchored numbers. */
export function movedBy(anchor: Anchor, edit: TextEdit, own = false): Anchor {
  const { start, end, path } = anchor;
  const growth = edit.text.length - (edit.end - edit.start);
  const reach = anchor.overwritten || (own && !path) ? 1 : 0;
  if (edit.start >= end + reach) return anchor;
  if (edit.end <= start - reach) return { ...anchor, start: start + growth, end: end + growth };
  const margin = path ? 1 : 0;
  const inside = start + margin <= edit.start && edit.end <= end - margin && end + growth > start;
  return {
    ...anchor,
    start: Math.min(start, edit.start),
    end: Math.max(end, edit.end) + growth,
    overwritten: anchor.overwritten || !(inside || own),
  };
}

/** The anchor in a text that may have changed in any way since. */
export const restoredIn = (text: string, anchor: Anchor): Anchor =>
  anchor.overwritten || fingerprintOf(text, anchor) === anchor.fingerprint
    ? anchor
    : { ...anchor, start: 0, end: text.length, overwritten: true };

/** Whether a span that was found within an anchor is the anchored text. */
export const holds = (anchor: Anchor, text: string, span: Span): boolean =>
  span.start < anchor.end &&
  anchor.start < span.end &&
  (!anchor.overwritten || fingerprintOf(text, span) === anchor.fingerprint);

/** The JSON value that was anchored: where it was, or else with its content or at its path. */
export function anchoredNode(tree: Tree, anchor: Anchor): Node | undefined {
  const { start, end, path = [], overwritten, fingerprint } = anchor;
  let there: Node | undefined = tree.top;
  do there = there.children.at(indexAt(there, start));
  while (there && there.start < start);
  // A broken value may end anywhere, and its fault is worth more than the news that it is gone.
  if (there?.start === start && start < end && (there.fault || (there.end === end && !overwritten)))
    return there;

  const overlapping = (node: Node): readonly Node[] =>
    node.children.slice(indexAt(node, start), indexAt(node, end) + 1);
  const written = path
    .reduce((nodes) => nodes.flatMap(overlapping), [tree.top])
    .filter((node) => start <= node.start && node.start < end);
  const alike = written.filter((node) => fingerprintOf(tree.text, node) === fingerprint);
  if (alike.length === 1) return alike[0];
  const atPath = path.reduce(childAt, tree.top);
  const node = (alike.length > 0 ? alike : written).find((one) => one === atPath);
  // Items can change places, so an index is not trusted against a name.
  const among = path.some((step) => typeof step !== 'string' && step[1] > 1);
  return node && among && fingerprintOf(tree.text, node, true) !== anchor.outline
    ? undefined
    : node;
}
