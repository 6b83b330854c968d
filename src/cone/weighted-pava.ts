// Weighted PAVA in doubles, for input whose products neither overflow nor underflow.
//
// Block k starts at starts[k], and keeps what it needs in its own places in `fit`: its level, its
// weight unless it is a single entry, and if there is room its sum and what rounding took from both
// sums. A block without that room gets its sum back from its level, which rounds once more; that
// cannot add up, since pooling soon makes it long enough.

import { roundoff } from './float';

const WEIGHT = 1;
const SUM = 2;
const SUM_CARRY = 3;
const WEIGHT_CARRY = 4;
const ROOM = 5;

/** Other than zero, values and weights must lie between these magnitudes. */
const LEAST = 2 ** -480;
const MOST = 2 ** 480;

/**
 * Writes the fit, non-increasing if `sign` is 1, or returns false if the input is not ordinary. An
 * entry of weight zero takes the level before it, and is left unwritten if there is none.
 */
export function poolWeighted(
  values: Float64Array,
  weights: Float64Array,
  sign: number,
  fit: Float64Array,
  starts: Int32Array,
): boolean {
  const n = values.length;
  let count = 0;
  for (let i = 0; i < n;) {
    let start = i;
    let level = values[i];
    let weight = weights[i++];
    if (!isOrdinary(level, weight)) return false;
    if (weight === 0) continue;
    let sum = weight * level;
    let sumCarry = 0;
    let weightCarry = 0;
    for (;;) {
      let moreSum: number;
      let moreWeight: number;
      if (i < n && (weights[i] === 0 || sign * values[i] > sign * level)) {
        if (!isOrdinary(values[i], weights[i])) return false;
        moreWeight = weights[i];
        moreSum = moreWeight * values[i++];
        if (moreWeight === 0) continue;
      } else if (count > 0 && sign * fit[starts[count - 1]] < sign * level) {
        const below = starts[--count];
        moreWeight = start - below > 1 ? fit[below + WEIGHT] : weights[below];
        moreSum = start - below < ROOM ? fit[below] * moreWeight : fit[below + SUM];
        if (start - below >= ROOM) {
          sumCarry += fit[below + SUM_CARRY];
          weightCarry += fit[below + WEIGHT_CARRY];
        }
        start = below;
      } else break;
      sumCarry += roundoff(sum, moreSum, sum + moreSum);
      weightCarry += roundoff(weight, moreWeight, weight + moreWeight);
      sum += moreSum;
      weight += moreWeight;
      level = (sum + sumCarry) / (weight + weightCarry);
    }
    starts[count++] = start;
    fit[start] = level;
    if (i - start > 1) fit[start + WEIGHT] = weight;
    if (i - start >= ROOM) {
      fit[start + SUM] = sum;
      fit[start + SUM_CARRY] = sumCarry;
      fit[start + WEIGHT_CARRY] = weightCarry;
    }
  }
  starts[count] = n;
  spreadLevels(fit, starts, count);
  return count > 0;
}

function spreadLevels(fit: Float64Array, starts: Int32Array, count: number): void {
  if (count === fit.length) return;
  for (let k = 0; k < count; k++) {
    const level = fit[starts[k]];
    for (let i = starts[k] + 1, end = starts[k + 1]; i < end; i++) fit[i] = level;
  }
}

function isOrdinary(value: number, weight: number): boolean {
  const size = Math.abs(value);
  return (
    size < MOST && weight < MOST && (size > LEAST || size === 0) && (weight > LEAST || weight === 0)
  );
}
