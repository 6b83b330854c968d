import { checkHyperplane, type Hyperplane } from '../../solve';
import { InputError } from '../../read/input-error';
import {
  field,
  located,
  numberOf,
  opening,
  peekField,
  requiredField,
  stringOf,
  vectorOf,
} from '../../read/json/fields';
import { isContainer, type Node, raise, type Tree } from '../../read/json/tree';

export interface Point {
  kind: 'point';
  name?: string;
  z: Float64Array;
  w: Float64Array;
  hyperplane?: Hyperplane;
}

/** Where a point's numbers stand in the text: in two vectors, or in one that is split after p. */
export type PointSource = { z: Node; w: Node } | { flat: Node; p: number };

const EXPECTED = 'Expected a point: {"z": [...], "w": [...]} or [[...], [...]].';

export function pointSource(node: Node, p?: number): PointSource {
  raise(node.fault);
  if (node.kind === 'object') {
    return {
      z: requiredField(node, 'z', 'a point is {"z": [...], "w": [...]}'),
      w: requiredField(node, 'w', 'write "w": [] if there is none'),
    };
  }
  if (node.children.length === 2 && isContainer(node.children[0])) {
    return { z: node.children[0], w: node.children[1] };
  }
  if (!isContainer(node) || (node.children.length > 0 && isContainer(node.children[0]))) {
    throw new InputError(EXPECTED, opening(node));
  }
  return { flat: node, p: p ?? NaN };
}

/** Why p cannot split a vector of this length, if it cannot. */
export const badSplit = (p: number, length: number): string | undefined =>
  Number.isInteger(p) && p >= 1 && p <= length
    ? undefined
    : `p must be a whole number from 1 to ${length}, the length of this array.`;

export function readVectors(tree: Tree, source: PointSource): Point {
  if ('z' in source) {
    const z = vectorOf(tree, source.z, 'z');
    if (z.length === 0) throw new InputError('z is empty: the cone needs p ≥ 1.', source.z);
    return { kind: 'point', z, w: vectorOf(tree, source.w, 'w') };
  }
  const { flat, p } = source;
  const values = vectorOf(tree, flat, 'the array');
  if (values.length === 0) throw new InputError(`The array is empty. ${EXPECTED}`, flat);
  const cause = Number.isNaN(p)
    ? 'A flat array needs p, the number of entries that form z (--p N on the command line).'
    : badSplit(p, values.length);
  if (cause) throw new InputError(cause, opening(flat));
  return { kind: 'point', z: values.slice(0, p), w: values.slice(p) };
}

function readHyperplane(tree: Tree, node: Node): Hyperplane {
  const advice = 'a hyperplane is {"z": [...], "w": [...], "offset": b}';
  if (node.kind !== 'object') throw new InputError(`Expected an object: ${advice}.`, node);
  return {
    z: vectorOf(tree, requiredField(node, 'z', advice), "the hyperplane's z"),
    w: vectorOf(tree, requiredField(node, 'w', advice), "the hyperplane's w"),
    offset: numberOf(tree, requiredField(node, 'offset', advice), 'The offset'),
  };
}

export function readPoint(tree: Tree, node: Node, p?: number): Point {
  const point = readVectors(tree, pointSource(node, p));
  point.name = stringOf(tree, peekField(node, 'name'));
  const plane = field(node, 'hyperplane');
  if (plane && tree.text.slice(plane.start, plane.end) !== 'null') {
    const hyperplane = readHyperplane(tree, plane);
    located(tree, node, () => checkHyperplane(point.z, point.w, hyperplane));
    point.hyperplane = hyperplane;
  }
  return point;
}
