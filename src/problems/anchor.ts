import type { Span } from '../read/input-error';
import { opening } from '../read/json/fields';
import type { Node, Tree } from '../read/json/tree';
import { batchWithin, rootTarget, type Target, trail } from './locate';

/** Finds a target again after its text has changed, or after a reload. Plain JSON. */
export interface Anchor {
  batch: boolean;
  /** For each of the target's one or two literals. */
  marks: Mark[];
}

interface Mark {
  /** Where the literal opens; gone once an edit has overwritten that bracket. */
  start?: number;
  /** The child to take at each level, which outlives reformatting. */
  path: number[];
}

function markOf(tree: Tree, node: Node): Mark {
  if (node === tree.top) return { path: [] };
  const nodes = trail(tree, opening(node));
  return {
    start: node.start,
    path: nodes.slice(1).map((step, i) => nodes[i].children.indexOf(step)),
  };
}

export function anchorOf(tree: Tree, target: Target): Anchor {
  const nodes = target.shape === 'couple' ? [target.node, target.second] : [target.node];
  return { batch: target.shape === 'batch', marks: nodes.map((node) => markOf(tree, node)) };
}

/** The anchor after a span was replaced by `length` characters. */
export function shifted(anchor: Anchor, { start: from, end: to }: Span, length: number): Anchor {
  const marks = anchor.marks.map(({ start, path }) => {
    if (start === undefined || start < from) return { start, path };
    return { start: start < to ? undefined : start + length - (to - from), path };
  });
  return { ...anchor, marks };
}

function nodeOf(tree: Tree, { start, path }: Mark): Node | undefined {
  if (start === undefined) {
    return path.reduce<Node | undefined>((node, index) => node?.children[index], tree.top);
  }
  return trail(tree, opening({ start, end: start })).findLast((node) => node.start === start);
}

export function resolve(tree: Tree, { batch, marks }: Anchor): Target | undefined {
  const [node, second] = marks.map((mark) => nodeOf(tree, mark));
  if (!node) return undefined;
  if (marks.length === 2) return second && { shape: 'couple', node, second };
  if (batch) return batchWithin(tree, node);
  return node === tree.top ? undefined : rootTarget(node);
}
