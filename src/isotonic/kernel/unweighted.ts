import { ExactFit } from '../../numeric/exact';
import { doubles, finiteDoubles, type Vector } from '../../numeric/checks';
import { copyDistinct } from './ordered';
import { pool } from './pava';
import { bound, findRuns } from './runs';
import { spread } from './stack';

/** What to fit: non-increasing if `sign` is 1, non-decreasing if −1, then held within bounds. */
export interface Shape {
  sign: number;
  min: number;
  max: number;
}

/** Writes the fit and its block starts, and returns the number of blocks. */
export function fitUnweighted(
  name: string,
  values: Vector,
  { sign, min, max }: Shape,
  fit: Float64Array,
  starts: Int32Array,
): number {
  const entries = doubles(name, values, fit);
  const copied = copyDistinct(entries, fit, sign, starts);
  const { top, ordered } = pool(entries, fit, starts, sign, copied);
  if (!spread(fit, starts, top)) {
    const exact = new ExactFit(sign);
    finiteDoubles(name, values).forEach((value, i) => exact.add(i, value));
    exact.write(fit);
  }
  const clipped = bound(fit, sign, min, max);
  // The starts of the copied entries still hold if nothing was pooled or clipped.
  return findRuns(fit, sign, starts, ordered === fit.length && !clipped ? copied : 0);
}
