// The outlines that a point has in JSON.
import {
  isColumn,
  isFlat,
  isNothing,
  isVector,
  peekField,
  unwrapped,
} from '../../read/json/fields';
import { isList, type Node, type Tree } from '../../read/json/tree';
import type { Fit } from '../kind';

const holdsNumbers = (node: Node | undefined): boolean =>
  node !== undefined && (isVector(unwrapped(node)) || isColumn(node));

/** A result, {"x": […], "u": […]}, which can be checked by projecting it. */
export function isResult(tree: Tree, node: Node): boolean {
  const u = peekField(node, 'u');
  if (!u || peekField(node, 'z') || !holdsNumbers(peekField(node, 'x'))) return false;
  return holdsNumbers(u) || u.kind === 'number' || isNothing(tree, u);
}

/** An object's only array of numbers, if it has a p beside it. */
export function splitArray(
  { numbers }: Tree,
  node: Node,
): { array: Node; p: Node; fits: boolean } | undefined {
  const p = peekField(node, 'p');
  if (p?.count !== 1 || p.children.length > 0) return undefined;
  const [array, another] = node.children.filter((child) => child !== p && holdsNumbers(child));
  if (!array || another) return undefined;
  const { count, children } = unwrapped(array);
  const split = numbers[p.first];
  return {
    array,
    p,
    fits: Number.isInteger(split) && split >= 1 && split <= count + children.length,
  };
}

/** Whether it has z and w, by name or as two arrays. */
export function isPair(node: Node): boolean {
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

export function fitOfPoint(tree: Tree, node: Node): Fit | undefined {
  if (isPair(node)) return 'sure';
  return isResult(tree, node) || splitArray(tree, node)?.fits ? 'likely' : undefined;
}

export function hasHyperplane(tree: Tree, node: Node): boolean {
  const plane = peekField(node, 'hyperplane');
  return plane !== undefined && !isNothing(tree, plane);
}
