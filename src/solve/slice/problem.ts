import type { Cone } from '../../cone/cones/cone';
import { Mesoc } from '../../cone/cones/mesoc';
import { doubles, type Vector } from '../../numeric/checks';
import { joined, largest, Sum } from '../../numeric/float';
import { exponentOf, timesTwoTo, eachTimesTwoTo } from '../scale';
import type { Hyperplane } from './check';

/** Project `point` onto the cone cut by ⟨normal, ·⟩ = offset, then multiply by 2^exponent. */
export interface Slice {
  cone: Cone;
  p: number;
  point: Float64Array;
  normal: Float64Array;
  offset: number;
  exponent: number;
  /** Whether an entry of the normal was so small beside the others that it became zero. */
  lossy: boolean;
}

/** Scales the problem so that the normal, and the larger of point and offset, are near 1. */
export function scaledSlice(z: Vector, w: Vector, plane: Hyperplane): Slice {
  const point = joined(doubles('z', z), doubles('w', w));
  const normal = joined(doubles('z', plane.z), doubles('w', plane.w));
  const ofNormal = exponentOf(largest(normal));
  const most = Math.max(exponentOf(largest(point)), exponentOf(Math.abs(plane.offset)) - ofNormal);
  const exponent = most > -Infinity ? most : 0;
  const unit = eachTimesTwoTo(normal, -ofNormal);
  return {
    cone: new Mesoc(z.length, w.length),
    p: z.length,
    point: eachTimesTwoTo(point, -exponent),
    normal: unit,
    offset: timesTwoTo(plane.offset, -ofNormal - exponent),
    exponent,
    lossy: unit.includes(0) && unit.some((entry, i) => entry === 0 && normal[i] !== 0),
  };
}

/** ⟨normal, candidate⟩ − offset, and the sum of the sizes of its terms, which bounds its rounding. */
export function gapAt(
  { normal, offset }: Slice,
  candidate: Float64Array,
): { gap: number; terms: number } {
  const sum = new Sum();
  sum.add(-offset);
  let terms = Math.abs(offset);
  for (let i = 0; i < normal.length; i++) {
    const term = normal[i] * candidate[i];
    sum.add(term);
    terms += Math.abs(term);
  }
  return { gap: sum.value, terms };
}
