// `solve` beside Clarabel's own solve time, which leaves out cvxpy's work of building the problem.
import { buildSync } from 'esbuild';
import { spawnSync } from 'node:child_process';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { best, figure, goal, median, table } from './measure.mjs';
import { denseProgramme } from './programmes/problem.mjs';

const Q = 20;
/** Clarabel's tolerance adds up along the order: at p = 10⁵ the objectives differ by over 1e-6. */
const AGREEMENT = 1e-5;
/** Set MESOC_BENCH_LONG for the races that take minutes. */
const LONG = Boolean(process.env.MESOC_BENCH_LONG);

const cache = join(import.meta.dirname, '../../.cache/bench');
mkdirSync(cache, { recursive: true });
const outfile = join(cache, 'solve.mjs');
const entryPoints = [join(import.meta.dirname, '../../src/solve/index.ts')];
buildSync({ entryPoints, bundle: true, format: 'esm', target: 'es2022', outfile });
const { solve } = await import(pathToFileURL(outfile));
const hasPeer = spawnSync('python3', ['-c', 'import cvxpy, clarabel']).status === 0;

function clarabel(programme, aim) {
  const file = join(cache, 'programme.bin');
  const { cones, constraints } = programme;
  const parts = constraints.flatMap(({ row, equals, atMost }) => [
    row,
    Float64Array.of(equals ?? atMost),
  ]);
  const equalities = constraints.filter((each) => 'equals' in each).length;
  writeFileSync(
    file,
    Buffer.concat([programme[aim], ...parts].map((part) => Buffer.from(part.buffer))),
  );
  const script = join(import.meta.dirname, 'programmes/clarabel_peer.py');
  const args = [script, file, cones[0].p, Q, aim, equalities].map(String);
  const { status, stdout, stderr } = spawnSync('python3', args, { encoding: 'utf8' });
  rmSync(file);
  if (status !== 0) throw new Error(`Clarabel failed: ${stderr}`);
  return JSON.parse(stdout);
}

/** Our time is the best of several. A ratio is given only where the two objectives agree. */
function race(p, rows, aim, { alone = false, ...how } = {}) {
  const programme = denseProgramme(p, Q, rows, aim, how);
  let ours;
  const ms = best(() => (ours = solve(programme)), 300, p * rows > 5e5 || rows > 50 ? 1 : 20);
  if (ours.status !== 'solved') throw new Error(`p = ${p} with ${rows} rows: ${ours.reason}`);
  const cells = [p, how.bounds ? `${figure(rows)} inequalities` : rows, aim, ours.iterations, ms];
  if (alone) return [...cells, 'not run', ''];
  if (!hasPeer) return [...cells, undefined, undefined];
  const peer = clarabel(programme, aim);
  const difference = Math.abs(peer.objective - ours.objective) / (1 + Math.abs(ours.objective));
  if (peer.status !== 'optimal') return [...cells, peer.ms, peer.status];
  return [
    ...cells,
    peer.ms,
    difference <= AGREEMENT ? peer.ms / ms : `objectives differ by ${difference}`,
  ];
}

const AIMS = ['nearest', 'cost'];
const HEADER = ['p', 'Rows', 'Objective', 'Newton steps', 'MESOC, ms', 'Clarabel, ms', 'Ratio'];
const report = (title, sizes) =>
  table(
    title,
    HEADER,
    AIMS.flatMap((aim) => sizes.map(([p, rows, how]) => race(p, rows, aim, how))),
  );

const headline = AIMS.map((aim) => [1, 2, 3].map((seed) => race(20_000, 10, aim, { seed })));
table(`Three seeds at p = 20,000, q = ${Q}`, HEADER, headline.flat());
headline.forEach((races, k) => {
  const ratios = races.map((cells) => cells.at(-1)).filter(Number.isFinite);
  goal(`Clarabel's time over ours, ${AIMS[k]}`, median(ratios), { atLeast: [50, 10][k] });
});

// At a million Clarabel needs minutes and several gigabytes.
report('By length', [
  [100, 10],
  [1e3, 10],
  [1e4, 10],
  [1e5, 10],
  [1e6, 10, { alone: !LONG }],
]);
report('By rows', [
  [1000, 1],
  [1000, 30],
  [1000, 100],
  [1000, 300],
  [500, 1000, { bounds: true }],
  ...(LONG ? [[2000, 1000]] : []),
]);

// A process of its own, since the peak of this one has been set by now.
const probe = `
  const { solve } = await import(${JSON.stringify(pathToFileURL(outfile))});
  const { denseProgramme } = await import(${JSON.stringify(new URL('programmes/problem.mjs', import.meta.url))});
  const programme = denseProgramme(1e5, ${Q}, 50, 'nearest');
  const before = process.memoryUsage.rss();
  solve(programme);
  console.log((1024 * process.resourceUsage().maxRSS - before) / (8 * 50 * 1e5));`;
const { stdout } = spawnSync(process.execPath, ['--input-type=module', '-e', probe]);
goal("Peak memory of a solve over the rows' own, 50 rows of 10⁵", parseFloat(stdout), {
  atMost: 3,
});
