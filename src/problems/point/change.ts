import { joined } from '../../numeric/float';

export type VectorName = 'z' | 'w';

export interface Entry {
  vector: VectorName;
  index: number;
}

export type Change =
  /** Replaces `count` entries from `index` by `values`, as `Array.splice` does. */
  | ({ kind: 'splice'; count: number; values: Float64Array } & Entry)
  /** Moves entries between the end of z and the start of w. */
  | { kind: 'split'; p: number };

export type Vectors = Record<VectorName, Float64Array>;

export const negated = (values: Float64Array): Float64Array => values.map((value) => 0 - value);

/** Whether a change stays within a point's vectors, and leaves z at least one entry. */
export function fits(point: Vectors, change: Change): boolean {
  if (change.kind === 'split') return change.p >= 1 && change.p <= point.z.length + point.w.length;
  const { length } = point[change.vector];
  const left = length - change.count + change.values.length;
  return change.index + change.count <= length && (change.vector === 'w' || left > 0);
}

/** The point after a change. `editsFor` makes the same change to the text. */
export function changed<P extends Vectors>(point: P, change: Change): P {
  if (change.kind === 'split') {
    const all = joined(point.z, point.w);
    return { ...point, z: all.slice(0, change.p), w: all.slice(change.p) };
  }
  const { vector, index, count, values } = change;
  const old = point[vector];
  return {
    ...point,
    [vector]: joined(old.subarray(0, index), values, old.subarray(index + count)),
  };
}
