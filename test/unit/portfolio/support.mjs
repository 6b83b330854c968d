// Synthetic markets, and the three models as the paper writes them, for SCS.
import assert from 'node:assert/strict';
import { seeded } from '../../support/random.mjs';
import { coneRows, solveScs } from '../../support/scs.mjs';

export const sum = (values) => values.reduce((a, b) => a + b, 0);
export const inner = (a, b) => sum(Array.from(a, (value, i) => value * b[i]));
export const range = (n) => Array.from({ length: n }, (_, i) => i);

export function near(actual, expected, tolerance, what = 'value') {
  assert.ok(Math.abs(actual - expected) <= tolerance, `${what}: ${actual} is not ${expected}`);
}

export function allNear(actual, expected, tolerance) {
  assert.equal(actual.length, expected.length);
  for (let i = 0; i < actual.length; i++) near(actual[i], expected[i], tolerance, `entry ${i}`);
}

/** Synthetic returns from one common factor, with a volatility of about `size`. */
export function synthetic(seed, T, n, { size = 0.05, weighted = false } = {}) {
  const random = seeded(seed);
  const traits = range(n).map(() => [0.3 * random(), 1.2 * random() - 0.2, 0.3 + random()]);
  const returns = range(T).map(() => {
    const factor = random.normal();
    return traits.map(([mean, beta, own]) => size * (mean + beta * factor + own * random.normal()));
  });
  const shares = range(T).map(() => 0.1 + random());
  const total = sum(shares);
  const probabilities = weighted ? shares.map((share) => share / total) : undefined;
  return { assets: range(n).map((i) => `A${i + 1}`), returns, probabilities };
}

/** f, r and U, straight from their definitions. */
export function moments({ assets, returns, probabilities }) {
  const f = probabilities ?? returns.map(() => 1 / returns.length);
  const r = assets.map((_, i) => sum(returns.map((row, j) => f[j] * row[i])));
  const U = returns.map((row) => row.map((value, i) => value - r[i]));
  return { T: returns.length, n: assets.length, f, r, U };
}

/** The least and greatest weight of asset i of a synthetic market. */
export function limitsOf({ longOnly, minWeight, maxWeight }, i) {
  const own = (bound) => (typeof bound === 'object' ? bound[`A${i + 1}`] : bound);
  const least = own(minWeight) ?? -Infinity;
  return [longOnly ? Math.max(least, 0) : least, own(maxWeight) ?? Infinity];
}

export function assertHoldable(weights, settings) {
  near(sum(weights), 1, 1e-9, 'the sum of the weights');
  weights.forEach((weight, i) => {
    const [least, most] = limitsOf(settings, i);
    assert.ok(least <= weight && weight <= most, `${weight} is outside [${least}, ${most}]`);
  });
}

/** The budget on the n variables from `column` on, then their bounds. */
function budget(n, column, total, settings) {
  const [A, b] = [range(n).map((i) => [0, column + i, 1]), [total]];
  for (const i of range(n)) {
    limitsOf(settings, i).forEach((limit, side) => {
      if (!Number.isFinite(limit)) return;
      const sign = side ? 1 : -1;
      A.push([b.length, column + i, sign]);
      b.push(sign * limit * total);
    });
  }
  return { A, b };
}

/** The conic problem that closes Section 6, in the variables (y_T, …, y_1, u). */
export function conicForm({ T, n, f, r }, radius, { riskAversion: c0 = 1, ...bounds }) {
  const { A, b } = budget(n, T, radius, bounds);
  const rows = coneRows(T, n, { row: b.length });
  return {
    c: [...f.toReversed().map((share) => c0 * share), ...r.map((value) => -value / radius)],
    A: [...A, ...rows.A],
    b: [...b, ...rows.b],
    cone: { z: 1, l: b.length - 1 + rows.cone.l, q: rows.cone.q },
  };
}

/** The MAD model in the variables (w, y). */
export function madForm({ T, n, f, r, U }, { riskAversion = 1, minRisk, ...bounds }) {
  const { A, b } = budget(n, 0, 1, bounds);
  for (const j of range(T)) {
    for (const sign of [1, -1]) {
      A.push(...U[j].map((value, i) => [b.length, i, sign * value]), [b.length, n + j, -1]);
      b.push(0);
    }
  }
  const c = minRisk
    ? [...r.map(() => 0), ...f]
    : [...r.map((value) => -value), ...f.map((share) => riskAversion * share)];
  return { A, b, c, cone: { z: 1, l: b.length - 1 } };
}

/** Either mean-variance problem, in the variables w. */
export function meanVarianceForm({ T, n, f, r, U }, { minReturn, maxVariance, ...bounds }) {
  const { A, b } = budget(n, 0, 1, bounds);
  if (minReturn !== undefined) {
    A.push(...r.map((value, i) => [b.length, i, -value]));
    b.push(-minReturn);
  }
  const cone = { z: 1, l: b.length - 1 };
  if (maxVariance === undefined) {
    const entry = (i, k) => [i, k, 2 * sum(U.map((row, j) => f[j] * row[i] * row[k]))];
    const P = range(n).flatMap((i) => range(n).map((k) => entry(i, k)));
    return { P, A, b, c: r.map(() => 0), cone };
  }
  b.push(Math.sqrt(maxVariance));
  for (const j of range(T)) {
    A.push(...U[j].map((value, i) => [b.length, i, Math.sqrt(f[j]) * value]));
    b.push(0);
  }
  return { A, b, c: r.map((value) => -value), cone: { ...cone, q: [T + 1] } };
}

/** SCS's status and optimal value, in the sign that the model reports. */
export async function oracle(scenarios, settings) {
  const form = settings.model === 'mad' ? madForm : meanVarianceForm;
  const { status, x, info } = await solveScs(form(moments(scenarios), settings), {
    epsAbs: 1e-9,
    epsRel: 1e-9,
  });
  const objective = settings.maxVariance === undefined ? info.pobj : -info.pobj;
  return { status, objective, weights: x?.slice(0, scenarios.assets.length) };
}
