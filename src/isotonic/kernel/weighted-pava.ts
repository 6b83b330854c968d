// Weighted PAVA in doubles, for input whose products neither overflow nor underflow.
//
// Block k starts at starts[k], and keeps what it needs in its own places in `fit`: its level, its
// weight unless it is a single entry, and if there is room its sum and what rounding took from both
// sums. A block without that room gets its sum back from its level, which rounds once more; that
// cannot add up, since pooling soon makes it long enough.

import { roundoff } from '../../numeric/float';
import { spreadMean } from './stack';
import { BATCH, pieces } from './weighted-sweep';

const WEIGHT = 1;
const SUM = 2;
const SUM_CARRY = 3;
const WEIGHT_CARRY = 4;
const ROOM = 5;

/** Other than zero, values and weights must lie between these magnitudes. */
const LEAST = 2 ** -480;
const MOST = 2 ** 480;

/** How many weights are zero, or −1 if some value or weight is not ordinary. */
export function countWeightless(values: Float64Array, weights: Float64Array): number {
  // Unboxed once, not on every turn.
  const least = +LEAST;
  const most = +MOST;
  let count = 0;
  for (let i = 0, n = values.length | 0; i < n; i++) {
    const size = Math.abs(values[i]);
    const weight = weights[i];
    if (!(size + weight < most && (size > least || size === 0))) return -1;
    if (weight > least) continue;
    if (weight !== 0) return -1;
    count++;
  }
  return count;
}

/**
 * Writes the fit to ordinary input, non-increasing if `sign` is 1. An entry of weight zero takes the
 * level before it, and is left unwritten if there is none. The first `copied` entries are blocks
 * already. Returns the number of blocks, some of which may share a level.
 */
export function poolWeighted(
  values: Float64Array,
  weights: Float64Array,
  sign: number,
  fit: Float64Array,
  starts: Int32Array,
  copied: number,
): number {
  const n = values.length;
  let count = copied;
  for (let from = copied; from < n; from += BATCH) {
    count = poolBatch(values, weights, sign, fit, starts, count, from);
  }
  starts[count] = n;
  if (count === n) return count;
  spreadLevels(fit, starts, count);
  return count;
}

function spreadLevels(fit: Float64Array, starts: Int32Array, count: number): void {
  for (let k = 1, start = starts[0]; k <= count; k++) {
    const end = starts[k];
    spreadMean(fit, start, end, fit[start]);
    start = end;
  }
}

/** Adds a batch to the `count` blocks before it, and returns their new number. */
function poolBatch(
  values: Float64Array,
  weights: Float64Array,
  sign: number,
  fit: Float64Array,
  starts: Int32Array,
  count: number,
  from: number,
): number {
  const { sums, masses, ends } = pieces;
  const swept = pieces.sweep(values, weights, sign, from, Math.min(from + BATCH, values.length));
  let previous = Infinity;
  if (count > 0) previous = sign * fit[starts[count - 1]];
  for (let k = 0, end = from | 0; k < swept; k++) {
    let start = end;
    end = ends[k];
    let weight = masses[k];
    let level = values[start];
    // A single entry that is in order needs none of the sums.
    if (((end - start) | 0) === 1 && previous >= sign * level && weight > 0) {
      starts[count] = start;
      count = (count + 1) | 0;
      fit[start] = level;
      previous = sign * level;
      continue;
    }
    if (weight === 0 && count === 0) continue;
    let sum = sums[k];
    if (end - start > 1) level = sum / weight;
    let sumCarry = 0;
    let weightCarry = 0;
    // Pools the next piece while that is out of order, and otherwise the block before.
    for (;;) {
      const weightless = weight === 0;
      let moreSum: number;
      let moreWeight: number;
      if (!weightless && k + 1 < swept && sign * sums[k + 1] > sign * level * masses[k + 1]) {
        moreSum = sums[++k];
        moreWeight = masses[k];
        end = ends[k];
      } else {
        if (count === 0) break;
        const below = starts[count - 1];
        if (!weightless && sign * fit[below] >= sign * level) break;
        level = fit[below];
        moreWeight = start - below > 1 ? fit[below + WEIGHT] : weights[below];
        moreSum = start - below < ROOM ? level * moreWeight : fit[below + SUM];
        if (start - below >= ROOM) {
          sumCarry += fit[below + SUM_CARRY];
          weightCarry += fit[below + WEIGHT_CARRY];
        }
        start = below;
        count--;
      }
      sumCarry += roundoff(sum, moreSum, sum + moreSum);
      weightCarry += roundoff(weight, moreWeight, weight + moreWeight);
      sum += moreSum;
      weight += moreWeight;
      if (!weightless) level = (sum + sumCarry) / (weight + weightCarry);
    }
    starts[count++] = start;
    fit[start] = level;
    previous = sign * level;
    if (end - start > 1) fit[start + WEIGHT] = weight;
    if (end - start >= ROOM) {
      fit[start + SUM] = sum;
      fit[start + SUM_CARRY] = sumCarry;
      fit[start + WEIGHT_CARRY] = weightCarry;
    }
  }
  return count;
}
