// The stack of the pool-adjacent-violators algorithm, which lives in the arrays of the answer.
//
// An entry that is pooled with nothing simply stands in its place in `fit`, and is then finished.
// Only blocks of two or more are recorded: the first `top` numbers in `stack` are the start and the
// end of each. Such a block keeps its sum in the first of its own places in `fit`, and what rounding
// took from that sum in the last. A `sign` of 1 asks for a non-increasing fit, −1 for the reverse.
//
// Nothing is checked on the way: NaN and overflow stay in the sums, where `spread` finds them.

import { roundoff } from './float';

/** From this length on, a call to `fill` is quicker than a loop. */
const LONG = 256;

/**
 * Adds the block from `start` to `end`, whose sum is in `fit[start]`, pools it with those before it
 * that are out of order, and returns the new top. Means are compared just as `spread` will round
 * them, so the order of the fit is exact.
 */
export function push(
  fit: Float64Array,
  stack: Int32Array,
  top: number,
  sign: number,
  start: number,
  end: number,
): number {
  let sum = fit[start];
  let carry = 0;
  while (start > 0) {
    const recorded = top > 0 && stack[top - 1] === start;
    const below = recorded ? stack[top - 2] : start - 1;
    const belowSum = fit[below];
    const belowMean = recorded ? belowSum / (start - below) : belowSum;
    if (sign * belowMean >= sign * ((sum + carry) / (end - start))) break;
    const pooled = belowSum + sum;
    carry += roundoff(belowSum, sum, pooled);
    if (recorded) {
      carry += fit[start - 1];
      top -= 2;
    }
    sum = pooled;
    start = below;
  }
  const total = sum + carry;
  fit[end - 1] = roundoff(sum, carry, total);
  fit[start] = total;
  return record(stack, top, start, end);
}

/** Adds a block that is in order, without a branch: a single entry is written but not counted. */
export function record(stack: Int32Array, top: number, start: number, end: number): number {
  stack[top] = start;
  stack[top + 1] = end;
  return top + 2 * +(end - start > 1);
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
    const below = lastStart(stack, top, start);
    const pooled = fit[below] + sum;
    carry += roundoff(fit[below], sum, pooled);
    if (below < start - 1) {
      carry += fit[start - 1];
      top -= 2;
    }
    sum = pooled;
    start = below;
    level = (sum + carry) / (fit.length + 1 - start);
  }
  return { level, start, top };
}

/** Where the last block starts, if it ends at `end`. */
export function lastStart(stack: Int32Array, top: number, end: number): number {
  return top > 0 && stack[top - 1] === end ? stack[top - 2] : end - 1;
}

/** The mean of the last block, if it ends at `end`. */
export function lastMean(fit: Float64Array, stack: Int32Array, top: number, end: number): number {
  const start = lastStart(stack, top, end);
  return fit[start] / (end - start);
}

/** Gives every recorded block its mean. Returns whether the whole fit is finite. */
export function spread(fit: Float64Array, stack: Int32Array, top: number): boolean {
  for (let k = 0; k < top; k += 2) {
    const start = stack[k];
    const end = stack[k + 1];
    const mean = fit[start] / (end - start);
    if (!Number.isFinite(mean)) return false;
    // Up to four places take four writes, since a loop this short would be mispredicted.
    fit[start] = fit[start + 1] = fit[end - 2] = fit[end - 1] = mean;
    if (end - start >= LONG) fit.fill(mean, start, end);
    else for (let i = start + 2; i < end - 2; i += 3) fit[i] = fit[i + 1] = fit[i + 2] = mean;
  }
  return fit.length === 0 || (Number.isFinite(fit[0]) && Number.isFinite(fit[fit.length - 1]));
}
