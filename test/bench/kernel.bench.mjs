// isotonic and project beside textbook JavaScript, C, SciPy, SCS and a plain copy.
import { GCProfiler, getHeapStatistics } from 'node:v8';
import { seeded } from '../support/random.mjs';
import { projectionProblem, solveScs } from '../support/scs.mjs';
import { isotonic, project } from './kernel/library.mjs';
import { nativePeer, scipyPeer, textbookPava } from './kernel/peers.mjs';
import { race, requireAgreement } from './kernel/race.mjs';
import { OTHER_SHAPES, shape, SHAPES } from './kernel/shapes.mjs';
import { figure, goal, table } from './measure.mjs';

const MILLION = 1e6;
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

// An engine that has met only one shape compiles for it alone, which would flatter the first rows.
function warmUp() {
  for (const name of [...SHAPES, ...OTHER_SHAPES]) {
    const { z, w } = point(name, 50_001, 11);
    for (let round = 0; round < 3; round++) {
      isotonic(z, { increasing: round === 0 });
      project(z, w);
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

function timeIsotonic(name, n, { weights, pace } = {}) {
  const values = shape(name, n);
  const { fit } = isotonic(values, { weights });
  const out = isotonic(values);
  // Until the collector has freed some results, each call pays for pages fresh from the system.
  const calls = n < MILLION ? Math.min(2e7 / n, 2e4) : 0;
  for (let call = 0; call < calls; call++) isotonic(values);
  const contestants = {
    reusing: () => isotonic(values, { weights, out }),
    allocating: () => isotonic(values, { weights }),
    native: native?.(values, fit, weights),
    scipy: scipy?.(values, fit, weights),
    copy: () => out.fit.set(values),
  };
  return { name, ...race(contestants, pace) };
}

function isotonicTable(title, rows) {
  table(
    title,
    ['shape', 'with out', 'C', 'C / ours', 'allocating', 'SciPy', 'SciPy / ours', 'copy'],
    rows.map(({ name, reusing, native, allocating, scipy, copy }) => [
      name,
      ...[reusing, native, over(native, reusing)],
      ...[allocating, scipy, over(scipy, allocating)],
      copy,
    ]),
  );
  console.log();
}

function againstNative() {
  const rows = SHAPES.map((name) => timeIsotonic(name, MILLION));
  const speedUp = (row) => over(row.native, row.reusing);
  const slowDown = (row) => over(row.reusing, row.native);
  isotonicTable('isotonic, n = 10⁶ (ms)', rows);
  goal('C / isotonic, geometric mean', geometricMean(rows.map(speedUp)), { atLeast: 1.5 });
  goalOnEvery('isotonic / C', rows, slowDown, { atMost: 1.5 });
  goalOnEvery('SciPy / isotonic', rows, (row) => over(row.scipy, row.allocating), { atLeast: 3 });

  const pace = { turns: 1 };
  const others = OTHER_SHAPES.map((name) => timeIsotonic(name, MILLION, { pace }));
  const weights = seeded(3).normals(MILLION).map(Math.exp);
  for (const name of ['noise', 'sorted']) {
    others.push({ ...timeIsotonic(name, MILLION, { weights, pace }), name: `${name}, weighted` });
  }
  isotonicTable('isotonic on other shapes and with weights, n = 10⁶ (ms)', others);
  return rows;
}

function acrossSizes(atMillion) {
  const sizes = [10, 100, 1e3, 1e4, 1e5, MILLION, 1e7];
  const timed = sizes.map((n) =>
    n === MILLION
      ? atMillion
      : SHAPES.map((name) =>
          timeIsotonic(name, n, { pace: { turns: 1, budget: 20, rounds: n > MILLION ? 2 : 10 } }),
        ),
  );
  const columns = ['reusing', 'native', 'allocating', 'scipy', 'copy'];
  const perEntry = (k, column) =>
    over(geometricMean(timed[k].map((row) => row[column])), sizes[k] / 1e6);
  table(
    'isotonic by size, geometric mean of the eight shapes (ns per entry)',
    ['n', 'with out', 'C', 'allocating', 'SciPy', 'copy'],
    sizes.map((n, k) => [n, ...columns.map((column) => perEntry(k, column))]),
  );
  const growth = (row) => row.reusing / 10 / atMillion[SHAPES.indexOf(row.name)].reusing;
  console.log();
  goalOnEvery('Time per entry at 10⁷ / at 10⁶', timed.at(-1), growth, { atMost: 2 });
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

function smallCalls() {
  // Many points in turn, since the processor would learn the branches of one by heart.
  const random = seeded(4);
  const points = Array.from({ length: 4096 }, () => [random.normals(10), random.normals(3)]);
  const out = project(...points[0]);
  const times = race({
    'with out': () => points.forEach(([z, w]) => project(z, w, { out })),
    allocating: () => points.forEach(([z, w]) => project(z, w)),
  });
  for (const [name, ms] of Object.entries(times)) {
    const rate = figure((1000 * points.length) / ms);
    console.log(`- project at p = 10, q = 3, ${name}: ${rate} calls per second`);
  }
}

warmUp();
againstTextbook();
acrossSizes(againstNative());
againstIsotonic();
await againstScs();
smallCalls();
