// The slice and regression beside SCS. SCS gets the loosest tolerance at which it is as accurate as
// ACCURACY asks, and only its own set-up and solve are timed.
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { seeded } from '../support/random.mjs';
import { coneRows, loadScs, solveScs } from '../support/scs.mjs';
import {
  dot,
  plantedRegression,
  randomSlice,
  regressionForScs,
  sliceForScs,
} from '../unit/solve/problems.mjs';
import { best, figure, goal, once, table } from './measure.mjs';

/** The largest error in an entry of the solution, relative to its largest entry. */
const ACCURACY = 1e-6;
/** SCS reaches this much sooner, so regression is timed at both. */
const ROUGH_ACCURACY = 1e-4;
/** A run of SCS that is stopped after this long gives a lower bound on its time. */
const SCS_SECONDS = 6;

const bundle = new URL('../../.cache/bench-solvers.mjs', import.meta.url);
await build({
  entryPoints: [fileURLToPath(new URL('../../src/solve/index.ts', import.meta.url))],
  outfile: fileURLToPath(bundle),
  bundle: true,
  format: 'esm',
});
const { fit, projectOntoSlice } = await import(bundle);
await loadScs();

function errorOf(found, exact) {
  const most = (values) => values.reduce((a, b) => Math.max(a, Math.abs(b)), 0);
  return most(exact.map((entry, i) => entry - found?.[i])) / most(exact);
}

const exponential = (value) => value.toExponential(0);

async function scsAtAccuracy(problem, exact, accuracy = ACCURACY) {
  for (let eps = 10 * accuracy; ; eps /= 10) {
    const settings = { epsAbs: eps, epsRel: eps, maxIters: 1e7, timeLimitSecs: SCS_SECONDS };
    const { x, ms } = await solveScs(problem, settings);
    const error = errorOf(x, exact);
    const reached = error <= accuracy;
    if (reached || ms > 1000 * SCS_SECONDS || eps < 1e-12) return { ms, error, reached };
  }
}

const bounded = (value, { reached }) => `${reached ? '' : '> '}${figure(value)}`;

const qualifier = (finished) => (finished ? '' : ' (a lower bound: SCS was stopped)');

function requireSolved(result) {
  if (result.status !== 'solved') throw new Error(result.reason);
  return result;
}

async function slices() {
  const rows = [];
  let ratio;
  let finished;
  for (const p of [100, 1000, 10_000]) {
    const problem = randomSlice(seeded(p), p, 10);
    const solve = (method) =>
      projectOntoSlice(problem.z, problem.w, problem.hyperplane, { method });
    const direct = requireSolved(solve('direct'));
    const exact = [...direct.x, ...direct.u];
    const ms = best(() => solve('direct'));
    const { result: dykstra, ms: dykstraMs } = await once(() => solve('dykstra'));
    const scs = await scsAtAccuracy(sliceForScs(problem), exact);
    ratio = scs.ms / ms;
    finished = scs.reached;
    rows.push([
      p,
      ms,
      direct.projections,
      dykstraMs,
      bounded(dykstra.projections, { reached: dykstra.status === 'solved' }),
      exponential(errorOf([...dykstra.x, ...dykstra.u], exact)),
      bounded(scs.ms, scs),
      exponential(scs.error),
      bounded(ratio, scs),
    ]);
  }
  const direct = ['direct ms', 'projections'];
  const dykstra = ['Dykstra ms', 'projections', 'error'];
  const header = ['p', ...direct, ...dykstra, 'SCS ms', 'error', 'SCS / direct'];
  table('Cone ∩ hyperplane, q = 10 (errors are against the direct method)', header, rows);
  goal(`SCS / direct at p = 10,000${qualifier(finished)}`, ratio, { atLeast: 1000 });
}

/** The other way to hand SCS a regression: minimise ½βᵀAᵀAβ − bᵀAβ. Returns the time to form it. */
function normalEquations({ A, b, p }) {
  const n = A[0].length;
  const gram = Array.from({ length: n }, () => new Float64Array(n));
  const ms = best(() => {
    for (const sums of gram) sums.fill(0);
    for (const row of A) for (let j = 0; j < n; j++) addProducts(gram[j], row, j);
  });
  const P = gram.flatMap((sums, j) => Array.from(sums, (sum, k) => [j, k, sum]));
  const column = (j) => A.map((row) => row[j]);
  const c = gram.map((_, j) => -dot(column(j), b));
  return { problem: { P, c, ...coneRows(p, n - p) }, ms };
}

function addProducts(sums, row, j) {
  const entry = row[j];
  for (let k = j; k < row.length; k++) sums[k] += entry * row[k];
}

async function regressions() {
  const rows = [];
  const runs = [];
  for (const [p, decades] of [
    [190, 0],
    [100, 0],
    [190, 2],
  ]) {
    const random = seeded(p + decades);
    const scales = Array.from({ length: 200 }, () => 10 ** (decades * (2 * random() - 1)));
    const problem = plantedRegression(random, 2000, p, scales, 'boundary');
    const { x, u } = requireSolved(fit(problem));
    const ms = best(() => fit(problem), 1000);
    const ours = [`${p} + ${200 - p}`, decades ? `10^±${decades}` : 'equal', ms];
    const error = exponential(errorOf([...x, ...u], problem.beta));
    const normal = normalEquations(problem);
    for (const accuracy of [ROUGH_ACCURACY, ACCURACY]) {
      const onRows = await scsAtAccuracy(regressionForScs(problem), problem.beta, accuracy);
      const onGram = await scsAtAccuracy(normal.problem, problem.beta, accuracy);
      const peers = [onRows, { ...onGram, ms: onGram.ms + normal.ms }];
      const cells = peers.flatMap((peer) => [bounded(peer.ms, peer), bounded(peer.ms / ms, peer)]);
      rows.push([...ours, error, exponential(accuracy), ...cells]);
      runs.push(...peers.map((peer, form) => ({ ...peer, form, accuracy, ratio: peer.ms / ms })));
    }
  }
  const peers = ['error asked of SCS', 'SCS on A, ms', '/ fit', 'AᵀA and SCS on it, ms', '/ fit'];
  const header = ['p + q', 'column scales', 'fit ms', 'fit error', ...peers];
  table('Regression, 2,000 × 200 (errors are against the planted solution)', header, rows);
  ['A', 'AᵀA'].forEach((name, form) => {
    const [worst] = runs
      .filter((run) => run.form === form && run.accuracy === ACCURACY)
      .sort((a, b) => a.ratio - b.ratio);
    const label = `SCS on ${name} / fit at ${exponential(ACCURACY)}, least favourable row`;
    goal(label + qualifier(worst.reached), worst.ratio, { atLeast: 5 });
  });
}

/** What `fit` holds between iterations, once its garbage is collected. */
function memory() {
  const held = () => {
    // The second collection waits for the buffers that the first one released.
    globalThis.gc();
    globalThis.gc();
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    return heapUsed + arrayBuffers;
  };
  const measure = ([m, p, q]) => {
    const random = seeded(m);
    const A = Array.from({ length: m }, () => random.normals(p + q));
    const problem = { A, b: random.normals(m), p };
    const before = held();
    let most = 0;
    requireSolved(fit(problem, { onProgress: () => (most = Math.max(most, held() - before)) }));
    const bytes = 8 * m * (p + q);
    return [`${figure(m)} × ${figure(p + q)}`, bytes / 1e6, most / 1e6, most / bytes];
  };
  const shapes = [
    [2000, 190, 10],
    [20, 10_000, 10_000],
    [20, 40_000, 40_000],
  ];
  table('Memory held by fit', ['A', 'A, MB', 'fit, MB', 'fit / A'], shapes.map(measure));
}

await slices();
await regressions();
if (globalThis.gc) memory();
