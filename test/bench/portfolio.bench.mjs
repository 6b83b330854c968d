// The MESOC model beside SCS and the MAD model, on synthetic daily returns. Each figure for time and
// memory comes from a process of its own, so that one task's peak does not hide another's.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { loadScs, solveScs } from '../support/scs.mjs';
import { conicForm, moments, synthetic } from '../unit/portfolio/support.mjs';
import { best, figure, goal, once, table } from './measure.mjs';

const [ROWS, ASSETS] = [2500, 100];
const SETTINGS = { riskAversion: 3 };
/** SCS gets the loosest tolerance at which its weights are this close to the closed form's. */
const ACCURACY = 1e-4;
/** A run of SCS that is stopped after this long gives a lower bound on its time. */
const SCS_SECONDS = 20;

const [task, rows] = process.argv.slice(2);
const bundle = new URL('../../.cache/bench-portfolio.mjs', import.meta.url);
if (!task) {
  const { build } = await import('esbuild');
  await build({
    stdin: {
      contents: "export * from './portfolio'; export * from './problems/portfolio/prepare';",
      resolveDir: fileURLToPath(new URL('../../src', import.meta.url)),
    },
    outfile: fileURLToPath(bundle),
    bundle: true,
    format: 'esm',
    packages: 'external',
  });
}
const { optimisePortfolio, preparePortfolio, solveConicPortfolio } = await import(bundle);

const market = (T) => synthetic(1, T, ASSETS, { size: 0.01 });

async function solve(scenarios, settings) {
  const result = await optimisePortfolio(scenarios, { ...SETTINGS, ...settings });
  assert.equal(result.status, 'solved');
  return result;
}

function csvOf({ assets, returns }) {
  const date = (j) => new Date(Date.UTC(1950, 0, 1 + j)).toISOString().slice(0, 10);
  const lines = returns.map((row, j) => [date(j), ...row.map((value) => value.toFixed(6))].join());
  return [`Date,${assets}`, ...lines].join('\n');
}

const TASKS = {
  'Read the CSV': [csvOf, preparePortfolio],
  'MESOC, with the search for j*': [(scenarios) => scenarios, solve],
  'Mean-variance': [(scenarios) => scenarios, (scenarios) => solve(scenarios, { model: 'mv' })],
  MAD: [(scenarios) => scenarios, (scenarios) => solve(scenarios, { model: 'mad' })],
};

async function measureTask() {
  const [inputOf, run] = TASKS[task];
  // A small problem first, so that loading HiGHS is not counted.
  await run(inputOf(market(300)));
  const input = inputOf(market(Number(rows)));
  globalThis.gc();
  const { ms } = await once(() => run(input));
  console.log(JSON.stringify([ms, process.resourceUsage().maxRSS / 1024]));
}

async function scsAtAccuracy(problem, weights, radius) {
  await loadScs();
  for (let eps = 1e-4; ; eps /= 10) {
    const settings = { epsAbs: eps, epsRel: eps, maxIters: 1e7, timeLimitSecs: SCS_SECONDS };
    const { status, x, ms } = await solveScs(problem, settings);
    const error = Math.max(...weights.map((weight, i) => Math.abs(weight - x[ROWS + i] / radius)));
    if (error <= ACCURACY || status !== 'solved') return { ms, eps, error, status };
    assert.ok(eps > 1e-12, 'SCS and the closed form disagree');
  }
}

async function compare() {
  const scenarios = market(ROWS);
  const { scenario, weights } = await solve(scenarios);
  const data = moments(scenarios);
  const radius = Math.hypot(...data.U[scenario - 1]);
  // Both start from r and ‖U_j*‖, and both end with the point (y, u).
  const problem = { r: Float64Array.from(data.r), radius, T: ROWS, ...SETTINGS, longOnly: false };
  const closed = solveConicPortfolio(problem).weights;
  assert.ok(closed.every((weight, i) => Math.abs(weight - weights[i]) < 1e-12));
  const ours = best(() => solveConicPortfolio(problem));
  const scs = await scsAtAccuracy(conicForm(data, radius, SETTINGS), closed, radius);
  const pinned = [];
  while (pinned.length < 10) pinned.push((await once(() => solve(scenarios, { scenario }))).ms);
  const peer = `SCS at ${scs.eps.toExponential(0)} (${scs.status}, weights off by ${scs.error.toExponential(0)})`;
  table(
    `The conic form for a given j*, ${figure(ROWS)} days × ${ASSETS} assets`,
    ['Method', 'ms'],
    [
      ['Closed form', ours],
      [peer, scs.ms],
      ['Closed form from the raw returns, with checks and deviations', Math.min(...pinned)],
    ],
  );

  const sizes = [ROWS, 10 * ROWS];
  const inChild = (name, T) =>
    JSON.parse(execFileSync(process.execPath, ['--expose-gc', import.meta.filename, name, T]));
  const results = Object.keys(TASKS).map((name) => [
    name,
    ...sizes.flatMap((T) => inChild(name, T)),
  ]);
  const header = sizes.flatMap((T) => [`${figure(T)} rows: ms`, 'peak MiB']);
  table(
    `One call on ${ASSETS} assets; the peak is the whole process's`,
    ['Task', ...header],
    results,
  );
  console.log();
  goal('SCS ÷ closed form, for a given j*', scs.ms / ours, { atLeast: 1000 });
  goal('One MAD solve ÷ the whole search for j*', results[3][1] / results[1][1], { atLeast: 1 });
}

const BOUNDS = {
  '−2% to 4%': { minWeight: -0.02, maxWeight: 0.04 },
  '0 to 5%': { minWeight: 0, maxWeight: 0.05 },
  '0.5% to 1.5%': { minWeight: 0.005, maxWeight: 0.015 },
};

/** The runs take turns, so that a busy moment does not favour one of them. */
async function compareBounds() {
  const scenarios = market(ROWS);
  const cases = [{}, ...Object.values(BOUNDS)];
  const results = [];
  for (const model of ['mesoc', 'mv', 'mad']) {
    const least = cases.map(() => Infinity);
    for (let round = 0; round < (model === 'mad' ? 2 : 10); round++) {
      for (const [k, bounds] of cases.entries()) {
        const start = process.cpuUsage();
        const { weights } = await solve(scenarios, { model, ...bounds });
        const { user, system } = process.cpuUsage(start);
        least[k] = Math.min(least[k], (user + system) / 1000);
        assert.ok(
          weights.every((weight) => !(weight < bounds.minWeight || weight > bounds.maxWeight)),
        );
      }
    }
    results.push([model, ...least]);
  }
  const title = `Bounds on the weights, ${figure(ROWS)} days × ${ASSETS} assets, in ms of CPU time`;
  table(title, ['Model', 'none', ...Object.keys(BOUNDS)], results);
  console.log();
  for (const [model, free, ...bounded] of results)
    goal(`The slowest bounds ÷ none, ${model}`, Math.max(...bounded) / free, { atMost: 2 });
}

await (task ? measureTask() : compareBounds().then(compare));
