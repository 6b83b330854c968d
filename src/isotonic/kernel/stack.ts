// The stack of the pool-adjacent-violators algorithm, which lives in the arrays of the answer.
//
// An entry that is pooled with nothing simply stands in its place in `fit`, and is then finished.
// Only blocks of two or more are recorded: the first `top` numbers in `stack` are the start and the
// end of each. Such a block keeps its sum in the first of its own places in `fit`, and what rounding
// took from that sum in the last. A `sign` of 1 asks for a non-increasing fit, −1 for the reverse.
//
// Nothing is checked on the way: NaN and overflow stay in the sums, where `spread` finds them.

import { roundoff } from '../../numeric/float';

/** A fit in the making. */
export interface Pooling {
  readonly values: Float64Array;
  /** May be the same array as `values`. */
  readonly fit: Float64Array;
  readonly stack: Int32Array;
  readonly sign: number;
  top: number;
  /** This many entries are on the stack. */
  done: number;
}

/** From this length on, a call to `fill` is quicker than a loop. */
const LONG = 256;

/**
 * Adds the entries up to `end` as a block, whose sum is in its first place in `fit`, and pools it with
 * those before it that are out of order. Returns where the pooled block starts. Means are compared
 * just as `spread` will round them, so the order of the fit is exact.
 */
export function push(pooling: Pooling, end: number): number {
  const { fit, stack, sign } = pooling;
  let { top, done: start } = pooling;
  let sum = fit[start];
  let carry = 0;
  while (start > 0) {
    const singles = start - (top > 0 ? stack[top - 1] : 0);
    let below = singles === 0 ? stack[top - 2] : start - 1;
    let more = fit[below];
    const belowMean = singles === 0 ? more / (start - below) : more;
    const mean = (sum + carry) / (end - start);
    // Recorded blocks that tie are pooled, since one long block is spread faster than many.
    if (sign * belowMean > sign * mean || (belowMean === mean && singles > 0)) break;
    if (singles === 0) {
      carry += fit[start - 1];
      top -= 2;
    } else if (singles >= 4) {
      // Single entries are in order, so if the farthest of four must be pooled, all must.
      const four = more + fit[start - 2] + (fit[start - 3] + fit[start - 4]);
      if (sign * fit[start - 4] * (end - start + 4) < sign * (sum + four + carry)) {
        more = four;
        below = start - 4;
      }
    }
    const pooled = more + sum;
    carry += roundoff(more, sum, pooled);
    sum = pooled;
    start = below;
  }
  const total = sum + carry;
  fit[end - 1] = roundoff(sum, carry, total);
  fit[start] = total;
  pooling.top = record(stack, top, start, end);
  pooling.done = end;
  return start;
}

/** Adds a block that is in order, without a branch: a single entry is written but not counted. */
export function record(stack: Int32Array, top: number, start: number, end: number): number {
  stack[top] = start;
  stack[(top + 1) | 0] = end;
  return (top + (+(((end - start) | 0) > 1) << 1)) | 0;
}

/** Writes `mean` from `start` to `end`. The last four places or fewer take no branch. */
export function spreadMean(fit: Float64Array, start: number, end: number, mean: number): void {
  const last = (end - 1) | 0;
  for (; start < ((end - 4) | 0); start = (start + 4) | 0) {
    fit[start] = fit[(start + 1) | 0] = fit[(start + 2) | 0] = fit[(start + 3) | 0] = mean;
  }
  fit[start] = fit[(start + last) >>> 1] = fit[(start + end) >>> 1] = fit[last] = mean;
}

/** The block that one more entry would end in, after a non-increasing fit that has no place for it. */
export function pushBeyond(
  fit: Float64Array,
  stack: Int32Array,
  top: number,
  entry: number,
): { level: number; start: number; top: number } {
  let start = fit.length;
  let sum = entry;
  let carry = 0;
  let level = entry;
  while (start > 0 && !(lastMean(fit, stack, top, start) >= level)) {
    const singles = start - (top > 0 ? stack[top - 1] : 0);
    let below = singles === 0 ? stack[top - 2] : start - 1;
    let more = fit[below];
    if (singles === 0) {
      carry += fit[start - 1];
      top -= 2;
    } else if (singles >= 4) {
      const four = more + fit[start - 2] + (fit[start - 3] + fit[start - 4]);
      if (fit[start - 4] * (fit.length + 5 - start) < sum + four + carry) {
        more = four;
        below = start - 4;
      }
    }
    const pooled = more + sum;
    carry += roundoff(more, sum, pooled);
    sum = pooled;
    start = below;
    level = (sum + carry) / (fit.length + 1 - start);
  }
  return { level, start, top };
}

/** The mean of the last block, if it ends at `end`. */
export function lastMean(fit: Float64Array, stack: Int32Array, top: number, end: number): number {
  const start = top > 0 && stack[top - 1] === end ? stack[top - 2] : end - 1;
  return fit[start] / (end - start);
}

/** Gives every recorded block its mean. Returns whether the whole fit is finite. */
export function spread(fit: Float64Array, stack: Int32Array, top: number): boolean {
  for (let k = 0; k < top; k += 2) {
    const start = stack[k];
    const end = stack[k + 1];
    const mean = fit[start] / (end - start);
    if (!Number.isFinite(mean)) return false;
    if (end - start >= LONG) fit.fill(mean, start, end);
    else spreadMean(fit, start, end, mean);
  }
  return fit.length === 0 || (Number.isFinite(fit[0]) && Number.isFinite(fit[fit.length - 1]));
}
