// Textbook PAVA, for unweighted input so short that the other passes would not earn back their start.
// Every sum is compensated, so numbers that someone has typed get the last digit right too.

import { roundoff } from '../../numeric/float';
import { constant } from './constant';

/** The most entries that it takes. */
export const FEW = 63;

/** Block k ends at ends[k], and its level is of sign·value. Slot 0 lies below every level. */
export const fewBlocks = constant({
  levels: new Float64Array(FEW + 2).fill(-Infinity),
  sums: new Float64Array(FEW + 2).fill(-Infinity),
  carries: new Float64Array(FEW + 2),
  sizes: new Float64Array(FEW + 2).fill(1),
  ends: new Int32Array(FEW + 2),
});

/** Pools the n entries from `from` on, and then `appended`, into `fewBlocks`. Returns the last slot. */
export function poolFew(
  values: Float64Array,
  from: number,
  n: number,
  appended: number,
  sign: number,
): number {
  const { levels, sums, carries, sizes, ends } = fewBlocks();
  let top = 0;
  for (let i = 0; i <= n; i++) {
    let level = sign * (i < n ? values[(from + i) | 0] : appended);
    let sum = level;
    let carry = 0;
    let size = 1;
    // The levels decide. The products, which wait for no division, show a wrong guess sooner.
    while (sums[top] * size > sum * sizes[top] ? levels[top] >= level : levels[top] > level) {
      const pooled = sums[top] + sum;
      carry += carries[top] + roundoff(sums[top], sum, pooled);
      sum = pooled;
      size += sizes[top];
      level = (sum + carry) / size;
      top = (top - 1) | 0;
    }
    top = (top + 1) | 0;
    levels[top] = level;
    sums[top] = sum;
    carries[top] = carry;
    sizes[top] = size;
    ends[top] = (i + 1) | 0;
  }
  return top;
}
