// y = x − z lies in the dual cone, but only just: its partial sums return to zero at the end of
// every block, and rounding x can leave them a little below. These functions put that right.

import { overflow } from '../numeric/checks';
import { inDualCone, SUM_SLACK } from './membership';
import { namedNorm } from '../numeric/norm';

/** The share of xᵢ by which yᵢ may move to close a gap. */
const NUDGE = 2 ** -47;

/**
 * Of the eight roundings that the membership test forgives each running sum, one is its own, and up
 * to three go to summing in pairs here. Three more are claimed, and one is to spare.
 */
export const SLACK = (3 / 8) * SUM_SLACK;

/** Entries that are tested together for sharing a level, so that x need not be read. */
const STRIDE = 256;

/**
 * Writes y = x − z, adjusted within the promised accuracy, and returns whether (y, v) is sure to pass
 * `inDualCone`. The first `unmoved` entries of x and z are equal. `z` may be `y` itself.
 */
export function writeDualPart(
  z: Float64Array,
  x: Float64Array,
  y: Float64Array,
  v: Float64Array,
  unmoved: number,
): boolean {
  const last = x.length - 1;
  let i = Math.min(unmoved, last) | 0;
  if (i > 0) y.fill(0, 0, i);
  const normV = namedNorm('v', v);
  let sum = 0;
  let travelled = 0;
  let settled = i;
  let inside = true;
  for (; i <= last; i++) {
    // Several entries a turn, for as long as none needs adjusting: eight within a long block.
    const end = last - i > STRIDE ? (i + STRIDE) | 0 : last;
    const least = -SLACK * travelled;
    const level = x[i];
    for (const stop = level === x[end] ? (end - 7) | 0 : 0; i < stop; i = (i + 8) | 0) {
      const a = level - z[i];
      const b = level - z[(i + 1) | 0];
      const c = level - z[(i + 2) | 0];
      const d = level - z[(i + 3) | 0];
      const e = level - z[(i + 4) | 0];
      const f = level - z[(i + 5) | 0];
      const g = level - z[(i + 6) | 0];
      const h = level - z[(i + 7) | 0];
      const second = sum + (a + b);
      const fourth = second + (c + d);
      const sixth = fourth + (e + f);
      const eighth = sixth + (g + h);
      if (!(sum + a >= least && second >= least && second + c >= least && fourth >= least)) break;
      if (!(fourth + e >= least && sixth >= least && sixth + g >= least && eighth >= least)) break;
      y[i] = a;
      y[(i + 1) | 0] = b;
      y[(i + 2) | 0] = c;
      y[(i + 3) | 0] = d;
      y[(i + 4) | 0] = e;
      y[(i + 5) | 0] = f;
      y[(i + 6) | 0] = g;
      y[(i + 7) | 0] = h;
      sum = eighth;
      travelled += second + fourth + (sixth + eighth);
    }
    for (; i < ((end - 3) | 0); i = (i + 4) | 0) {
      const a = x[i] - z[i];
      const b = x[(i + 1) | 0] - z[(i + 1) | 0];
      const c = x[(i + 2) | 0] - z[(i + 2) | 0];
      const d = x[(i + 3) | 0] - z[(i + 3) | 0];
      const first = sum + a;
      const second = first + b;
      const third = second + c;
      const fourth = third + d;
      if (!(first >= least && second >= least && third >= least && fourth >= least)) break;
      y[i] = a;
      y[(i + 1) | 0] = b;
      y[(i + 2) | 0] = c;
      y[(i + 3) | 0] = d;
      sum = fourth;
      travelled += first + second + (third + fourth);
    }
    const needed = i < last ? 0 : normV;
    y[i] = x[i] - z[i];
    sum += y[i];
    const allowance = SLACK * (travelled + Math.abs(sum));
    if (sum + allowance < needed) {
      sum += nudge(x, y, settled, i, needed - sum);
      settled = i + 1;
      inside &&= sum + allowance >= needed;
    }
    travelled += Math.abs(sum);
  }
  return inside && travelled + normV < Infinity;
}

/** Raises entries of y from `last` back, within its block, by `gap` in all. Returns by how much. */
export function nudge(
  x: Float64Array,
  y: Float64Array,
  first: number,
  last: number,
  gap: number,
): number {
  let raised = 0;
  for (let i = last; i >= first && x[i] === x[last]; i--) {
    const room = NUDGE * x[i];
    const before = y[i];
    const enough = gap - raised <= room;
    y[i] += enough ? gap - raised : room;
    raised += y[i] - before;
    if (enough) break;
  }
  return raised;
}

/** Closes a gap that nudges could not, by raising every pooled entry, an ulp or so at a time. */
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
