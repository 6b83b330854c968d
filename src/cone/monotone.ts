import { orderedDoubles, overflow, type Vector } from '../numeric/checks';
import { inMonotoneDualCone } from './membership';
import { projectDual } from './project-dual';
import { isotonic } from '../isotonic/isotonic';

/** The nearest x with x₁ ≥ … ≥ xₚ. */
export function projectMonotone(z: Vector): Float64Array {
  return isotonic(orderedDoubles('z', z), { increasing: false }).fit;
}

/** The nearest x with x₁ ≥ … ≥ xₚ ≥ 0: fit first, then clip (Theorem 9). */
export function projectMonotoneNonNegative(z: Vector): Float64Array {
  return isotonic(orderedDoubles('z', z), { increasing: false, min: 0 }).fit;
}

/** The nearest y whose partial sums are non-negative and whose whole sum is zero, equation (2). */
export function projectMonotoneDual(z: Vector): Float64Array {
  const y = orderedDoubles('z', z).slice();
  const blocks = subtractRisingFit(y);
  const infinite = y.findIndex((entry) => !Number.isFinite(entry));
  if (infinite >= 0) throw overflow('y', infinite);
  if (inMonotoneDualCone(y)) return y;
  // The error is an ulp of z, which can dwarf y. A second round leaves only an ulp of y.
  for (let k = 0; k + 1 < blocks.length; k++) {
    if (blocks[k + 1] - blocks[k] > 1) subtractRisingFit(y.subarray(blocks[k], blocks[k + 1]));
  }
  return y;
}

/** The nearest y whose partial sums are all non-negative, equation (4). */
export function projectMonotoneNonNegativeDual(z: Vector): Float64Array {
  return projectDual(z, []).y;
}

/** By Theorem 1, P_K*(z) = z + P_K(−z), and −P_K(−z) is the non-decreasing fit. Returns its blocks. */
function subtractRisingFit(z: Float64Array): Int32Array {
  const { fit, blocks } = isotonic(z);
  for (let i = 0; i < z.length; i++) z[i] = z[i] - fit[i] + 0;
  return blocks;
}
