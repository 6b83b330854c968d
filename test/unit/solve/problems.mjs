// Problems for the solvers' tests and benchmark, and their translations for SCS.
import { coneRows, projectionProblem } from '../../support/scs.mjs';

export const dot = (a, b) => a.reduce((sum, entry, i) => sum + entry * b[i], 0);

/** `count` rows of normal entries, with each column times its scale. */
export const randomRows = (random, count, scales) =>
  Array.from({ length: count }, () =>
    Float64Array.from(scales, (scale) => scale * random.normal()),
  );

/** A random point, and a random hyperplane through a random point of the cone. */
export function randomSlice(random, p, q) {
  const u = random.normals(q);
  const x = random.normals(p).map((entry) => Math.abs(entry) + Math.hypot(...u));
  const normal = { z: random.normals(p), w: random.normals(q) };
  const offset = dot(normal.z, x.sort().reverse()) + dot(normal.w, u);
  return { z: random.normals(p), w: random.normals(q), hyperplane: { ...normal, offset } };
}

/**
 * A regression whose solution `beta` is known. The columns are bent along the residual until the
 * gradient is a chosen member of the dual cone, orthogonal to `beta`. `tail` says where (xₚ, u)
 * lies in the Lorentz cone: 'inside', 'boundary' or 'apex'.
 */
export function plantedRegression(random, m, p, scales, tail) {
  const n = scales.length;
  const beta = new Float64Array(n);
  const gradient = new Float64Array(n);
  const u = random.normals(n - p).map((entry, j) => entry / Math.max(1, scales[p + j]));
  const normU = Math.hypot(...u);
  if (tail !== 'apex') beta.set(u, p);
  beta[p - 1] = { inside: 2 * normU + 1, boundary: normU, apex: 0 }[tail];
  if (tail !== 'inside') {
    const strength = Math.min(
      scales[p - 1],
      ...u.map((e, j) => scales[p + j] / Math.abs(e / normU)),
    );
    u.forEach((entry, j) => (gradient[p + j] = (-strength * entry) / normU));
    gradient[p - 1] = tail === 'apex' ? 2 * strength : strength;
  }
  for (let j = p - 2; j >= 0; j--) {
    const tied = random() < 0.6;
    beta[j] = beta[j + 1] + (tied ? 0 : 0.1 + random());
    const partialSum = tied ? (0.1 + random()) * Math.min(scales[j], scales[j + 1]) : 0;
    gradient[j] += partialSum;
    gradient[j + 1] -= partialSum;
  }
  const A = randomRows(random, m, scales);
  const residual = random.normals(m);
  const squares = dot(residual, residual);
  for (let j = 0; j < n; j++) {
    const bend = (gradient[j] - A.reduce((sum, row, i) => sum + row[j] * residual[i], 0)) / squares;
    A.forEach((row, i) => (row[j] += bend * residual[i]));
  }
  const b = A.map((row, i) => dot(row, beta) - residual[i]);
  return { A, b, p, beta, residualNorm: Math.sqrt(squares) };
}

export function sliceForScs({ z, w, hyperplane }) {
  const { P, c } = projectionProblem(z, w);
  const { A, b, cone } = coneRows(z.length, w.length, { row: 1 });
  const plane = [...hyperplane.z, ...hyperplane.w].map((entry, j) => [0, j, entry]);
  return { P, c, A: [...plane, ...A], b: [hyperplane.offset, ...b], cone: { ...cone, z: 1 } };
}

/** Minimise ½‖r‖² subject to Aβ − r = b. The solution is β followed by r. */
export function regressionForScs({ A, b, p, weights }) {
  const [m, n] = [A.length, A[0].length];
  const inCone = coneRows(p, n - p, { row: m });
  const equations = A.flatMap((row, i) => [
    ...Array.from(row, (e, j) => [i, j, e]),
    [i, n + i, -1],
  ]);
  return {
    P: A.map((_, i) => [n + i, n + i, weights?.[i] ?? 1]),
    c: new Array(n + m).fill(0),
    A: [...equations, ...inCone.A],
    b: [...b, ...inCone.b],
    cone: { ...inCone.cone, z: m },
  };
}
