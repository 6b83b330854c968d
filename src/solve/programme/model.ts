import type { Cone } from '../../cone/cones/cone';
import { ProductCone } from '../../cone/cones/product';
import { doubles } from '../../numeric/checks';
import { largest, unitScale } from '../../numeric/float';
import { norm } from '../../numeric/norm';
import { plainDot, plainNorm } from '../../numeric/vector';
import { exponentOf, timesTwoTo, eachTimesTwoTo } from '../scale';
import type { Constraint, Programme } from './check';
import { type ConeDescription, coneOf, isEntrywise, sizeOf } from './cones';

/** lower ≤ rows·β ≤ upper, where a missing bound is infinite. */
export interface Constraints {
  rows: Float64Array[];
  /** Of the rows. */
  lengths: Float64Array;
  lower: Float64Array;
  upper: Float64Array;
}

/** The points of the cone that meet the constraints. Each row has a length near 1, or is zero. */
export interface Region extends Constraints {
  cone: Cone;
}

/** A programme scaled by powers of two, which changes no digit: its proofs are the programme's. */
export interface Model extends Region {
  cost?: Float64Array;
  nearest?: Float64Array;
}

/** The exponents of two by which a model's numbers are multiplied to give the programme's. */
export interface Units {
  point: number;
  /** Not exponents: a further factor for each entry of the point. */
  columns?: Float64Array;
  /** Of each row's value and bounds. */
  rows: number[];
  objective: number;
}

export function constraintsOf(constraints: readonly Constraint[]): Constraints {
  const rows = constraints.map(({ row }) => doubles('row', row));
  return {
    rows,
    lengths: Float64Array.from(rows, (row) => Math.min(norm(row), Number.MAX_VALUE)),
    lower: Float64Array.from(constraints, (each) => each.equals ?? each.atLeast ?? -Infinity),
    upper: Float64Array.from(constraints, (each) => each.equals ?? each.atMost ?? Infinity),
  };
}

export function scaledModel(
  programme: Programme,
  given: Constraints,
): { model: Model; units: Units } {
  const { cones } = programme;
  const nearest = programme.nearest ? doubles('nearest', programme.nearest) : undefined;
  const givenCost = programme.cost && doubles('cost', programme.cost);
  // A distance fixes the units of the variables. A cost alone does not.
  const columns = nearest
    ? undefined
    : columnFactors(cones, givenCost ? [givenCost, ...given.rows] : given.rows);
  const cost = givenCost && nearOne(givenCost, norm(givenCost), columns);
  const rows = given.rows.map((row, i) => nearOne(row, given.lengths[i], columns));

  const ofBounds = (bounds: Float64Array): number[] =>
    rows.flatMap(({ exponent, length }, i) =>
      length > 0 ? [exponentOf(Math.abs(bounds[i])) - exponent] : [],
    );
  const sizes = ofBounds(given.lower.map((bound, i) => Math.max(bound, -given.upper[i], 0)));
  if (nearest) sizes.push(exponentOf(largest(nearest)), cost?.length ? cost.exponent : -Infinity);
  // A bound that the origin meets may be huge and mean "no bound", so those come second.
  const loose = [...ofBounds(given.lower), ...ofBounds(given.upper)].filter(Number.isFinite);
  const point = [Math.max(...sizes), Math.min(...loose)].find(Number.isFinite) ?? 0;
  const slope = nearest ? point : (cost?.exponent ?? 0);

  // Of the bounds of a zero row only the signs matter.
  const scaled = (bound: number, i: number): number =>
    rows[i].length > 0 || !Number.isFinite(bound)
      ? timesTwoTo(bound, -point - rows[i].exponent)
      : Math.sign(bound);
  const model = {
    cone: cones.length > 1 ? new ProductCone(cones.map(coneOf)) : coneOf(cones[0]),
    rows: rows.map((row) => row.vector),
    lengths: Float64Array.from(rows, (row) => row.length),
    lower: given.lower.map(scaled),
    upper: given.upper.map(scaled),
    cost: cost?.length ? eachTimesTwoTo(cost.vector, cost.exponent - slope) : undefined,
    nearest: nearest && eachTimesTwoTo(nearest, -point),
  };
  const ofRows = rows.map(({ exponent }) => exponent + point);
  return { model, units: { point, columns, rows: ofRows, objective: point + slope } };
}

/** The vector times `columns`, over the power of two that brings its length near 1. */
function nearOne(
  given: Float64Array,
  givenLength: number,
  columns?: Float64Array,
): { vector: Float64Array; length: number; exponent: number } {
  const exponent = givenLength > 0 ? Math.min(exponentOf(givenLength), 1024) : 0;
  const vector = eachTimesTwoTo(given, -exponent);
  if (!columns) return { vector, length: plainNorm(vector), exponent };
  for (let j = 0; j < vector.length; j++) vector[j] *= columns[j];
  const evened = nearOne(vector, plainNorm(vector));
  return { ...evened, exponent: exponent + evened.exponent };
}

/** Factors that even out the columns. Those of an ordered cone must share one, to keep the cone. */
function columnFactors(
  cones: readonly ConeDescription[],
  rows: Float64Array[],
): Float64Array | undefined {
  if (rows.length === 0 || (cones.length === 1 && !isEntrywise(cones[0]))) return undefined;
  const groups = new Int32Array(rows[0].length).map((_, j) => j);
  let start = 0;
  for (const cone of cones) {
    if (!isEntrywise(cone)) groups.fill(start, start, start + sizeOf(cone));
    start += sizeOf(cone);
  }
  const sizes = new Float64Array(groups.length);
  for (const row of rows) {
    // A row within one group, such as a bound on a variable, says nothing of its unit.
    if (groups[row.findIndex(Boolean)] === groups[row.findLastIndex(Boolean)]) continue;
    const unit = unitScale(largest(row));
    for (let j = 0; j < row.length; j++) {
      sizes[groups[j]] = Math.max(sizes[groups[j]], Math.abs(row[j]) * unit);
    }
  }
  return Float64Array.from(groups, (group) =>
    sizes[group] > 0 && sizes[group] < 1 / 16 ? unitScale(Math.max(sizes[group], 1e-30)) / 4 : 1,
  );
}

export const valuesAt = ({ rows }: Constraints, point: Float64Array): Float64Array =>
  Float64Array.from(rows, (row) => plainDot(row, point));

/** The sum of the sizes of the terms of ⟨row, point⟩. */
export const termsAt = (row: Float64Array, point: Float64Array): number =>
  row.reduce((sum, entry, j) => sum + Math.abs(entry * point[j]), 0);

/** The bound that a multiplier presses on: the lower for a positive one. */
export const pressedBound = (
  { lower, upper }: Constraints,
  i: number,
  multiplier: number,
): number => (multiplier > 0 ? lower[i] : upper[i]);

/** How far the value of row i lies outside its bounds. */
export const excess = ({ lower, upper }: Constraints, i: number, value: number): number =>
  Math.max(lower[i] - value, value - upper[i], 0);
