// What a whole JSON text, a value in it, or a place under the pointer stands for.
import type { Span } from '../read/input-error';
import { isColumn, isVector } from '../read/json/fields';
import { touched, trail } from '../read/json/path';
import { type Node, raise, type Tree } from '../read/json/tree';
import { batchWithin, isBatch, isMatrixOfPoints, listedBatch } from './batch/find';
import { isPartOf, likeliestKind, type Recognition, recognise } from './recognise';
import { DEFAULT_KINDS } from './registry';
import { jsonTarget, type Single, type Target } from './target';

/** A value with a meaning of its own: a problem, a flat array, or an array of points. */
export interface Found {
  node: Node;
  problem?: Recognition;
  flat?: boolean;
}

/** A column of one entry is more likely a mistake than a vector. */
export const isFlatArray = (node: Node): boolean =>
  isVector(node) || (node.children.length > 1 && isColumn(node));

function classify(tree: Tree, node: Node): Found | undefined {
  const problem = recognise(tree, node);
  if (problem) return { node, problem };
  if (isFlatArray(node)) return { node, flat: true };
  return isBatch(tree, node) ? { node } : undefined;
}

export const targetOf = (tree: Tree, { node, problem, flat }: Found): Target =>
  problem || flat
    ? jsonTarget(problem?.kind ?? DEFAULT_KINDS.numbers, tree, node)
    : listedBatch(tree, node);

/**
 * The innermost value on a trail that is not a mere part of a larger one. Without `strays`, a flat
 * array that is only stored in a problem counts as that problem.
 */
export function innermost(tree: Tree, nodes: Node[], strays: boolean): Found | undefined {
  let found: Found | undefined;
  for (let depth = 1; depth < nodes.length; depth++) {
    const next = classify(tree, nodes[depth]);
    if (!next || (next.flat && !strays && found?.problem)) continue;
    found = next;
    const child = nodes.at(depth + 1);
    if (found.flat || (child && found.problem && isPartOf(found.problem, child))) break;
  }
  return found;
}

/** What a hover at an offset describes. */
export function locateHover(
  tree: Tree,
  offset: number,
): (Single & { node: Node; flat: boolean }) | undefined {
  const span: Span = { start: offset, end: offset + 1 };
  const { node, problem, flat = false } = innermost(tree, trail(tree, span), true) ?? {};
  if (!node || !(problem || flat)) return undefined;
  // A long description beside z and w is no place for a hover about them.
  const under = touched(node, span).at(0);
  if (under && problem && !isPartOf(problem, under)) return undefined;
  return { ...jsonTarget(problem?.kind ?? DEFAULT_KINDS.numbers, tree, node), node, flat };
}

/** All that a node holds: its one problem, or its points as a batch. */
export function everything(tree: Tree, node: Node): Target | undefined {
  const only = node === tree.top && node.children.length === 1 && classify(tree, node.children[0]);
  if (only) return targetOf(tree, only);
  const batch = batchWithin(tree, node);
  return batch?.items.length === 1 ? batch.items[0] : batch;
}

/** A value that must be a problem, or a batch of them. */
export function targetAt(tree: Tree, node: Node): Target {
  const found = classify(tree, node);
  if (found) return targetOf(tree, found);
  const kind = likeliestKind(tree, node);
  const listed =
    node.kind === 'array' &&
    (node.children.at(0)?.kind === 'object' || isMatrixOfPoints(node.children));
  return listed && kind === DEFAULT_KINDS.numbers
    ? listedBatch(tree, node)
    : jsonTarget(kind, tree, node);
}

/** What a whole text is about, or undefined if it holds no value at all. */
export function locateFile(tree: Tree): Target | undefined {
  const { top } = tree;
  raise(top.ownFault);
  if (top.children.length === 0) return undefined;
  const found = everything(tree, top);
  if (!found?.items) raise(top.fault);
  return (
    found ?? (top.children.length > 1 ? listedBatch(tree, top) : targetAt(tree, top.children[0]))
  );
}
