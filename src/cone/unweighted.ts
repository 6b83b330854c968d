import { ExactFit } from './exact';
import { doubles, finiteDoubles } from './input';
import { pool, spread } from './pava';

/** What to fit: non-increasing if `sign` is 1, non-decreasing if −1, then held within bounds. */
export interface Shape {
  sign: number;
  min: number;
  max: number;
}

/** Writes the fit and its block starts, and returns the number of blocks. */
export function fitUnweighted(
  name: string,
  values: ArrayLike<number>,
  { sign, min, max }: Shape,
  fit: Float64Array,
  starts: Int32Array,
): number {
  const count = pool(doubles(name, values, fit), sign, fit, starts);
  if (count >= 0) {
    return spread(fit, starts, count, sign, sign > 0 ? min : -max, sign > 0 ? max : -min);
  }
  const exact = new ExactFit(sign);
  finiteDoubles(name, values).forEach((value, i) => exact.add(i, value));
  exact.write(fit);
  return boundAndSplit(fit, min, max, starts);
}

/** Applies the bounds to a finished fit, writes where its runs start, and counts them. */
export function boundAndSplit(
  fit: Float64Array,
  min: number,
  max: number,
  starts: Int32Array,
): number {
  let count = 0;
  let previous = NaN;
  for (let i = 0; i < fit.length; i++) {
    const level = fit[i] < min ? min : fit[i] > max ? max : fit[i];
    if (level !== previous) starts[count++] = i;
    fit[i] = previous = level + 0;
  }
  starts[count] = fit.length;
  return count;
}
