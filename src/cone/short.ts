// The three steps of project.ts in one, for a short point that may be one row among many. On such a
// point the calls between the steps, and views of its row, would cost more than the arithmetic.

import { FEW, poolFew } from '../isotonic/kernel/pava';
import { plainNorm } from '../numeric/norm';
import { nudge, SLACK } from './dual-part';
import { clip, type LastBlock } from './levels';

export type Parts = Record<'x' | 'u' | 'y' | 'v', Float64Array>;

/**
 * Projects the point whose parts start at `zAt` and `wAt` into a row of `result`, and describes it in
 * `last`. Returns false, with the row spoilt, if the point is long or needs more care.
 */
export function projectShort(
  z: Float64Array,
  zAt: number,
  p: number,
  w: Float64Array,
  wAt: number,
  q: number,
  { x, u, y, v }: Parts,
  row: number,
  last: LastBlock,
): boolean {
  if (p > FEW || q > FEW) return false;
  const xAt = (row * p) | 0;
  const uAt = (row * q) | 0;
  const xEnd = (xAt + p) | 0;
  const normW = plainNorm(w, wAt, q);
  const start = poolFew(z, zAt, p, normW, -1, x, xAt);
  if (start < 0 || Number.isNaN(normW)) return false;
  const t = clip(start < p ? x[xEnd - 1] : normW, normW, start < p);
  const ratio = t > 0 ? t / normW : 0;

  for (let cut = 0; ; cut = Math.max(2 * cut, Number.EPSILON / 2)) {
    const share = ratio * (1 - cut);
    for (let j = 0; j < q; j++) {
      const entry = w[(wAt + j) | 0];
      v[(uAt + j) | 0] = (u[(uAt + j) | 0] = share * entry + 0) - entry;
    }
    if (ratio === 0 || start === p) break;
    const normU = plainNorm(u, uAt, q);
    if (normU <= t) break;
    if (Number.isNaN(normU)) return false;
  }

  const normV = ratio === 0 ? normW : plainNorm(v, uAt, q);
  let sum = 0;
  let travelled = 0;
  for (let i = xAt, settled = xAt, k = 0; k < p; i++, k++) {
    const level = k < start && x[i] > t ? x[i] : t;
    x[i] = level;
    sum += y[i] = level - z[(zAt + k) | 0];
    const needed = k < p - 1 ? 0 : normV;
    const allowance = SLACK * (travelled + Math.abs(sum));
    if (!(sum + allowance >= needed)) {
      sum += nudge(x, y, settled, i, needed - sum);
      settled = i + 1;
      if (!(sum + allowance >= needed)) return false;
    }
    travelled += Math.abs(sum);
  }
  last.normW = normW;
  last.t = t;
  last.ratio = ratio;
  last.start = start;
  return travelled < Infinity;
}
