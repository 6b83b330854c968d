// Textbook PAVA, for unweighted input so short that the other passes would not earn back their start.
// Every sum is compensated, so numbers that someone has typed get the last digit right too.

import { roundoff } from '../../numeric/float';
import { constant } from './constant';

/** The most entries that it takes. */
export const FEW = 63;

/** Block k ends at ends[k]. Slot 0 lies below every level. */
const blocks = constant({
  levels: new Float64Array(FEW + 2).fill(-Infinity),
  sums: new Float64Array(FEW + 2),
  carries: new Float64Array(FEW + 2),
  ends: new Int32Array(FEW + 2),
});

/**
 * Fits the n entries from `from` on and then `appended`, and writes the first n levels to the same
 * number of places from `at` on. Returns where the last block starts, or −1 if a level is not finite.
 */
export function poolFew(
  values: Float64Array,
  from: number,
  n: number,
  appended: number,
  sign: number,
  fit: Float64Array,
  at: number,
): number {
  const { levels, sums, carries, ends } = blocks();
  let top = 0;
  for (let end = 1; end <= n + 1; end++) {
    let level = sign * (end > n ? appended : values[(from + end - 1) | 0]);
    let sum = level;
    let carry = 0;
    for (; levels[top] > level; top = (top - 1) | 0) {
      const pooled = sums[top] + sum;
      carry += carries[top] + roundoff(sums[top], sum, pooled);
      sum = pooled;
      level = (sum + carry) / ((end - ends[(top - 1) | 0]) | 0);
    }
    top = (top + 1) | 0;
    levels[top] = level;
    sums[top] = sum;
    carries[top] = carry;
    ends[top] = end;
  }
  let fault = 0;
  for (let i = 0, k = 1; i < n; i++) {
    k = (k + +(i === ends[k])) | 0;
    fit[(at + i) | 0] = sign * levels[k] + 0;
    fault += levels[k] - levels[k];
  }
  return fault === 0 ? ends[top - 1] : -1;
}
