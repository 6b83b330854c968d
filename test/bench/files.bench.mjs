// Whole commands on large files, start-up included, and files on either side of each limit.
import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { require as requireTs } from 'tsx/cjs/api';
import { npm, root } from '../../scripts/lib/cache.mjs';
import { pointLines, pointText } from './editor/texts.mjs';
import { goal, median, table } from './measure.mjs';

const { LIMITS } = requireTs('../../src/read/limits.ts', import.meta.url);
const { readNumpy } = requireTs('../../src/read/npy/read.ts', import.meta.url);
const { npyPieces } = requireTs('../../src/read/npy/write.ts', import.meta.url);

npm(root, 'run', '--silent', 'build');
const folder = fs.mkdtempSync(join(tmpdir(), 'mesoc-'));
const peers = join(import.meta.dirname, 'files');

function save(name, ...pieces) {
  const file = join(folder, name);
  fs.rmSync(file, { force: true });
  for (const piece of pieces) fs.appendFileSync(file, piece);
  return file;
}

// On Linux, maxRSS starts from the parent's size, so the kernel's own mark is read instead.
const PEAK = save(
  'peak.cjs',
  `process.on('exit', () => console.error('peak', process.platform === 'linux'
    ? /VmHWM:\\s*(\\d+)/.exec(require('fs').readFileSync('/proc/self/status', 'utf8'))[1]
    : process.resourceUsage().maxRSS));`,
);

/** Runs a program whose output is read and dropped, after `stall` milliseconds. */
async function timed(program, args, { stall = 0, exit = 0 } = {}) {
  const start = performance.now();
  const child = spawn(program, args, { cwd: folder, timeout: 300_000 });
  const closed = once(child, 'close');
  let said = '';
  child.stderr.on('data', (chunk) => (said += chunk));
  await pause(stall);
  child.stdout.resume();
  assert.equal((await closed)[0], exit, said);
  const peak = Number(/peak (\d+)/.exec(said)?.[1]) / 1024;
  return { seconds: (performance.now() - start) / 1000, peak, said };
}

const project = (args, options) =>
  timed(process.execPath, ['-r', PEAK, join(root, 'dist/cli.cjs'), 'project', ...args], options);

/** The median seconds of each, taken in turns. */
async function race(...runs) {
  const times = runs.map(() => []);
  for (let round = 0; round < 9; round++)
    for (const [i, run] of runs.entries()) times[i].push((await run()).seconds);
  return times.map(median);
}

const lines = (count) =>
  save('a.jsonl', ...Array.from({ length: count / 1e5 }, (_, i) => pointLines(1e5, i + 1, 10, 3)));

const array = (length) => {
  const values = new Float64Array(length).map((_, i) => Math.sin(i * i) + 3 - (2 * i) / length);
  return save('a.npy', ...npyPieces({ shape: [length], values }));
};

async function againstPeers() {
  const file = lines(1e5);
  const [ours, bare] = await race(
    () => project([file]),
    () => timed(process.execPath, [join(peers, 'lines-peer.cjs'), file]),
  );
  const rows = [['10⁵ JSON Lines, p = 10, q = 3', ours, bare]];

  const [input, p] = [array(1e7), String(1e7 - 10)];
  const runs = [() => project([input, '--p', p, '--out', 'ours.npz'])];
  if (spawnSync('python3', ['-c', 'from scipy.optimize import isotonic_regression']).status === 0)
    runs.push(() => timed('python3', [join(peers, 'numpy_peer.py'), input, p, 'peer.npz']));
  const [arrays, scipy] = await race(...runs);
  for (const name of scipy ? 'xuyv' : '') {
    const [a, b] = ['ours.npz', 'peer.npz'].map(
      (file) => readNumpy(fs.readFileSync(join(folder, file))).get(name)().values,
    );
    assert.ok(a.length === b.length && a.every((value, i) => Math.abs(value - b[i]) < 1e-9), name);
  }
  rows.push(['10⁷ entries from .npy to .npz', arrays, scipy]);
  table('Whole commands, in seconds', ['Job', 'mesoc project', 'Peer'], rows);
  goal('A script that only parses and prints, over ours', bare / ours, { atLeast: 0.75 });
  goal('NumPy and SciPy over ours', scipy && scipy / arrays, { atLeast: 1.5 });
}

async function growth() {
  const rows = [];
  for (const [label, write, options] of [
    ['A point of 10⁶ numbers', () => save('a.json', pointText(1e6))],
    ['A point of 10⁷ numbers', () => save('a.json', pointText(1e7))],
    ['10⁵ JSON Lines', () => lines(1e5)],
    ['10⁶ JSON Lines, unread for the first 5 s', () => lines(1e6), { stall: 5000 }],
  ]) {
    const { seconds, peak } = await project([write()], options);
    rows.push([label, seconds, peak]);
  }
  table('Time and memory', ['Input', 'Seconds', 'Peak MiB'], rows);
  goal('Time for ten times the numbers', rows[1][1] / rows[0][1], { atMost: 15 });
  goal('Memory for ten times the numbers', rows[1][2] / rows[0][2], { atMost: 10 });
  goal('Memory for ten times the lines', rows[3][2] / rows[2][2], { atMost: 1.5 });
}

/** Each takes a size, and gives arguments that have it. */
const SIZED = [
  ['bytes', LIMITS.bytes, (n) => [save('a.json', '[[1],', ' '.repeat(n - 8), '[]]')]],
  ['numbers', LIMITS.numbers, (n) => [save('a.json', `[[${'1,'.repeat(n - 3)}1,4,7],[]]`)]],
  ['numbers in .npy', LIMITS.numbers, (n) => [array(n), '--p', '5', '--out', 'a.npz']],
  [
    'values',
    LIMITS.values,
    (n) => [save('a.json', `{"z":[1],"w":[],"a":[${'"",'.repeat(n - 5)}""]}`)],
  ],
  [
    'nesting',
    LIMITS.nesting,
    (n) => [save('a.json', `{"z":[1],"w":[],"a":${'['.repeat(n - 1)}""${']'.repeat(n - 1)}}`)],
  ],
];

async function limits() {
  const rows = [];
  for (const [name, limit, write] of SIZED) {
    const at = await project(write(limit));
    const above = await project(write(limit + 1), { exit: 2 });
    assert.match(above.said, /limit/);
    rows.push([`${limit.toLocaleString('en-US')} ${name}`, at.seconds, at.peak, above.seconds]);
  }
  table('At each limit', ['Limit', 'Seconds', 'Peak MiB', 'Seconds to refuse one more'], rows);
}

try {
  for (const part of [againstPeers, growth, limits]) await part();
} finally {
  fs.rmSync(folder, { recursive: true });
}
