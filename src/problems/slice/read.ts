import { InputError } from '../../read/input-error';
import {
  isNothing,
  located,
  numberOf,
  requiredField,
  stringOf,
  unwrapped,
} from '../../read/json/fields';
import { listOf } from '../../read/json/list';
import type { Node, Tree } from '../../read/json/tree';
import { checkHyperplane, type Hyperplane, type SliceOptions } from '../../solve';
import { asksForInequality, EQUALITY_ONLY } from '../../solve/slice/check';
import type { ProblemBase } from '../kind';
import { ignoredKey } from '../notes';
import type { Vectors } from '../point/change';
import { readPoint } from '../point/read';
import type { PointOptions } from '../point/settings';

export type Options = PointOptions & Pick<SliceOptions, 'method'>;

/** A point, to be projected onto the slice that a hyperplane cuts from the cone. */
export type Slice = ProblemBase<'slice', Options> & Vectors & { hyperplane: Hyperplane };

const ADVICE = 'a hyperplane is {"z": [...], "w": [...], "offset": b}';

export function readSlice(tree: Tree, node: Node, options: Options = {}): Slice {
  const point = readPoint({ form: 'json', tree, node }, options);
  const plane = requiredField(node, 'hyperplane', ADVICE);
  if (plane.kind !== 'object') throw new InputError(`Expected an object: ${ADVICE}.`, plane);
  const [z, w] = ['z', 'w'].map((key) =>
    listOf(tree, requiredField(plane, key, ADVICE)).values(`the hyperplane's ${key}`),
  );
  const hyperplane = {
    z,
    w,
    offset: numberOf(tree, unwrapped(requiredField(plane, 'offset', ADVICE)), 'The offset'),
  };
  located(tree, node, () => checkHyperplane(point.z, point.w, hyperplane));
  const notes = plane.children
    .filter((child) => asksForInequality(child.key ?? '', stringOf(tree, child) ?? 0))
    .flatMap((child) => (isNothing(tree, child) ? [] : ignoredKey(child, EQUALITY_ONLY)));
  return { ...point, kind: 'slice', hyperplane, notes };
}
