import { justBelow, Sum } from '../numeric/float';
import { doubles, lengthOf, orderedLength, type Vector } from '../numeric/checks';
import { isotonic } from '../isotonic/isotonic';
import type { LastBlock } from './levels';
import { namedNorm } from '../numeric/norm';
import { emptyProjection, projectInto, type Projection } from './project';

/** The inequality `left` ≥ `right`. */
export interface Condition {
  left: number;
  right: number;
  holds: boolean;
}

/** A projection in the terms of Theorem 8. A number too large for a double is ±Infinity. */
export interface Explanation {
  p: number;
  q: number;
  case: 1 | 2 | 3;
  lambda: number | null;
  normW: number;
  normU: number;
  /** From (z, w) to the cone: ‖(y, v)‖. */
  distance: number;
  /**
   * With K the monotone non-negative cone, (1) ⟨P_K*(−z), e⟩ ≥ ‖w‖ and (2) P_K(z)ₚ ≥ ‖w‖.
   * Both hold where w is zero or empty, and neither in case 3.
   */
  conditions: [Condition, Condition];
  /** Where each block of the fit to (z, ‖w‖) starts, before the clip, followed by p + 1. */
  blocks: Int32Array;
  /** f(λ) of equation (14) in case 3, otherwise null. */
  f: Float64Array | null;
  projection: Projection;
}

export function explain(z: Vector, w: Vector): Explanation {
  const p = orderedLength('z', z);
  const q = lengthOf('w', w);
  const entries = doubles('z', z);
  const projection = emptyProjection(p, q);
  const last = projectInto(entries, w, projection);
  const { normW } = last;
  const normV = namedNorm('v', projection.v);
  const alone = isotonic(entries, { increasing: false });
  return {
    p,
    q,
    case: projection.case,
    lambda: projection.lambda,
    normW,
    normU: namedNorm('u', projection.u),
    distance: Math.hypot(namedNorm('y', projection.y), normV),
    conditions: [
      condition(clippedMass(entries, alone.fit), normW, projection.case === 1),
      condition(Math.max(alone.fit[p - 1], 0), normW, projection.case === 2 || normW === 0),
    ],
    blocks: withLastBlock(alone.blocks, last.start, p),
    // The fit of z is no longer needed, so f is written over it.
    f: projection.case === 3 ? fOfLambda(entries, last, projection.v, alone.fit) : null,
    projection,
  };
}

/**
 * The case comes from the projection, and `left` from a separate sum. Near a boundary they can
 * disagree by rounding, so `left` is moved just enough for the inequality to read as `holds` says.
 */
function condition(left: number, right: number, holds: boolean): Condition {
  if (holds) return { left: Math.max(left, right), right, holds };
  return { left: Math.min(left, justBelow(right)), right, holds };
}

/** ⟨P_K*(−z), e⟩. Pooling keeps the sum of a block, so only the clipped blocks count. */
function clippedMass(z: Float64Array, fit: Float64Array, scale = 1): number {
  const sum = new Sum();
  for (let i = z.length - 1; i >= 0 && fit[i] < 0; i--) sum.add(-z[i] * scale);
  if (scale === 1 && !Number.isFinite(sum.value)) return clippedMass(z, fit, 2 ** -32);
  return Math.max(sum.value / scale, 0);
}

function withLastBlock(blocksOfZ: Int32Array, start: number, p: number): Int32Array {
  const kept = blocksOfZ.findIndex((edge) => edge >= start);
  const blocks = new Int32Array(kept + 2);
  blocks.set(blocksOfZ.subarray(0, kept));
  blocks.set([start, p + 1], kept);
  return blocks;
}

/** Equation (14), in which ‖w‖/(1 + λ) = t and λ‖w‖/(1 + λ) = ‖v‖. */
function fOfLambda(
  z: Float64Array,
  { t }: LastBlock,
  v: Float64Array,
  f: Float64Array,
): Float64Array {
  const p = z.length;
  for (let i = 0; i < p; i++) f[i] = z[i] - t;
  f[p - 1] += namedNorm('v', v);
  // The terms may overflow although their sum does not.
  if (!Number.isFinite(f[p - 1])) {
    const scale = 2 ** -32;
    f[p - 1] = (z[p - 1] * scale - t * scale + namedNorm('v', v, scale)) / scale;
  }
  return f;
}
