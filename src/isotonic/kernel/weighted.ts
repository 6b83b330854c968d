import { MesocError } from '../../numeric/errors';
import { ExactFit } from '../../numeric/exact';
import { doubles, requireFinite, type Vector } from '../../numeric/checks';
import { copyDistinct } from './ordered';
import { bound, findRuns } from './runs';
import { fitUnweighted, type Shape } from './unweighted';
import { countWeightless, poolWeighted } from './weighted-pava';

/** Writes the weighted fit and its block starts, and returns the number of blocks. */
export function fitWeighted(
  givenValues: Vector,
  givenWeights: Vector,
  { sign, min, max }: Shape,
  fit: Float64Array,
  starts: Int32Array,
): number {
  const values = doubles('values', givenValues);
  const weights = doubles('weights', givenWeights);
  const weightless = countWeightless(values, weights);
  const copied = weightless === 0 ? copyDistinct(values, fit, sign, starts) : 0;
  const count = weightless >= 0 ? poolWeighted(values, weights, sign, fit, starts, copied) : 0;
  if (count === 0) {
    requireFinite('values', values);
    requireFinite('weights', weights);
    requireUsable(weights);
    const exact = new ExactFit(sign);
    weights.forEach((weight, i) => weight > 0 && exact.add(i, values[i], weight));
    exact.write(fit);
  }
  if (weightless !== 0) placeWeightless(values, weights, sign, fit, starts);
  const clipped = bound(fit, sign, min, max);
  // The starts of the copied entries still hold if nothing was pooled or clipped.
  return findRuns(fit, sign, starts, count === fit.length && !clipped ? copied : 0);
}

function requireUsable(weights: Float64Array): void {
  const negative = weights.findIndex((weight) => weight < 0);
  if (negative >= 0) {
    const message = `Entry ${negative + 1} of weights is ${weights[negative]}, but a weight cannot be negative.`;
    throw new MesocError('bad-value', message, ['weights', negative]);
  }
  if (weights.length > 0 && weights.every((weight) => weight === 0)) {
    throw new MesocError('bad-value', 'At least one weight must be positive.', ['weights']);
  }
}

/** Fits each run of zero weights between its neighbours: the limit as its weights tend to zero. */
function placeWeightless(
  values: Float64Array,
  weights: Float64Array,
  sign: number,
  fit: Float64Array,
  starts: Int32Array,
): void {
  const n = values.length;
  for (let start = weights.indexOf(0), end; start >= 0; start = weights.indexOf(0, end)) {
    for (end = start + 1; end < n && weights[end] === 0;) end++;
    const before = start > 0 ? fit[start - 1] : sign * Infinity;
    const after = end < n ? fit[end] : -sign * Infinity;
    if (before === after) continue;
    const between = { sign, min: Math.min(before, after), max: Math.max(before, after) };
    fitUnweighted('values', values.subarray(start, end), between, fit.subarray(start, end), starts);
  }
}
