// What each status claims, checked on the vectors that are returned and on nothing else.

import { largest } from '../../numeric/float';
import { norm, scaledDot } from '../../numeric/norm';
import { addCombination, addMultiple, plainDistance, plainDot } from '../../numeric/vector';
import {
  type Constraints,
  excess,
  type Model,
  pressedBound,
  type Region,
  termsAt,
  valuesAt,
} from './model';

export interface Residuals {
  /** The most that a row lies outside its bounds, over the lengths of the row and the point. */
  feasibility: number;
  /** How far the objective may lie from the bound that the multipliers prove, over its size. */
  gap: number;
}

/** The residuals as one number, to compare with the tolerance. */
export const errorOf = ({ feasibility, gap }: Residuals): number => 10 * feasibility + gap;

/** A ray must be exact for rows that differ from the given ones by this share of their length. */
const RAY_TOLERANCE = 1e-11;

const inner = (a: Float64Array, b: Float64Array): number => scaledDot(a, 1, b, 1);

export function objectiveAt({ cost, nearest }: Model, point: Float64Array): number {
  return (cost ? inner(cost, point) : 0) + (nearest ? plainDistance(point, nearest) ** 2 / 2 : 0);
}

/** A part over a whole, but at most 1, and 0 for 0/0. */
const shareOf = (part: number, whole: number): number =>
  part < whole ? part / whole : Number(part !== 0);

/** `Residuals.feasibility`, for the rows alone. */
export function infeasibility(
  constraints: Constraints,
  point: Float64Array,
  values = valuesAt(constraints, point),
): number {
  const worst = values.reduce((most, value, i) => {
    const over = excess(constraints, i, value);
    return over === 0 ? most : Math.max(most, over / constraints.lengths[i]);
  }, 0);
  return shareOf(worst, norm(point));
}

/**
 * Beside a huge variable that it does not involve, a row can be missed altogether and still count
 * as met. Finds a row that misses its bound by a large share of its own terms, or gives −1.
 */
export function dwarfedRow(
  constraints: Constraints,
  point: Float64Array,
  values: Float64Array,
  tolerance: number,
): number {
  const share = 100 * tolerance;
  const rounding = 16 * Number.EPSILON * norm(point);
  return constraints.rows.findIndex((row, i) => {
    const bound = Math.abs(pressedBound(constraints, i, constraints.lower[i] - values[i]));
    const missed = excess(constraints, i, values[i]);
    // A bound that is itself mere rounding stands for zero, where the terms may all be rounding too.
    if (missed <= share * bound || bound <= rounding * constraints.lengths[i]) return false;
    return missed > share * termsAt(row, point);
  });
}

export function residualsAt(
  model: Model,
  point: Float64Array,
  multipliers: Float64Array,
): Residuals {
  const { cone, rows, cost, nearest } = model;
  const size = norm(point);
  const slope = cost ? norm(cost) : 0;
  const objective = objectiveAt(model, point);
  const bounds = pressedBounds(model, multipliers);
  // The reduced cost c − Aᵀμ.
  const reduced = addCombination(
    rows,
    multipliers.map((value) => -value),
    cost?.slice() ?? new Float64Array(cone.size),
  );
  let gap = (cost ? inner(cost, point) : 0) - inner(bounds, multipliers);
  let outside = 0;
  if (nearest) {
    // The Lagrangian is least at b = P(a − c + Aᵀμ), where it is ½‖a‖² − ½‖b‖² + Σ μᵢ·boundᵢ.
    const best = addMultiple(nearest, -1, reduced, reduced);
    cone.project(best, best);
    gap += plainDistance(point, best) ** 2 / 2 + inner(point, addMultiple(best, -1, nearest, best));
  } else {
    // The bound holds if the reduced cost is in the dual cone. What is not could lower it.
    outside = cone.dual().violation(reduced);
  }
  const rounding = Number.EPSILON * norm(multipliers) * size;
  // An objective that cancels to zero is measured against its terms.
  const scale = Math.abs(objective) + 1e-6 * size * (slope + (nearest ? size / 100 : 0));
  const uncertainty = Math.abs(gap) + outside * size + rounding;
  return {
    feasibility: infeasibility(model, point),
    gap: Math.max(shareOf(uncertainty, scale), shareOf(100 * outside, slope)),
  };
}

/**
 * Farkas: if −Aᵀy is in the dual cone then ⟨y, Aβ⟩ ≤ 0 on the whole cone, while the bounds demand
 * ⟨y, Aβ⟩ ≥ Σ yᵢ·boundᵢ. Returns the weights, less those that press on no bound, if that sum is positive.
 */
export function provesInfeasible(region: Region, weights: Float64Array): Float64Array | undefined {
  const most = largest(weights);
  const ray = weights.map((weight, i) =>
    Math.abs(weight) > 1e-14 * most && Number.isFinite(pressedBound(region, i, weight))
      ? weight / most
      : 0,
  );
  const bounds = pressedBounds(region, ray);
  const margin = inner(ray, bounds) / largest(bounds);
  if (!(margin > 1e-13)) return undefined;
  const combined = addCombination(
    region.rows,
    ray.map((weight) => -weight),
    new Float64Array(region.cone.size),
  );
  const error = region.cone.dual().violation(combined);
  // An error ε leaves room for feasible points only beyond margin/ε times the bounds.
  return error <= Math.min(RAY_TOLERANCE, 1e-5 * margin) ? ray : undefined;
}

/** Whether the cost falls along a ray of the cone that no bound stops. */
export function provesUnbounded(model: Model, ray: Float64Array): boolean {
  const error = infeasibility(recession(model), ray);
  const descent = -plainDot(model.cost!, ray) / norm(ray);
  // Where a row only touches the cone, an error ε buys a false descent of √ε.
  return error <= RAY_TOLERANCE && descent > 30 * Math.sqrt(error + Number.EPSILON);
}

/** The directions in which one can go on for ever from any point of the region. */
export function recession(region: Region): Region {
  const flat = (bound: number): number => (Number.isFinite(bound) ? 0 : bound);
  return { ...region, lower: region.lower.map(flat), upper: region.upper.map(flat) };
}

const pressedBounds = (region: Region, weights: Float64Array): Float64Array =>
  weights.map((weight, i) => (weight ? pressedBound(region, i, weight) : 0));
