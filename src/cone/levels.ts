import { ExactFit } from '../numeric/exact';
import { justBelow } from '../numeric/float';
import { doubles, finiteDoubles, overflow, type Vector } from '../numeric/checks';
import { namedNorm } from '../numeric/norm';
import { pool } from '../isotonic/kernel/pava';
import { reaching } from '../isotonic/kernel/runs';
import { pushBeyond, spread } from '../isotonic/kernel/stack';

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

/** ‖w‖·2^−SHIFT is a double for every w. */
const SHIFT = 32;

/**
 * Projects (z, ‖w‖) onto the monotone non-negative cone, as in Lemma 7 and Theorem 9, and writes
 * the first p levels to `x`. `stack` is scratch space with room for p + 1.
 */
export function fitLevels(
  z: Vector,
  w: Float64Array,
  x: Float64Array,
  stack: Int32Array,
): LastBlock {
  const normW = namedNorm('w', w);
  const pooled = pool(doubles('z', z, x), x, stack, 1);
  const { level, start, top } = pushBeyond(x, stack, pooled.top, normW);
  if (!Number.isFinite(level) || !spread(x, stack, top)) {
    return fitLevelsExactly(finiteDoubles('z', z), w, normW, x);
  }
  const t = clip(level, normW, start < x.length);
  const atLevel = t > 0 ? start : reaching(x, 1, 0, start);
  x.fill(t, atLevel);
  const unmoved = Math.min(pooled.ordered, top > 0 ? stack[0] : atLevel, atLevel);
  return { normW, t, ratio: t > 0 ? t / normW : 0, start, unmoved };
}

function fitLevelsExactly(
  z: Float64Array,
  w: Float64Array,
  normW: number,
  x: Float64Array,
): LastBlock {
  const shift = normW === Infinity ? SHIFT : 0;
  const shifted = namedNorm('w', w, 2 ** -shift);
  const exact = new ExactFit(1);
  z.forEach((entry, i) => exact.add(i, entry));
  const start = exact.add(z.length, shifted, 1, shift);
  const level = exact.write(x);
  if (level === Infinity) throw overflow('x', start);

  const t = clip(level, Math.min(normW, Number.MAX_VALUE), start < x.length);
  for (let i = 0; i < x.length; i++) if (i >= start || x[i] < t) x[i] = t;
  return { normW, t, ratio: t > 0 ? (t * 2 ** -shift) / shifted : 0, start, unmoved: 0 };
}

/** Clips the last level at zero, and keeps rounding from blurring the three cases. */
function clip(level: number, normW: number, pooled: boolean): number {
  // A level this far below ‖w‖ is zero within the promised accuracy, and its λ would overflow.
  if (level <= 0 || level / normW < 1e-290) return 0;
  return pooled ? Math.min(level, justBelow(normW)) : level;
}
