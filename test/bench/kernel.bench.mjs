// isotonic, project and projectMany beside textbook JavaScript, C, SciPy, SCS and a plain copy.
import { GCProfiler, getHeapStatistics } from 'node:v8';
import { seeded } from '../support/random.mjs';
import { projectionProblem, solveScs } from '../support/scs.mjs';
import { isotonic, project, projectMany } from './kernel/library.mjs';
import { nativePeer, scipyPeer, textbookPava } from './kernel/peers.mjs';
import { race, requireAgreement } from './kernel/race.mjs';
import { OTHER_SHAPES, shape, SHAPES } from './kernel/shapes.mjs';
import { figure, goal, table } from './measure.mjs';

const MILLION = 1e6;
const ALL_SHAPES = [...SHAPES, ...OTHER_SHAPES];
const QUICK = { turns: 2, budget: 10, rounds: 6 };
const native = nativePeer();
const scipy = scipyPeer();

const over = (a, b) => (a === undefined || b === undefined ? undefined : a / b);
const geometricMean = (numbers) =>
  numbers.includes(undefined)
    ? undefined
    : Math.exp(numbers.reduce((sum, number) => sum + Math.log(number), 0) / numbers.length);

/** The goal for the shape that does worst. */
function goalOnEvery(name, rows, ratioOf, target) {
  const direction = target.atLeast === undefined ? -1 : 1;
  const [worst] = rows.toSorted((a, b) => direction * (ratioOf(a) - ratioOf(b)));
  const ratio = ratioOf(worst);
  goal(ratio === undefined ? name : `${name}, worst on ${worst.name}`, ratio, target);
}

/** A point whose z is the shape upside down, with a tenth of its range below zero. */
function point(name, p, q) {
  const values = shape(name, p);
  const [least, most] = [Math.min, Math.max].map((pick) => values.reduce((a, b) => pick(a, b)));
  const z = values.map((entry) => most - (most - least) / 10 - entry);
  return { z, w: seeded(2).normals(q) };
}

const weightsFor = (n) => seeded(3).normals(n).map(Math.exp);

// An engine that has met only one shape compiles for it alone, which would flatter the first rows.
function warmUp() {
  for (const n of [100, 1000, 50_001]) {
    const weights = weightsFor(n);
    for (const name of ALL_SHAPES) {
      const { z, w } = point(name, n, 11);
      for (let entries = 0; entries < 1e5; entries += n) {
        const out = isotonic(z, { increasing: entries === 0 });
        isotonic(z, { increasing: false, weights, out });
        project(z, w);
      }
    }
  }
}

function againstTextbook() {
  const rows = SHAPES.map((name) => {
    const { z, w } = point(name, MILLION, 10);
    const joined = new Float64Array(MILLION + 1).fill(Math.hypot(...w));
    joined.set(z);
    const levels = textbookPava(joined);
    const clipped = levels.subarray(0, -1).map((level) => Math.max(level, 0));
    requireAgreement('textbook PAVA', project(z, w).x, clipped);
    return { name, ...race({ ours: () => project(z, w), textbook: () => textbookPava(z) }) };
  });
  const ratio = ({ ours, textbook }) => ours / textbook;
  console.log();
  goalOnEvery('project / textbook JavaScript PAVA at p = 10⁶', rows, ratio, { atMost: 5 });
  table(
    'project and textbook PAVA, both allocating, p = 10⁶, q = 10 (ms)',
    ['shape', 'project', 'textbook', 'project / textbook'],
    rows.map((row) => [row.name, row.ours, row.textbook, ratio(row)]),
  );
}

/** Times `count` inputs of one shape in turn. A processor learns the branches of a single short one. */
function timeIsotonic(name, n, { weights, count = 1, pace = QUICK } = {}) {
  const all = new Float64Array(count * n);
  const inputs = Array.from({ length: count }, (_, k) => shape(name, n, k + 1));
  inputs.forEach((values, k) => all.set(values, k * n));
  const out = isotonic(inputs.at(-1), { weights });
  const ours = () => {
    for (const values of inputs) isotonic(values, { weights, out });
  };
  const times = race({ ours, native: native?.(all, out.fit, { n, weights }) }, pace);
  const label = `${name}${weights ? ', weighted' : ''}, n = ${figure(n)}`;
  return { name: label, ...times, slowDown: over(times.ours, times.native) };
}

function againstNative() {
  const rows = SHAPES.map((name) => {
    const values = shape(name, MILLION);
    const allocating = race({
      allocating: () => isotonic(values),
      scipy: scipy?.(values, isotonic(values).fit),
    });
    const larger = timeIsotonic(name, 10 * MILLION, { pace: { turns: 1, budget: 0, rounds: 3 } });
    return { ...timeIsotonic(name, MILLION, { pace: {} }), ...allocating, larger, name };
  });
  table(
    'isotonic, n = 10⁶ (ms)',
    [
      'shape',
      'with out',
      'C',
      'C / ours',
      'allocating',
      'SciPy',
      'SciPy / ours',
      'ours / C at 10⁷',
    ],
    rows.map(({ name, ours, native, allocating, scipy, larger }) => [
      ...[name, ours, native, over(native, ours)],
      ...[allocating, scipy, over(scipy, allocating), larger.slowDown],
    ]),
  );
  console.log();
  const speedUp = geometricMean(rows.map((row) => over(row.native, row.ours)));
  goal('C / isotonic at 10⁶, geometric mean', speedUp, { atLeast: 2.5 });
  goalOnEvery('SciPy / isotonic', rows, (row) => over(row.scipy, row.allocating), { atLeast: 3 });
  const growth = (row) => row.larger.ours / 10 / row.ours;
  goalOnEvery('Time per entry at 10⁷ / at 10⁶', rows, growth, { atMost: 2 });
}

function acrossSizes(title, sizes, entries) {
  const columns = [false, true].flatMap((weighted) =>
    sizes.map((n) => {
      const options = {
        weights: weighted ? weightsFor(n) : undefined,
        count: Math.ceil(entries / n),
      };
      const cells = ALL_SHAPES.map((name) => timeIsotonic(name, n, options));
      return { heading: `${figure(n)}${weighted ? ', weighted' : ''}`, cells };
    }),
  );
  const mean = ({ cells }) => geometricMean(cells.map((cell) => cell.slowDown));
  table(
    `isotonic with out / C, by size: ${title}`,
    ['shape', ...columns.map((column) => column.heading)],
    [
      ...ALL_SHAPES.map((name, k) => [name, ...columns.map(({ cells }) => cells[k].slowDown)]),
      ['geometric mean', ...columns.map(mean)],
    ],
  );
  console.log();
  const cells = columns.flatMap((column) => column.cells);
  goalOnEvery('isotonic / C', cells, (cell) => cell.slowDown, { atMost: 1.3 });
}

/** Bytes that one call takes: on the heap, short-lived ones included, and in array buffers. */
function allocation(run) {
  globalThis.gc?.();
  const profiler = new GCProfiler();
  profiler.start();
  const used = () => getHeapStatistics().used_heap_size + process.memoryUsage().arrayBuffers;
  const before = used();
  run();
  const grown = used() - before;
  const collected = ({ beforeGC, afterGC }) =>
    beforeGC.heapStatistics.usedHeapSize - afterGC.heapStatistics.usedHeapSize;
  return Math.max(
    0,
    profiler.stop().statistics.reduce((sum, pause) => sum + collected(pause), grown),
  );
}

/** A copy does not compute y, so the plain loop that does is shown too. */
function subtract(x, z, y) {
  for (let i = 0; i < y.length; i++) y[i] = x[i] - z[i];
}

function timeProject(name, p, q) {
  const { z, w } = point(name, p, q);
  const out = project(z, w);
  const fitted = isotonic(z);
  const contestants = {
    ours: () => project(z, w, { out }),
    fit: () => isotonic(z, { increasing: false, out: fitted }),
    write: () => [out.y.set(z), out.u.set(w), out.v.set(w)],
    loop: () => subtract(out.x, z, out.y),
  };
  const times = race(contestants);
  const kilobytes = [contestants.ours, contestants.fit].map((run) => allocation(run) / 1000);
  return { name, ...times, ratio: times.ours / (times.fit + times.write), kilobytes };
}

function againstIsotonic() {
  const rows = SHAPES.map((name) => timeProject(name, MILLION, 10));
  const longW = { ...timeProject('noise', MILLION, MILLION), name: 'noise, q = 10⁶' };
  table(
    'project with out, p = 10⁶, q = 10 (ms; kB allocated per call)',
    [
      'shape',
      'project',
      'isotonic',
      'copy to y, u, v',
      'ratio',
      'bare y = x − z',
      'project kB',
      'isotonic kB',
    ],
    [...rows, longW].map((row) => [
      row.name,
      row.ours,
      row.fit,
      row.write,
      row.ratio,
      row.loop,
      ...row.kilobytes,
    ]),
  );
  console.log();
  goalOnEvery('project / (isotonic + copy)', rows, (row) => row.ratio, { atMost: 1.5 });
}

async function againstScs() {
  const { z, w } = point('noisy trend', 1e4, 10);
  const out = project(z, w);
  const peer = await solveScs(projectionProblem(z, w), { epsAbs: 1e-7, epsRel: 1e-7 });
  requireAgreement('SCS', [...out.x, ...out.u], peer.x, 1e-4);
  const { ours } = race({ ours: () => project(z, w, { out }) });
  const times = `${figure(peer.ms)} ms at tolerance 1e-7, ${figure(ours)} ms`;
  goal(`SCS / project at p = 10⁴ (${times})`, peer.ms / ours, { atLeast: 20_000 });
}

function shortPoints(p, q) {
  // Many points in turn, since the processor would learn the branches of a few by heart.
  const values = seeded(4).normals(8192 * (p + q));
  const points = [];
  for (let at = 0; at < values.length; at += p + q) {
    points.push([values.slice(at, at + p), values.slice(at + p, at + p + q)]);
  }
  const out = project(...points[0]);
  const all = projectMany(values, { p, q });
  const each = points.flatMap(([z, w]) => [...project(z, w).x]);
  requireAgreement('A loop over project', all.x, each, 0);
  const parts = [...'xuyv'].flatMap((name) => [...all[name]]);
  const contestants = {
    many: () => projectMany(values, { p, q, out: all }),
    loop: () => points.forEach(([z, w]) => project(z, w, { out })),
    allocating: () => points.forEach(([z, w]) => project(z, w)),
    native: native?.(values, parts, { n: p, q }),
  };
  const times = race(contestants, { turns: 5 });
  table(
    `Points of p = ${p}, q = ${q} (ns a point)`,
    ['projectMany', 'project with out', 'project', 'C'],
    [Object.keys(contestants).map((name) => over(times[name], points.length / 1e6))],
  );
  console.log();
  goal('A loop over project / projectMany', times.loop / times.many, { atLeast: 3 });
  goal('projectMany / C', over(times.many, times.native), { atMost: 1.3 });
}

warmUp();
shortPoints(10, 3);
againstNative();
acrossSizes('the same input every time', [100, 1e3, 1e4, 1e5, MILLION], 1);
acrossSizes('a new input every time', [100, 1e3, 1e4], 1e5);
againstTextbook();
againstIsotonic();
await againstScs();
