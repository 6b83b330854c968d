import { hasKey, peekField } from '../read/json/fields';
import { isContainer, isList, type Node } from '../read/json/tree';

/**
 * What a literal is meant to be, judging by its outline. A shape may still hold a fault: that is
 * how a misspelt vector gets a message instead of being passed over.
 */
export type Shape = 'point' | 'vector' | 'batch' | 'regression' | 'portfolio';

/** An array of scalars that is, or was surely meant to be, an array of numbers. */
export function isFlat(node: Node): boolean {
  if (node.kind === 'vector') return true;
  if (node.kind !== 'array') return false;
  let numbers = 0;
  for (const child of node.children) {
    if (isContainer(child)) return false;
    if (child.kind === 'number') numbers++;
  }
  return numbers > 0 && 2 * numbers >= node.children.length;
}

export const isVector = (node: Node): boolean =>
  node.kind === 'vector' ? node.count > 0 : isFlat(node);

const isMatrix = (node: Node | undefined): boolean =>
  node?.kind === 'array' && node.children.some(isFlat);

function isPoint(node: Node): boolean {
  if (node.kind === 'array') {
    if (node.children.length !== 2) return false;
    const [z, w] = node.children;
    return isVector(z) && (isFlat(w) || w.kind === 'number');
  }
  const z = peekField(node, 'z');
  if (!z) return false;
  const w = peekField(node, 'w');
  // Two lone numbers are more likely half of a quaternion; a broken object may have lost its w.
  return w ? isList(z) || isList(w) : isList(z) && node.fault !== undefined;
}

export function shapeOf(node: Node): Shape | undefined {
  if (isPoint(node)) return 'point';
  if (node.kind !== 'object') {
    if (isVector(node)) return 'vector';
    return node.children.some(isPoint) ? 'batch' : undefined;
  }
  const [A, b] = [peekField(node, 'a'), peekField(node, 'b')];
  // Two points are often named a and b.
  if (isMatrix(A) && b && (!isPoint(b) || peekField(node, 'p'))) return 'regression';
  const table = peekField(node, 'returns') ?? peekField(node, 'prices');
  return isMatrix(table) && peekField(node, 'assets') ? 'portfolio' : undefined;
}

const PARTS: Partial<Record<Shape, string[]>> = {
  point: ['z', 'w', 'hyperplane'],
  regression: ['a', 'b', 'p', 'weights', 'holdout'],
  portfolio: ['assets', 'returns', 'prices', 'probabilities', 'dates'],
};

/** Whether a child belongs to its parent's problem, or only happens to be stored there. */
export const isPartOf = (shape: Shape, child: Node): boolean =>
  PARTS[shape]?.some((name) => child.key === undefined || hasKey(child, name)) ?? false;
