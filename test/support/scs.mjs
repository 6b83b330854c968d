// SCS, the splitting conic solver: an independent oracle in tests, and a peer in benchmarks.

const STATUS = { 1: 'solved', 2: 'inaccurate', [-1]: 'unbounded', [-2]: 'infeasible' };
let loading;

/** Loads SCS once. Await it before timing `solveScs`. */
export function loadScs() {
  return (loading ??= import('scs-solver').then((module) => module.default()));
}

/**
 * Minimises ½xᵀPx + cᵀx subject to b − Ax ∈ cone.
 *
 * `P` and `A` are lists of [row, column, value]; repeated places add up, and entries of `P` below
 * the diagonal are ignored. `cone` is { z, l, q }: the rows of A are z equalities, then l
 * inequalities, then one second-order cone for each size in q. `settings` are those of SCS, such
 * as epsAbs, epsRel and maxIters. Resolves to { status, x, y, s, info, ms }, where `ms` counts
 * SCS's own set-up and solve, but not the building of its matrices.
 */
export async function solveScs({ P, A, b, c, cone }, settings = {}) {
  const scs = await loadScs();
  const upper = P?.filter(([row, column]) => row <= column);
  const data = {
    m: b.length,
    n: c.length,
    b: Array.from(b),
    c: Array.from(c),
    ...compressed('A', A, c.length),
    ...(upper?.length ? compressed('P', upper, c.length) : {}),
  };
  const { z = 0, l = 0, q = [] } = cone;
  const chosen = new scs.ScsSettings();
  scs.setDefaultSettings(chosen);
  Object.assign(chosen, { verbose: 0, epsAbs: 1e-10, epsRel: 1e-10, ...settings });
  const { x, y, s, info } = scs.solve(data, { z, l, q, qsize: q.length }, chosen);
  chosen.delete?.();
  const status = STATUS[info.statusVal] ?? 'failed';
  return { status, x, y, s, info, ms: info.setupTime + info.solveTime };
}

/**
 * The rows that keep p + q variables, from `column` on, in x₁ ≥ … ≥ xₚ ≥ ‖u‖. They start at `row`:
 * p − 1 inequalities, then a second-order cone, so other equalities and inequalities go before them.
 */
export function coneRows(p, q, { row = 0, column = 0 } = {}) {
  const A = [];
  for (let i = 0; i < p + q; i++) {
    A.push([row + i, column + i, -1]);
    if (i < p - 1) A.push([row + i, column + i + 1, 1]);
  }
  return { A, b: new Array(p + q).fill(0), cone: { l: p - 1, q: [q + 1] } };
}

/** The projection of (z, w) as a problem for `solveScs`, whose solution is x followed by u. */
export function projectionProblem(z, w) {
  const c = [...z, ...w].map((entry) => -entry);
  return { P: c.map((_, i) => [i, i, 1]), c, ...coneRows(z.length, w.length) };
}

/** Triplets as compressed sparse columns, under the names that SCS expects. */
function compressed(name, triplets, columns) {
  const values = [];
  const rows = [];
  const ends = new Array(columns + 1).fill(0);
  let previous;
  for (const entry of triplets.toSorted((a, b) => a[1] - b[1] || a[0] - b[0])) {
    const [row, column, value] = entry;
    if (previous?.[0] === row && previous[1] === column) values[values.length - 1] += value;
    else {
      values.push(value);
      rows.push(row);
      ends[column + 1]++;
    }
    previous = entry;
  }
  for (let column = 0; column < columns; column++) ends[column + 1] += ends[column];
  return { [`${name}_x`]: values, [`${name}_i`]: rows, [`${name}_p`]: ends };
}
