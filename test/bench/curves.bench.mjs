// `fitCurve` and `predictCurve` beside scikit-learn's IsotonicRegression, on the same numbers.
import { buildSync } from 'esbuild';
import { spawnSync } from 'node:child_process';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { seeded } from '../support/random.mjs';
import { best, goal, table } from './measure.mjs';

const cache = join(import.meta.dirname, '../../.cache/bench');
mkdirSync(cache, { recursive: true });
const outfile = join(cache, 'curves.mjs');
const entryPoints = [join(import.meta.dirname, '../../src/index.ts')];
buildSync({ entryPoints, bundle: true, format: 'esm', packages: 'external', outfile });
const { fitCurve, predictCurve } = await import(pathToFileURL(outfile));
const hasPeer = spawnSync('python3', ['-c', 'import sklearn']).status === 0;

const random = seeded(1);
const noisy = (x) => x + 0.3 * random.normal();
const SHAPES = {
  'Noisy line': { x: random, y: noisy },
  Weighted: { x: random, y: noisy, weight: () => 0.5 + random() },
  'Outcomes of 0 and 1': { x: random, y: (x) => +(random() < x * x) },
  '20 distinct x': { x: () => Math.floor(20 * random()) / 20, y: noisy },
  '10⁴ distinct x': { x: () => Math.floor(1e4 * random()) / 1e4, y: noisy },
  'No noise: every point a knot': { x: random, y: (x) => x * x },
};

function sample(shape, length) {
  const x = Float64Array.from({ length }, shape.x);
  const at = Float64Array.from({ length }, random);
  return { x, y: x.map(shape.y), at, weights: shape.weight && x.map(shape.weight) };
}

function sklearn({ x, y, at, weights }) {
  const file = join(cache, 'curve.bin');
  const parts = [x, y, at, weights].filter(Boolean);
  writeFileSync(file, Buffer.concat(parts.map((part) => Buffer.from(part.buffer))));
  const args = [join(import.meta.dirname, 'curves/sklearn_peer.py'), file, String(x.length)];
  const { status, stdout, stderr } = spawnSync('python3', args, { encoding: 'utf8' });
  rmSync(file);
  if (status !== 0) throw new Error(`scikit-learn failed: ${stderr}`);
  return JSON.parse(stdout);
}

const rows = Object.entries(SHAPES).map(([name, shape]) => {
  const problem = sample(shape, 1e6);
  let curve, predicted;
  const fit = best(() => (curve = fitCurve(problem)), 600, 4);
  const predict = best(() => (predicted = predictCurve(curve, problem.at)), 200, 4);
  const peer = hasPeer ? sklearn(problem) : undefined;
  if (peer?.sample.some((value, i) => !(Math.abs(value - predicted[i]) < 1e-9)))
    throw new Error(`${name}: the predictions differ from scikit-learn's.`);
  const race = (ours, theirs) => [ours, theirs, theirs && theirs / ours];
  return [name, ...race(fit, peer?.fit), ...race(predict, peer?.predict)];
});
const header = ['Fit', 'Prediction'].flatMap((job) => [`${job}, ms`, 'scikit-learn, ms', 'Ratio']);
table('10⁶ unsorted points', ['Data', ...header], rows);
goal("scikit-learn's time over ours, fit", rows[0][3], { atLeast: 3 });
goal("scikit-learn's time over ours, prediction", rows[0][6], { atLeast: 3 });

table(
  'Weighted medians, which scikit-learn does not fit',
  ['Points', 'Fit, ms', 'ns per n log₂ n'],
  [1e4, 1e5, 1e6].map((n) => {
    const problem = { ...sample(SHAPES.Weighted, n), quantile: 0.5 };
    const ms = best(() => fitCurve(problem));
    return [n, ms, (1e6 * ms) / (n * Math.log2(n))];
  }),
);
