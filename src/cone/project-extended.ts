import { finiteDoubles, orderedLength, overflow, type Vector } from '../numeric/checks';
import { MesocError } from '../numeric/errors';
import { inDualCone } from './membership';
import { project, type Projection } from './project';

/**
 * The point (x, u) of the extended cone, xᵢ ≥ ‖u‖ for every i, nearest to (z, w). Its dual part has
 * y ≥ 0 and y₁ + … + yₚ ≥ ‖v‖.
 *
 * The projection keeps the order of z, so it is the MESOC's projection of z sorted downwards. Only
 * the last block of a sorted z is pooled, and so undoing the sort is raising z to that block's level.
 */
export function projectExtended(z: Vector, w: Vector): Projection {
  const p = orderedLength('z', z);
  const entries = finiteDoubles('z', z);
  const sorted = entries.slice().sort().reverse();
  const result = projectSorted(sorted, w, entries);
  const { x, y, v } = result;
  const floor = result.case === 3 ? Math.max(x[p - 1], sorted[p - 1]) : 0;
  for (let i = 0; i < p; i++) {
    x[i] = Math.max(entries[i], floor);
    y[i] = x[i] - entries[i];
  }
  // Rounding the floor can leave the sum of y just short of ‖v‖.
  for (let share = Number.EPSILON / 2; !inDualCone(y, v); share *= 2) {
    for (let i = 0; i < p; i++) {
      if (entries[i] > floor) continue;
      const lift = Math.max(share * floor, share * y[i], Number.MIN_VALUE);
      y[i] = Math.min(y[i] + lift, Number.MAX_VALUE);
    }
  }
  return result;
}

/** `project`, with an overflow placed among the entries as they were given. */
function projectSorted(sorted: Float64Array, w: Vector, given: Float64Array): Projection {
  try {
    return project(sorted, w);
  } catch (error) {
    if (!(error instanceof MesocError && error.code === 'overflow')) throw error;
    const [name, index] = error.path as [string, number];
    throw overflow(name, given.indexOf(sorted[Math.min(index, sorted.length - 1)]));
  }
}
