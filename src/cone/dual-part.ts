// y = x − z lies in the dual cone, but only just: its partial sums return to zero at the end of
// every block, and rounding x can leave them a little below. These functions put that right.

import { overflow } from './input';
import { inDualCone, SUM_SLACK } from './membership';
import { namedNorm } from './norm';

/** The share of xᵢ by which yᵢ may move to close a gap by itself. */
const NUDGE = 2 ** -47;

/** Writes y = x − z, adjusted within the promised accuracy so that (y, v) passes `inDualCone`. */
export function writeDualPart(
  z: Float64Array,
  x: Float64Array,
  y: Float64Array,
  v: Float64Array,
): boolean {
  const last = x.length - 1;
  const normV = namedNorm('v', v);
  let sum = 0;
  let travelled = 0;
  let inside = true;
  for (let i = 0; i <= last; i++) {
    const needed = i < last ? 0 : normV;
    let entry = x[i] - z[i];
    const gap = needed - (sum + entry + SUM_SLACK * (travelled + Math.abs(sum + entry)));
    if (gap > 0) {
      if (gap <= NUDGE * x[i]) entry = needed - sum + 0;
      else inside = false;
    }
    y[i] = entry;
    sum += entry;
    travelled += Math.abs(sum);
  }
  return inside && travelled < Infinity;
}

/** Closes a gap too wide for one entry by raising every pooled entry, an ulp or so at a time. */
export function liftDualPart(x: Float64Array, y: Float64Array, v: Float64Array): void {
  const infinite = y.findIndex((entry) => !Number.isFinite(entry));
  if (infinite >= 0) throw overflow('y', infinite);
  for (let share = Number.EPSILON / 2; !inDualCone(y, v); share *= 2) {
    for (let start = 0, end; start < x.length; start = end) {
      let moved = false;
      for (end = start; end < x.length && x[end] === x[start]; end++) moved ||= y[end] !== 0;
      if (!moved && end < x.length) continue;
      for (let i = start; i < end; i++) {
        const lift = Math.max(share * x[i], share * Math.abs(y[i]), Number.MIN_VALUE);
        y[i] = Math.min(y[i] + lift, Number.MAX_VALUE);
      }
    }
  }
}
