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
    (x, u) => Math.max(0, namedNorm('u', u) - lowest(x)),
    (y, v) => Math.max(-lowest(y), dualResidual(y, v)),
    z,
    w,
    result,
  );
}

type Residual = (ordered: Float64Array, bounded: Float64Array) => number;

function certifyWith(
  primalOf: Residual,
  dualOf: Residual,
  z: Vector,
  w: Vector,
  result: Pair,
): Certificate {
  orderedLength('z', z);
  const point = [finiteDoubles('z', z), finiteDoubles('w', w)];
  const pair = readPair(result, z.length, w.length);
  const [unitZ, unitW, x, u, y, v] = normalised([...point, ...pair]);

  const primal = primalOf(x, u);
  const dual = dualOf(y, v);
  const orthogonality = Math.abs(scaledDot(x, 1, y, 1) + scaledDot(u, 1, v, 1));
  const decomposition = Math.hypot(mismatch(unitZ, x, y), mismatch(unitW, u, v));
  const passed = Math.max(primal, dual, orthogonality, decomposition) <= TOLERANCE;
  return { primal, dual, orthogonality, decomposition, tolerance: TOLERANCE, passed };
}

export function readPair(pair: Pair, p: number, q: number): Float64Array[] {
  return (['x', 'u', 'y', 'v'] as const).map((name, k) => {
    requireLength(name, pair[name], k % 2 === 0 ? p : q);
    return finiteDoubles(name, pair[name]);
  });
}

/** Copies of points, each given as its two parts in turn, scaled so that the longest has norm 1. */
export function normalised(parts: Float64Array[]): Float64Array[] {
  const scale = unitScale(Math.max(...parts.map(largest)));
  const norms = parts.map((part) => namedNorm('point', part, scale));
  // Subnormal numbers have few digits: a few of their steps in each entry are within tolerance.
  const entries = parts[0].length + parts[1].length;
  let size = (Number.MIN_VALUE * scale * 8 * Math.sqrt(entries)) / TOLERANCE;
  for (let k = 0; k < parts.length; k += 2)
    size = Math.max(size, Math.hypot(norms[k], norms[k + 1]));
  return parts.map((part) => {
    const copy = new Float64Array(part.length);
    for (let i = 0; i < part.length; i++) copy[i] = (part[i] * scale) / size;
    return copy;
  });
}

export function primalResidual(x: Float64Array, u: Float64Array): number {
  let worst = Math.max(0, namedNorm('u', u) - x[x.length - 1]);
  for (let i = 1; i < x.length; i++) worst = Math.max(worst, x[i] - x[i - 1]);
  return worst;
}

export function dualResidual(y: Float64Array, v: Float64Array): number {
  const sum = new Sum();
  let worst = 0;
  for (let j = 1; j <= y.length; j++) {
    sum.add(y[j - 1]);
    const gap = (j < y.length ? 0 : namedNorm('v', v)) - sum.value;
    if (gap > 0) worst = Math.max(worst, gap / Math.sqrt(j));
  }
  return worst;
}

function mismatch(point: Float64Array, primal: Float64Array, dual: Float64Array): number {
  let squares = 0;
  for (let i = 0; i < point.length; i++) squares += (primal[i] - dual[i] - point[i]) ** 2;
  return Math.sqrt(squares);
}
