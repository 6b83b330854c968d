// Least squares over the Lorentz cone: minimise ‖Bu + ct − f‖ subject to ‖u‖ ≤ t.
//
// Away from the apex, Proposition 5 asks for a λ ≥ 0 with Bᵀr = −λu and cᵀr = λt, where r is the
// residual. Given λ, the first equation is a ridge regression, with the solution u = u₀ − t·u₁. The
// second then reads slope·t = pull, and λ is the one value at which that agrees with ‖u‖ = t.

import { norm } from '../../cone';
import { scaledDot } from '../../numeric/norm';
import { RANK_TOLERANCE, backSubstitute, rotate, triangularise } from '../../numeric/qr';
import { type Sample, signChange } from './sign-change';
import { gradientOf, type System } from './system';

export interface LorentzFit {
  t: number;
  u: Float64Array;
  lambda: number;
}

/** [B c f] with B triangular. What B cannot reach of c and f survives as cᵀc and cᵀf. */
interface Triangle {
  rows: Float64Array[];
  q: number;
  cc: number;
  cf: number;
}

/** The columns are B, then c. `guess` is a λ to start from, or 0. The rows are used up. */
export function fitLorentz({ rows, scales }: System, guess: number): LorentzFit {
  const q = scales.length - 1;
  const scalesOfB = scales.subarray(0, q);
  clearIfDependent(rows, q, scales[q]);
  const { order, rank } = triangularise(rows, scalesOfB);
  const rest = rows.slice(rank);
  clearIfDependent(rest, q, scales[q]);

  const u = new Float64Array(q);
  const { gradient } = gradientOf(rows, new Float64Array(q + 1));
  if (gradient[q] >= norm(gradient.subarray(0, q))) return { t: 0, u, lambda: 0 };

  // The image of the cone need not be closed. A ridge on t, as faint as the errors that the rank
  // test ignores, makes sure that there is a minimiser, and prefers the least t among several.
  const triangle = { rows: rows.slice(0, rank), q, cc: (RANK_TOLERANCE * scales[q]) ** 2, cf: 0 };
  for (const row of rest) {
    triangle.cc += row[q] * row[q];
    triangle.cf += row[q] * row[q + 1];
  }
  if (rank === 0) return { t: triangle.cc > 0 ? triangle.cf / triangle.cc : 0, u, lambda: 0 };

  const found = search(
    triangle,
    scales.filter((scale) => scale > 0),
    guess,
  );
  order.forEach((j, k) => (u[j] = found.u[k]));
  return { ...found, u };
}

function clearIfDependent(rows: Float64Array[], column: number, scale: number): void {
  if (norm(rows.map((row) => row[column])) > RANK_TOLERANCE * scale) return;
  for (const row of rows) row[column] = 0;
}

/** Searches on log λ. `scales` are those of the columns that are not zero. */
function search(triangle: Triangle, scales: Float64Array, guess: number): LorentzFit {
  const work = Array.from({ length: triangle.q }, () => new Float64Array(triangle.q + 2));
  // A λ too small to have any effect stands in for zero, where B need not have full rank.
  const floor = Math.max((1e-20 * scales.reduce((a, b) => Math.min(a, b))) ** 2, 1e-290);
  let origin = guess;
  if (guess < floor) {
    const { value, detail } = tryMultiplier(triangle, floor, work);
    if (value >= 0) return { ...detail, lambda: 0 };
    const meanLog = scales.reduce((sum, scale) => sum + Math.log(scale), 0) / scales.length;
    origin = Math.max(floor, Math.exp(2 * meanLog));
  }
  const sample = (at: number): Sample<LorentzFit> => ({
    at,
    ...tryMultiplier(triangle, Math.exp(Math.log(origin) + at), work),
  });
  const range = [floor, 1e100].map((lambda) => Math.log(lambda) - Math.log(origin));
  const [first, second] = signChange(sample, range[0], range[1]);
  return second ? between(first, second) : first.detail;
}

/**
 * Both samples have the same λ, to rounding, so what is linear in (t, u) holds between them too.
 * Shrinking a u that lies outside the cone would instead disturb the fit of the largest columns.
 */
function between(first: Sample<LorentzFit>, second: Sample<LorentzFit>): LorentzFit {
  const [a, b] = [first.detail, second.detail];
  const at = (part: number): LorentzFit => ({
    t: a.t + part * (b.t - a.t),
    u: a.u.map((entry, j) => entry + part * (b.u[j] - entry)),
    lambda: a.lambda,
  });
  const outside = ({ t, u }: LorentzFit): boolean => norm(u) > t * (1 + 8 * Number.EPSILON);
  if (outside(a) === outside(b)) return at(first.value / (first.value - second.value));
  if (outside(a)) return between(second, first);
  let part = 0;
  for (let step = 0.5; step > Number.EPSILON; step /= 2) {
    if (!outside(at(part + step))) part += step;
  }
  return at(part);
}

/** Meets one of the two conditions on t. `value` is the error in the other: positive if λ is high. */
function tryMultiplier(
  triangle: Triangle,
  lambda: number,
  work: Float64Array[],
): { value: number; detail: LorentzFit } {
  const { q } = triangle;
  const { cc, cf } = addRidge(triangle, lambda, work);
  const [u0, u1] = [backSubstitute(work, q, q + 1), backSubstitute(work, q, q)];
  const slope = cc - lambda;
  const room = 1 - scaledDot(u1, 1, u1, 1);
  if (slope > lambda || (room <= 0 && slope > 0)) {
    const t = cf / slope;
    // u₀ and t·u₁ may be far larger than their difference, so the right-hand sides are combined.
    for (const row of work) row[q + 1] -= t * row[q];
    const u = backSubstitute(work, q, q + 1);
    const length = norm(u);
    return { value: (t - length) / (Math.abs(t) + length) || 0, detail: { t, u, lambda } };
  }
  // The slope may vanish here, but ‖u₁‖ < 1, so exactly one t ≥ 0 has ‖u₀ − t·u₁‖ = t.
  const length = norm(u0);
  const along = length && scaledDot(u0, 1 / length, u1, 1);
  const opening = Math.max(room, Number.EPSILON);
  const root = Math.sqrt(along * along + opening);
  const t = length * (along > 0 ? 1 / (root + along) : (root - along) / opening);
  const detail = { t, u: u0.map((entry, j) => entry - t * u1[j]), lambda };
  return { value: (cf - slope * t) / (Math.abs(cf) + (cc + lambda) * t) || 0, detail };
}

/** Writes the triangle with the rows √λ·I folded in to `work`, and returns its new cᵀc and cᵀf. */
function addRidge(
  { rows, q, cc, cf }: Triangle,
  lambda: number,
  work: Float64Array[],
): { cc: number; cf: number } {
  work.forEach((row, i) => (i < rows.length ? row.set(rows[i]) : row.fill(0)));
  const penalty = new Float64Array(q + 2);
  for (let j = q - 1; j >= 0; j--) {
    penalty.fill(0);
    penalty[j] = Math.sqrt(lambda);
    for (let k = j; k < q; k++) rotate(work[k], penalty, work[k][k], penalty[k], k);
    cc += penalty[q] * penalty[q];
    cf += penalty[q] * penalty[q + 1];
  }
  return { cc, cf };
}
