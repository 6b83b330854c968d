// Finds the points of a batch: the items of an array, the lines of JSON Lines, or all below a value.
import { isColumn, isVector, peekField } from '../../read/json/fields';
import { isContainer, type Node, type Tree } from '../../read/json/tree';
import { isPartOf, recognise } from '../recognise';
import { kindOf } from '../registry';
import { hasHyperplane } from '../point/recognise';
import { type Batch, jsonTarget, type Single } from '../target';

const isPoint = (tree: Tree, node: Node): boolean => {
  const found = recognise(tree, node);
  return found !== undefined && kindOf(found).editing !== undefined;
};

/** Whatever stands among points is taken for one, so that it gets a message. */
export const itemOf = (tree: Tree, node: Node): Single =>
  jsonTarget(hasHyperplane(tree, node) ? 'slice' : 'point', tree, node);

/** Among points, an object that lacks z or w is a bad point, not something else to pass over. */
const resemblesPoint = (tree: Tree, node: Node): boolean =>
  (peekField(node, 'z') ?? peekField(node, 'w')) !== undefined || isPoint(tree, node);

/** An array with a point among its items. */
export const isBatch = (tree: Tree, node: Node): boolean =>
  node.kind === 'array' && node.children.some((child) => isPoint(tree, child));

/** Three rows or more: two are a point. */
export const isMatrixOfPoints = (rows: readonly Node[]): boolean =>
  rows.length > 2 &&
  rows.every((row) => isVector(row) && (row.count > 1 || row.children.length > 1));

export const listedBatch = (tree: Tree, node: Node): Batch => ({
  kind: 'batch',
  items: node.children.map((child) => itemOf(tree, child)),
  spans: [node],
  node,
  fault: node.ownFault,
});

/** Every point among some values or below them, in the order of the text. */
export function pointsAmong(tree: Tree, roots: readonly Node[]): Single[] {
  const points: Node[] = [];
  const likely = new Set<Node>();
  const pending = roots.toReversed();
  for (let node = pending.pop(); node; node = pending.pop()) {
    const found = recognise(tree, node);
    if (found && kindOf(found).editing) points.push(node);
    if (found?.fit === 'likely') likely.add(node);
    if (
      !found &&
      isBatch(tree, node) &&
      node.children.every((item) => resemblesPoint(tree, item))
    ) {
      for (const item of node.children) {
        points.push(item);
        if (!peekField(item, 'z') && recognise(tree, item)?.fit === 'likely') likely.add(item);
      }
      continue;
    }
    if (!found && isColumn(node)) continue;
    for (let i = node.children.length - 1; i >= 0; i--) {
      const child = node.children[i];
      if (isContainer(child) && !(found && isPartOf(found, child))) pending.push(child);
    }
  }
  // A result that is stored beside its input is not a second point.
  const sure = points.filter((node) => !likely.has(node));
  return (sure.length > 0 ? sure : points).map((node) => itemOf(tree, node));
}

/** The points of a node as a batch: its items if it is one already, else all found at any depth. */
export function batchWithin(tree: Tree, node: Node): Batch | undefined {
  const roots = tree.top.children;
  const isListed = (array: Node): boolean => !recognise(tree, array) && isBatch(tree, array);
  if (node === tree.top && roots.length === 1 && isListed(roots[0])) node = roots[0];
  const listed =
    node === tree.top
      ? roots.length > 1 && roots.some((root) => resemblesPoint(tree, root))
      : isListed(node);
  if (listed) return listedBatch(tree, node);
  const items = pointsAmong(tree, node.children);
  return items.length > 0
    ? { kind: 'batch', items, spans: [node], node, fault: node.fault }
    : undefined;
}
