import type { Span } from '../read/input-error';
import { opening, peekField } from '../read/json/fields';
import { isContainer, type Node, raise, type Tree } from '../read/json/tree';
import { countUpTo } from '../read/search';
import { isFlat, isPartOf, isVector, type Shape, shapeOf } from './shape';

/** Something in a text to work on. A `couple` is two arrays that the user picked as z and w. */
export type Target =
  | { shape: Exclude<Shape, 'batch'>; node: Node }
  | { shape: 'couple'; node: Node; second: Node }
  | Batch;

export interface Batch {
  shape: 'batch';
  node: Node;
  items: readonly Node[];
}

function targetOf(shape: Shape, node: Node): Target {
  return shape === 'batch' ? { shape, node, items: node.children } : { shape, node };
}

/** The children, keys included, that a selection overlaps or that a cursor touches. */
function touched({ children }: Node, { start, end }: Span): readonly Node[] {
  const slack = start === end ? 1 : 0;
  const from = countUpTo(children.length, (i) => children[i].end + slack <= start);
  const to = countUpTo(children.length, (i) => children[i].keyStart - slack < end);
  return children.slice(from, to);
}

/** The nodes from the top down to the one literal that a span concerns. */
export function trail(tree: Tree, span: Span): Node[] {
  const nodes = [tree.top];
  for (;;) {
    const inside = touched(nodes[nodes.length - 1], span).filter(isContainer);
    if (inside.length !== 1) return nodes;
    nodes.push(inside[0]);
  }
}

/** The innermost literal on a trail that is not a mere part of a larger problem. */
function innermost(nodes: Node[], vectors: boolean): Target | undefined {
  let found: Target | undefined;
  for (let depth = 1; depth < nodes.length; depth++) {
    const shape = shapeOf(nodes[depth]);
    if (!shape || (shape === 'vector' && !vectors && found && found.shape !== 'batch')) continue;
    found = targetOf(shape, nodes[depth]);
    if (depth + 1 < nodes.length && isPartOf(shape, nodes[depth + 1])) break;
  }
  return found;
}

/** What a hover at an offset describes. */
export function locateHover(tree: Tree, offset: number): Exclude<Target, Batch> | undefined {
  const nodes = trail(tree, { start: offset, end: offset + 1 });
  const target = innermost(nodes, true);
  if (!target || target.shape === 'batch') return undefined;
  // A long description beside z and w is no place for a hover about them.
  const under = touched(target.node, { start: offset, end: offset + 1 }).at(0);
  const beside = under && target.shape !== 'vector' && !isPartOf(target.shape as Shape, under);
  return beside ? undefined : target;
}

function locateTwo(tree: Tree, spans: Span[]): Target | undefined {
  const trails = spans.toSorted((a, b) => a.start - b.start).map((span) => trail(tree, span));
  const [z, w] = trails.map((nodes) => nodes[nodes.length - 1]);
  const [first, second] = trails.map((nodes) => innermost(nodes, true));
  const holdsBoth = first?.node.children.includes(z) && first.node.children.includes(w);
  const whole = first?.shape === 'point' && first.node === second?.node;
  if (z === w || (whole && holdsBoth)) return first;
  if (isVector(z) && isFlat(w)) return { shape: 'couple', node: z, second: w };
  return whole ? first : undefined;
}

/** What the user means by one or two selections, or by a cursor. */
export function locate(tree: Tree, spans: Span[]): Target | undefined {
  if (spans.length !== 1) return spans.length === 2 ? locateTwo(tree, spans) : undefined;
  const [span] = spans;
  const nodes = trail(tree, span);
  const last = nodes[nodes.length - 1];
  const target = innermost(nodes, span.start < span.end);
  if (target && target.shape !== 'batch') return target;

  const inside = touched(last, span).filter(isContainer);
  if (inside.length === 2 && isVector(inside[0]) && isFlat(inside[1])) {
    return { shape: 'couple', node: inside[0], second: inside[1] };
  }
  return target ?? everything(tree, last);
}

/** Among points, an object that lacks z or w is a bad point, not something else to pass over. */
const resemblesPoint = (node: Node): boolean =>
  shapeOf(node) === 'point' || (peekField(node, 'z') ?? peekField(node, 'w')) !== undefined;

/** Every point below a node, at any depth, in the order of the text. */
function pointsWithin(root: Node): Node[] {
  const points: Node[] = [];
  const pending = root.children.toReversed();
  for (let node = pending.pop(); node; node = pending.pop()) {
    const shape = shapeOf(node);
    if (shape === 'point') points.push(node);
    if (shape === 'batch' && node.children.every(resemblesPoint)) {
      for (const item of node.children) points.push(item);
      continue;
    }
    for (let i = node.children.length - 1; i >= 0; i--) {
      const child = node.children[i];
      if (isContainer(child) && !(shape && isPartOf(shape, child))) pending.push(child);
    }
  }
  return points;
}

/** The points of a node as a batch: its items if it is one already, else all found at any depth. */
export function batchWithin(tree: Tree, node: Node): Batch | undefined {
  const roots = tree.top.children;
  if (node === tree.top && roots.length === 1 && shapeOf(roots[0]) === 'batch') node = roots[0];
  const listed =
    node === tree.top ? roots.length > 1 && roots.some(resemblesPoint) : shapeOf(node) === 'batch';
  const items = listed ? node.children : pointsWithin(node);
  return items.length > 0 ? { shape: 'batch', node, items } : undefined;
}

/** All that a node holds: its one problem, or its points as a batch. */
function everything(tree: Tree, node: Node): Target | undefined {
  const shape = node === tree.top && node.children.length === 1 && shapeOf(node.children[0]);
  if (shape) return targetOf(shape, node.children[0]);
  const batch = batchWithin(tree, node);
  return batch?.items.length === 1 ? { shape: 'point', node: batch.items[0] } : batch;
}

/** A top-level value that must be a problem: a doubtful one is taken for what it most resembles. */
export function rootTarget(root: Node): Target {
  const shape = shapeOf(root);
  if (shape) return targetOf(shape, root);
  const has = (...names: string[]): boolean => names.some((name) => peekField(root, name));
  if (has('assets', 'returns', 'prices')) return targetOf('portfolio', root);
  if (has('a') && !has('z')) return targetOf('regression', root);
  return targetOf(
    root.children.at(0)?.kind === 'object' && root.kind === 'array' ? 'batch' : 'point',
    root,
  );
}

/** What a whole file is about, or undefined if it holds no value at all. */
export function locateFile(tree: Tree): Target | undefined {
  const { top } = tree;
  raise(top.ownFault);
  if (top.children.length === 0) return undefined;
  const found = everything(tree, top);
  if (found?.shape !== 'batch') raise(top.fault);
  if (found) return found;
  if (top.children.length > 1) return targetOf('batch', top);
  return rootTarget(top.children[0]);
}

/** Throws if a batch's own brackets or commas are broken, since points might then be missing. */
export function checkBatch({ node, items }: Batch): void {
  raise(items === node.children ? node.ownFault : node.fault);
}

/** How to reach a node, as a script would write it: `runs[2].start`. */
export function pathTo(tree: Tree, node: Node): string {
  const nodes = trail(tree, opening(node));
  let path = '';
  for (let depth = tree.top.children.length > 1 ? 1 : 2; depth < nodes.length; depth++) {
    const { key, start } = nodes[depth];
    const siblings = nodes[depth - 1].children;
    if (key === undefined)
      path += `[${countUpTo(siblings.length, (i) => siblings[i].start < start)}]`;
    else path += /^[A-Za-z_]\w*$/.test(key) ? `${path && '.'}${key}` : `[${JSON.stringify(key)}]`;
  }
  return path;
}
