// Checks of a result that share no code with the solver: SCS, and the definitions of the cones.
import assert from 'node:assert/strict';
import { solveScs } from '../../../support/scs.mjs';
import { inner, sizeOf } from './problems.mjs';

const length = (vector) => Math.hypot(...vector);
const range = (start, count) => Array.from({ length: count }, (_, k) => start + k);
const boundsOf = ({ equals, atLeast, atMost }) => [
  equals ?? atLeast ?? -Infinity,
  equals ?? atMost ?? Infinity,
];

/** Sums of ±entries that must not be negative, and lists of sums (t, u) with t ≥ ‖u‖. */
function definition(cones, dual = false) {
  const [linear, round] = [[], []];
  const sum = (columns, sign = 1) => columns.map((j) => [j, sign]);
  let at = 0;
  for (const cone of cones) {
    const { type = 'mesoc', n, p, q = 0 } = cone;
    const x = range(at, n ?? p);
    const u = range(at + p, q).map((j) => sum([j]));
    at += sizeOf(cone);
    if (type === 'free') {
      if (dual) linear.push(...x.flatMap((j) => [sum([j]), sum([j], -1)]));
    } else if (type === 'nonnegative' || (type === 'extended' && dual)) {
      linear.push(...x.map((j) => sum([j])));
      if (type === 'extended') round.push([sum(x), ...u]);
    } else if (type === 'extended') round.push(...x.map((j) => [sum([j]), ...u]));
    else if ((type === 'dual') === dual) {
      linear.push(...x.slice(1).map((j) => [...sum([j - 1]), ...sum([j], -1)]));
      round.push([sum([x.at(-1)]), ...u]);
    } else {
      linear.push(...x.slice(1).map((_, i) => sum(x.slice(0, i + 1))));
      round.push([sum(x), ...u]);
    }
  }
  return { linear, round };
}

/** The most by which a vector breaks the definition of the cones, or of their duals. */
function outside(cones, vector, dual) {
  const { linear, round } = definition(cones, dual);
  const value = (terms) => terms.reduce((sum, [j, sign]) => sum + sign * vector[j], 0);
  const shortfalls = round.map(([t, ...u]) => length(u.map(value)) - value(t));
  return Math.max(0, ...linear.map((terms) => -value(terms)), ...shortfalls);
}

function assertFeasible({ cones, constraints = [] }, point, tolerance, flat = (bound) => bound) {
  assert.ok(outside(cones, point) <= 1e-14 * length(point), 'the point is in the cones');
  for (const constraint of constraints) {
    const [lower, upper] = boundsOf(constraint).map(flat);
    const value = inner(constraint.row, point);
    const allowed = tolerance * length(constraint.row) * length(point);
    assert.ok(value >= lower - allowed && value <= upper + allowed, 'the point meets every row');
  }
}

/** Aᵀy, the size of its terms, and the least ⟨y, Aβ⟩ that the bounds allow. */
function weighted(constraints, y, n) {
  const column = (j) => constraints.map(({ row }) => row[j]);
  const lengths = constraints.map(({ row }) => length(row));
  const bounds = constraints.map((each, i) => y[i] && boundsOf(each)[y[i] > 0 ? 0 : 1]);
  return {
    combined: range(0, n).map((j) => inner(y, column(j))),
    size: inner(y.map(Math.abs), lengths),
    demanded: inner(y, bounds),
  };
}

/** Asserts what the status claims, as far as the returned vectors can show it. */
export function assertProved(programme, { status, point, objective, multipliers, ray }) {
  const { cones, cost, nearest, constraints = [] } = programme;
  if (status === 'solved' || status === 'unbounded') assertFeasible(programme, point, 1e-7);
  if (status === 'solved') {
    const square = nearest ? length(point.map((entry, j) => entry - nearest[j])) ** 2 / 2 : 0;
    const own = (cost ? inner(cost, point) : 0) + square;
    assert.ok(Math.abs(own - objective) <= 1e-9 * (1 + Math.abs(own)), 'the objective is its own');
    const gradient = point.map((entry, j) => (cost?.[j] ?? 0) + (nearest ? entry - nearest[j] : 0));
    const { combined, size, demanded } = weighted(constraints, multipliers, point.length);
    const reduced = gradient.map((entry, j) => entry - combined[j]);
    const allowed = 1e-6 * (length(gradient) + size) + 1e-12 * length(point);
    assert.ok(outside(cones, reduced, true) <= allowed, 'the reduced cost is in the dual cone');
    const gap = Math.abs(inner(gradient, point) - demanded);
    assert.ok(gap <= allowed * length(point), 'the multipliers leave no gap');
  }
  if (status === 'unbounded') {
    assertFeasible(programme, ray, 1e-10, (bound) => (Number.isFinite(bound) ? 0 : bound));
    assert.ok(inner(cost, ray) < 0, 'the cost falls along the ray');
  }
  if (status === 'infeasible') {
    const { combined, size, demanded } = weighted(constraints, ray, constraints[0].row.length);
    const opposite = combined.map((entry) => -entry);
    assert.ok(outside(cones, opposite, true) <= 1e-10 * size, '−Aᵀy is in the dual cone');
    assert.ok(demanded > 0, 'the bounds demand a positive ⟨y, Aβ⟩');
  }
}

/** SCS's status and objective. It gets rows of length 1, without which it often fails. */
export async function byScs({ cones, cost, nearest, constraints = [] }) {
  const [zero, slack] = [[], []];
  for (const constraint of constraints) {
    const size = length(constraint.row) || 1;
    const [lower, upper] = boundsOf(constraint).map((bound) => bound / size);
    const terms = (sign) => constraint.row.map((entry, j) => [j, (sign * entry) / size]);
    if (lower === upper) zero.push([terms(1), -lower]);
    if (lower < upper && lower > -Infinity) slack.push([terms(1), -lower]);
    if (lower < upper && upper < Infinity) slack.push([terms(-1), upper]);
  }
  const { linear, round } = definition(cones);
  const rows = [...zero, ...slack, ...[...linear, ...round.flat()].map((terms) => [terms, 0])];
  const n = cones.reduce((sum, cone) => sum + sizeOf(cone), 0);
  const { status, info } = await solveScs(
    {
      P: nearest?.map((_, j) => [j, j, 1]),
      c: range(0, n).map((j) => (cost?.[j] ?? 0) - (nearest?.[j] ?? 0)),
      A: rows.flatMap(([terms], i) => terms.map(([j, entry]) => [i, j, -entry])),
      b: rows.map(([, constant]) => constant),
      cone: {
        z: zero.length,
        l: slack.length + linear.length,
        q: round.map((each) => each.length),
      },
    },
    { epsAbs: 1e-9, epsRel: 1e-9, epsInfeas: 1e-9, maxIters: 20_000 },
  );
  return { status, objective: info.pobj + (nearest ? length(nearest) ** 2 / 2 : 0) };
}
