import { fillLong, pava, reaching } from '../isotonic/kernel/pava';
import { overflow, requireFinite } from '../numeric/checks';
import { ExactFit } from '../numeric/exact';
import { justBelow } from '../numeric/float';
import { namedNorm } from '../numeric/norm';

/** How ‖w‖ fared in the fit. */
export interface LastBlock {
  /** ‖w‖, which may be Infinity. */
  normW: number;
  /** The level of the block that holds ‖w‖, after the clip. It becomes ‖u‖. */
  t: number;
  /** t/‖w‖, the factor that takes w to u: 0 in case 1, and 1 in case 2. */
  ratio: number;
  /** Where that block starts: p if ‖w‖ was pooled with nothing. */
  start: number;
  /** This many leading entries of x are known to be those of z. */
  unmoved: number;
}

export const noBlock = (): LastBlock => ({ normW: NaN, t: NaN, ratio: NaN, start: 0, unmoved: 0 });

export function caseOf({ ratio, start }: LastBlock, p: number): 1 | 2 | 3 {
  return ratio === 0 ? 1 : start === p ? 2 : 3;
}

/** In case 3, λ = ‖w‖/t − 1, arranged so that a small λ keeps its digits. */
export function lambdaOf({ normW, t, ratio }: LastBlock): number {
  return normW < Infinity ? (normW - t) / t : (1 - ratio) / ratio;
}

/** ‖w‖·2^−SHIFT is a double for every w. */
const SHIFT = 32;

/**
 * Projects (z, ‖w‖) onto the monotone non-negative cone, as in Lemma 7 and Theorem 9, and writes
 * the first p levels to `x`.
 */
export function fitLevels(z: Float64Array, w: Float64Array, x: Float64Array): LastBlock {
  const normW = namedNorm('w', w);
  const outcome = pava({ values: z, weights: null, sign: -1, fit: x, starts: null }, normW);
  if (!outcome) return fitLevelsExactly(z, w, normW, x);
  const start = outcome.lastStart;
  const t = clip(outcome.lastLevel, normW, start < x.length);
  const atLevel = t > 0 ? start : reaching(x, -1, 0, start);
  fillLong(x, t, atLevel, x.length);
  const unmoved = Math.min(outcome.unmoved, atLevel);
  return { normW, t, ratio: t > 0 ? t / normW : 0, start, unmoved };
}

function fitLevelsExactly(
  z: Float64Array,
  w: Float64Array,
  normW: number,
  x: Float64Array,
): LastBlock {
  requireFinite('z', z);
  const shift = normW === Infinity ? SHIFT : 0;
  const scaledNorm = namedNorm('w', w, 2 ** -shift);
  const exact = new ExactFit(-1);
  z.forEach((entry, i) => exact.add(i, entry));
  const start = exact.add(z.length, scaledNorm, 1, shift);
  const level = exact.write(x);
  if (level === Infinity) throw overflow('x', start);

  const t = clip(level, Math.min(normW, Number.MAX_VALUE), start < x.length);
  for (let i = 0; i < x.length; i++) if (i >= start || x[i] < t) x[i] = t;
  return { normW, t, ratio: t > 0 ? (t * 2 ** -shift) / scaledNorm : 0, start, unmoved: 0 };
}

/** Clips the last level at zero, and keeps rounding from blurring the three cases. */
export function clip(level: number, normW: number, pooled: boolean): number {
  // A level this far below ‖w‖ is zero within the promised accuracy, and its λ would overflow.
  if (level <= 0 || level < 1e-290 * normW) return 0;
  return pooled && level >= normW ? justBelow(normW) : level;
}
