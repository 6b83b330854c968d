import { InputError } from '../../read/input-error';
import {
  isColumn,
  numberOf,
  opening,
  peekField,
  requiredField,
  stringOf,
  unwrapped,
} from '../../read/json/fields';
import { listOf } from '../../read/json/list';
import { isContainer, type Node, raise, type Tree } from '../../read/json/tree';
import type { Input, ProblemBase } from '../kind';
import type { Vectors } from './change';
import { isPair, isResult, splitArray } from './recognise';
import type { PointOptions } from './settings';
import type { PointSource } from './source';

export type Point = ProblemBase<'point', PointOptions> & Vectors;

const EXPECTED = 'Expected a point: {"z": [...], "w": [...]} or [[...], [...]].';

function sourceOfObject(tree: Tree, node: Node, p: number | undefined): PointSource {
  const list = (key: string, advice: string): ReturnType<typeof listOf> =>
    listOf(tree, requiredField(node, key, advice));
  if (isResult(tree, node)) return { z: list('x', EXPECTED), w: list('u', EXPECTED) };
  const split = !isPair(node) && splitArray(tree, node);
  if (!split) {
    return {
      z: list('z', 'a point is {"z": [...], "w": [...]}'),
      w: list('w', 'write "w": [] if there is none'),
    };
  }
  const flat = listOf(tree, split.array);
  const stated = numberOf(tree, requiredField(node, 'p', EXPECTED), 'p');
  if (p !== undefined && p !== stated) return { flat, p };
  const cause = badSplit(stated, flat.length);
  if (cause) throw new InputError(cause, split.p);
  return { flat, p: stated, stated: listOf(tree, split.p) };
}

/** `p` splits a flat array. */
export function pointSource(input: Input, { p }: PointOptions = {}): PointSource {
  if (input.form === 'table') throw new Error('Select the numbers of a point.');
  if (input.form === 'lists') {
    const [z, w] = input.lists;
    return w ? { z, w } : { flat: z, p: p ?? NaN };
  }
  const { tree, node } = input;
  raise(node.fault);
  if (node.kind === 'object') return sourceOfObject(tree, node, p);
  const [first, second] = node.children;
  if (node.children.length === 2 && isContainer(first))
    return { z: listOf(tree, first), w: listOf(tree, second) };
  if (
    !isContainer(node) ||
    (unwrapped(node).children.some(isContainer) && isContainer(first) && !isColumn(node))
  ) {
    throw new InputError(EXPECTED, opening(node));
  }
  return { flat: listOf(tree, node), p: p ?? NaN };
}

/** Why p cannot split a vector of this length, if it cannot. */
export const badSplit = (p: number, length: number): string | undefined =>
  Number.isInteger(p) && p >= 1 && p <= length
    ? undefined
    : `p must be a whole number from 1 to ${length}, the length of this array.`;

export function readVectors(source: PointSource): Vectors {
  if ('z' in source) {
    const z = source.z.values('z');
    if (z.length === 0)
      throw new InputError('z is empty: the cone needs p ≥ 1.', source.z.spans[0]);
    return { z, w: source.w.values('w') };
  }
  const { flat, p } = source;
  const values = flat.values('the array');
  if (values.length === 0) throw new InputError(`The array is empty. ${EXPECTED}`, flat.spans[0]);
  const cause = Number.isNaN(p)
    ? 'A flat array needs p, the number of entries that form z (--p N on the command line).'
    : badSplit(p, values.length);
  if (cause) throw new InputError(cause, opening(flat.spans[0]));
  return { z: values.slice(0, p), w: values.slice(p) };
}

export function readPoint(input: Input, options: PointOptions = {}): Point {
  const { z, w } = readVectors(pointSource(input, options));
  const name =
    input.form === 'json' ? stringOf(input.tree, peekField(input.node, 'name')) : undefined;
  return { kind: 'point', name, z, w, options };
}
