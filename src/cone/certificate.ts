import { largest, Sum, unitScale } from '../numeric/float';
import { finiteDoubles, orderedLength, requireLength, type Vector } from '../numeric/checks';
import { namedNorm, scaledDot } from '../numeric/norm';

/** A point (x, u) offered as a member of the cone, and (y, v) as a member of its dual. */
export interface Pair {
  x: Vector;
  u: Vector;
  y: Vector;
  v: Vector;
}

/** The four conditions of Moreau's theorem, as residuals relative to the size of the point. */
export interface Certificate {
  /** The worst violation of a constraint of the cone by (x, u). */
  primal: number;
  /** The worst violation of a constraint of the dual cone by (y, v), over √j for a sum of j. */
  dual: number;
  /** |⟨x, y⟩ + ⟨u, v⟩|. */
  orthogonality: number;
  /** ‖(x, u) − (y, v) − (z, w)‖. */
  decomposition: number;
  tolerance: number;
  passed: boolean;
}

export const TOLERANCE = 1e-12;

/** Checks a projection of (z, w) by Theorem 1, from its vectors alone. */
export function certify(z: Vector, w: Vector, result: Pair): Certificate {
  return certifyWith(primalResidual, dualResidual, z, w, result);
}

/** The same for a projection onto the extended cone. */
export function certifyExtended(z: Vector, w: Vector, result: Pair): Certificate {
  const lowest = (vector: Float64Array): number => vector.reduce((a, b) => Math.min(a, b));
  return certifyWith(
    (x, u, scale) => Math.max(0, namedNorm('u', u, scale) - lowest(x) * scale),
    (y, v, scale) => Math.max(-lowest(y) * scale, dualResidual(y, v, scale)),
    z,
    w,
    result,
  );
}

/** Of the vectors times `scale`, a power of two. */
type Residual = (ordered: Float64Array, bounded: Float64Array, scale: number) => number;

function certifyWith(
  primalOf: Residual,
  dualOf: Residual,
  z: Vector,
  w: Vector,
  result: Pair,
): Certificate {
  orderedLength('z', z);
  const [inZ, inW] = [finiteDoubles('z', z), finiteDoubles('w', w)];
  const [x, u, y, v] = readPair(result, z.length, w.length);
  const { scale, size } = unitOf([inZ, inW, x, u, y, v]);

  const primal = primalOf(x, u, scale) / size;
  const dual = dualOf(y, v, scale) / size;
  const product = scaledDot(x, scale, y, scale) + scaledDot(u, scale, v, scale);
  const orthogonality = Math.abs(product) / size / size;
  const decomposition = Math.sqrt(mismatch(inZ, x, y, scale) + mismatch(inW, u, v, scale)) / size;
  const passed = Math.max(primal, dual, orthogonality, decomposition) <= TOLERANCE;
  return { primal, dual, orthogonality, decomposition, tolerance: TOLERANCE, passed };
}

export function readPair(pair: Pair, p: number, q: number): Float64Array[] {
  return (['x', 'u', 'y', 'v'] as const).map((name, k) => {
    requireLength(name, pair[name], k % 2 === 0 ? p : q);
    return finiteDoubles(name, pair[name]);
  });
}

/**
 * For points that are each given as their two parts in turn: a power of two that brings the largest
 * entry near 1, and the norm of the longest point after scaling by it.
 */
export function unitOf(parts: Float64Array[]): { scale: number; size: number } {
  const scale = unitScale(parts.reduce((most, part) => Math.max(most, largest(part)), 0));
  // Subnormal numbers have few digits: a few of their steps in each entry are within tolerance.
  const entries = parts[0].length + parts[1].length;
  let size = (Number.MIN_VALUE * scale * 8 * Math.sqrt(entries)) / TOLERANCE;
  const square = (part: Float64Array): number => namedNorm('point', part, scale) ** 2;
  for (let k = 0; k < parts.length; k += 2)
    size = Math.max(size, Math.sqrt(square(parts[k]) + square(parts[k + 1])));
  return { scale, size };
}

export const primalResidual: Residual = (x, u, scale) => {
  let worst = Math.max(0, namedNorm('u', u, scale) - x[x.length - 1] * scale);
  for (let i = 1; i < x.length; i++) worst = Math.max(worst, x[i] * scale - x[i - 1] * scale);
  return worst;
};

export const dualResidual: Residual = (y, v, scale) => {
  const sum = new Sum();
  let worst = 0;
  for (let j = 1; j <= y.length; j++) {
    sum.add(y[j - 1] * scale);
    const gap = (j < y.length ? 0 : namedNorm('v', v, scale)) - sum.value;
    if (gap > 0) worst = Math.max(worst, gap / Math.sqrt(j));
  }
  return worst;
};

/** The squared norm of scale·(primal − dual − point). */
function mismatch(
  point: Float64Array,
  primal: Float64Array,
  dual: Float64Array,
  scale: number,
): number {
  let squares = 0;
  for (let i = 0; i < point.length; i++)
    squares += (primal[i] * scale - dual[i] * scale - point[i] * scale) ** 2;
  return squares;
}
