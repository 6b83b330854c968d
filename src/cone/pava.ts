// The pool-adjacent-violators algorithm, unweighted and unchecked.
//
// It keeps its stack in the arrays that will hold the answer. Block k covers the entries from
// starts[k] up to starts[k + 1]. Its sum lies in the first of its own places in `fit`, and what
// rounding took from that sum in the second, if it has a second.

import { roundoff } from './float';

/** Below this magnitude, no sum of entries times a count of entries can overflow. */
export const SAFE_MAGNITUDE = 2 ** 950;

/**
 * Pools `sign`·`values` into blocks of non-increasing mean, and returns how many there are, or −1
 * on meeting an entry that is NaN or too large. `fit` may be `values` itself.
 */
export function pool(
  values: Float64Array,
  sign: number,
  fit: Float64Array,
  starts: Int32Array,
): number {
  let count = 0;
  for (let i = 0; i < values.length; i++) {
    let sum = sign * values[i];
    if (!(Math.abs(sum) < SAFE_MAGNITUDE)) return -1;
    let carry = 0;
    let start = i;
    while (count > 0) {
      const below = starts[count - 1];
      const belowSum = fit[below];
      const belowCarry = start - below > 1 ? fit[below + 1] : 0;
      if ((belowSum + belowCarry) * (i + 1 - start) >= (sum + carry) * (start - below)) break;
      const pooled = belowSum + sum;
      carry += belowCarry + roundoff(belowSum, sum, pooled);
      sum = pooled;
      start = below;
      count--;
    }
    starts[count++] = start;
    fit[start] = sum;
    if (start < i) fit[start + 1] = carry;
  }
  starts[count] = values.length;
  return count;
}

/**
 * Pools one more entry, which has no place in `fit`, with the blocks that lie below it.
 * Returns the level it ends at, and how many blocks are left before its own.
 */
export function poolLast(
  entry: number,
  fit: Float64Array,
  starts: Int32Array,
  count: number,
): { level: number; count: number } {
  const end = starts[count] + 1;
  let sum = entry;
  let carry = 0;
  for (; count > 0; count--) {
    const below = starts[count - 1];
    const size = starts[count] - below;
    const belowCarry = size > 1 ? fit[below + 1] : 0;
    if ((fit[below] + belowCarry) / size >= (sum + carry) / (end - starts[count])) break;
    const pooled = fit[below] + sum;
    carry += belowCarry + roundoff(fit[below], sum, pooled);
    sum = pooled;
  }
  return { level: (sum + carry) / (end - starts[count]), count };
}

/**
 * Replaces the sums of the first `count` blocks by `sign` times their means, held between `floor`
 * and `ceiling`. Blocks of equal level become one; returns how many are left.
 */
export function spread(
  fit: Float64Array,
  starts: Int32Array,
  count: number,
  sign: number,
  floor: number,
  ceiling: number,
): number {
  let kept = 0;
  let start = 0;
  for (let k = 0; k < count; k++) {
    const end = starts[k + 1];
    const mean = end - start > 1 ? (fit[start] + fit[start + 1]) / (end - start) : fit[start];
    // Each level is the ceiling of the next, so that rounding cannot break the order.
    const level = Math.max(floor, Math.min(ceiling, mean));
    if (k === 0 || level < ceiling) starts[kept++] = start;
    ceiling = level;
    for (; start < end; start++) fit[start] = sign * level + 0;
  }
  starts[kept] = start;
  return kept;
}
