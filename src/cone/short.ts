// The three steps of project.ts in one, for a short point that may be one row among many. On such a
// point the calls between the steps, and views of its row, would cost more than the arithmetic.

import { FEW, fewBlocks, poolFew } from '../isotonic/kernel/pava';
import { shortNorm } from '../numeric/norm';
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
  // Above 1e-100 the squares of w, u and v need no scaling.
  const normW = shortNorm(w, wAt, q);
  if (!(normW > 1e-100 && normW < Infinity) && !isZero(w, wAt, q)) return false;

  const { levels, ends } = fewBlocks();
  const top = poolFew(z, zAt, p, normW, -1);
  const start = ends[top - 1];
  const t = clip(-levels[top], normW, start < p);
  if (!Number.isFinite(levels[top]) || (t > 0 && t < 1e-100)) return false;
  levels[top] = -t;
  last.normW = normW;
  last.t = t;
  last.ratio = t > 0 ? t / normW : 0;
  last.start = start;

  const uAt = (row * q) | 0;
  // Rounding can leave ‖u‖ just above t, and so outside the cone.
  for (let cut = 0; ; cut = Math.max(2 * cut, Number.EPSILON / 2)) {
    const share = last.ratio * (1 - cut);
    for (let j = 0; j < q; j++) {
      const entry = w[(wAt + j) | 0];
      v[(uAt + j) | 0] = (u[(uAt + j) | 0] = share * entry + 0) - entry;
    }
    if (t === 0 || shortNorm(u, uAt, q) <= t) break;
  }

  const xAt = (row * p) | 0;
  const normV = t === 0 ? normW : shortNorm(v, uAt, q);
  let sum = 0;
  let travelled = 0;
  for (let k = 0, slot = 1, settled = xAt; k < p; k++) {
    // The next block is reached, and its level clipped at zero, without a branch.
    slot = (slot + +(k === ends[slot])) | 0;
    const level = (Math.abs(levels[slot]) - levels[slot]) * 0.5;
    const i = (xAt + k) | 0;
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
  return travelled < Infinity;
}

function isZero(vector: Float64Array, start: number, length: number): boolean {
  for (let i = start; i < start + length; i++) if (vector[i] !== 0) return false;
  return true;
}
