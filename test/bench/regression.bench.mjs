// How often `fit` ends in a limit or claims too much, and its speed beside Clarabel.
import { buildSync } from 'esbuild';
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { seeded } from '../support/random.mjs';
import * as families from '../unit/solve/regression/families.mjs';
import { judge } from '../unit/solve/regression/judge.mjs';
import { best, goal, median, table } from './measure.mjs';

const SEEDS = Number(process.env.REGRESSION_SEEDS ?? 300);

const outfile = join(import.meta.dirname, '../../.cache/bench/regression.mjs');
const entryPoints = [join(import.meta.dirname, '../../src/solve/index.ts')];
buildSync({ entryPoints, bundle: true, format: 'esm', target: 'es2022', outfile });
const { fit } = await import(pathToFileURL(outfile));

/** For each problem, Clarabel's runs on the norm and on its square. */
function clarabel(problems) {
  if (spawnSync('python3', ['-c', 'import cvxpy, clarabel']).status !== 0) return undefined;
  const script = join(import.meta.dirname, 'regression/clarabel_peer.py');
  const input = JSON.stringify(problems);
  const { status, stdout, stderr } = spawnSync('python3', [script], { input, encoding: 'utf8' });
  if (status !== 0) throw new Error(`Clarabel failed: ${stderr}`);
  return JSON.parse(stdout);
}

function race() {
  const cases = Object.entries({
    'noise 1': {},
    'noise 0.01, ‖u‖ free': { noise: 0.01, normU: 0.5 },
    'noise 0.01, ‖u‖ held back': { noise: 0.01, normU: 3 },
    'noise 10': { noise: 10 },
    'columns scaled by 10^±2': { decadesApart: 2 },
  });
  const problems = cases.map(([, how], seed) => families.laggedProblem(seeded(seed), how));
  const peers = clarabel(problems);
  const rows = problems.map((problem, k) => {
    const { reason, residualNorm, blocks } = fit(problem);
    if (reason) throw new Error(reason);
    const ms = best(() => fit(problem), 1000);
    const agreeing = peers?.[k].filter(
      (run) => Math.abs(run.residualNorm / residualNorm - 1) < 1e-6,
    );
    if (agreeing?.length === 0) throw new Error(`The residuals differ on ${cases[k][0]}.`);
    const peer = agreeing && Math.min(...agreeing.map((run) => run.ms));
    return [cases[k][0], blocks.length - 1, ms, peer, peer && peer / ms];
  });
  const header = ['Case', 'Blocks', 'fit with its QR, ms', 'Clarabel after the QR, ms', 'Ratio'];
  table('600 × 300 lags of a random walk, p = 150', header, rows);
  goal("Clarabel's time over ours, median", peers && median(rows.map((row) => row[4])), {
    atLeast: 1,
  });
}

function sweep(title, group) {
  const counted = ['limit', 'cut', 'cutAbove', 'solvedAbove', 'falseBound', 'worseThanZero'];
  const rows = Object.entries(group).map(([name, family]) => {
    const verdicts = Array.from({ length: SEEDS }, (_, seed) => {
      const problem = families.problemFrom(family, seeded(seed));
      return judge(problem, fit(problem));
    });
    return [name, ...counted.map((key) => verdicts.filter((verdict) => verdict[key]).length)];
  });
  const faults = ['Solved above the optimum', 'False bound', 'Worse than zero'];
  table(
    `${title}, ${SEEDS} of each`,
    ['Columns', 'Limit', 'Rank cut', 'Of those, above the optimum', ...faults],
    rows,
  );
  const wrong = rows.flatMap((row) => row.slice(-3)).reduce((sum, count) => sum + count);
  goal('Faults that 200 digits find', wrong, { atMost: 0 });
}

race();
sweep('Ordinary problems', families.ORDINARY);
sweep('Ill-conditioned problems', families.ILL_CONDITIONED);
