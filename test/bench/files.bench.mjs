// The command line on large files, and on files past its limits.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, mkdtempSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { npm, root } from '../../scripts/lib/cache.mjs';
import { pointLines, pointText } from './editor/texts.mjs';
import { goal, table } from './measure.mjs';

npm(root, 'run', '--silent', 'build');
const folder = mkdtempSync(join(tmpdir(), 'mesoc-'));
const PEAK = join(folder, 'peak.cjs');
writeFileSync(
  PEAK,
  `process.on('exit', () => console.error('peak', process.resourceUsage().maxRSS));`,
);

/** Seconds and peak MiB of `mesoc project` on a new file, with a heap of at most 1 GiB. */
async function project(name, write, { stall = 0, exit = 0 } = {}) {
  const file = join(folder, name);
  write(file);
  const start = performance.now();
  const args = [
    '--max-old-space-size=1024',
    '-r',
    PEAK,
    join(root, 'dist', 'cli.cjs'),
    'project',
    file,
  ];
  const child = spawn(process.execPath, args, { timeout: 120_000 });
  const closed = once(child, 'close');
  let said = '';
  child.stderr.on('data', (chunk) => (said += chunk));
  await pause(stall);
  child.stdout.resume();
  assert.equal((await closed)[0], exit, said);
  rmSync(file);
  const peak = Number(/peak (\d+)/.exec(said)[1]) / 1024;
  return { figures: [(performance.now() - start) / 1000, peak], said };
}

const holding = (text) => (file) => writeFileSync(file, text());
const lines = (count) => (file) => {
  for (let done = 0; done < count; done += 1e5) appendFileSync(file, pointLines(1e5, done));
};

try {
  const rows = [];
  for (const [label, name, write, options] of [
    ['A point of 10⁶ numbers', 'a.json', holding(() => pointText(1e6))],
    ['A point of 10⁷ numbers', 'a.json', holding(() => pointText(1e7))],
    ['10⁵ JSON Lines', 'a.jsonl', lines(1e5)],
    ['10⁶ JSON Lines', 'a.jsonl', lines(1e6)],
    ['10⁶ JSON Lines, unread for 10 s', 'a.jsonl', lines(1e6), { stall: 10_000 }],
  ]) {
    rows.push([label, ...(await project(name, write, options)).figures]);
  }
  table('mesoc project', ['Input', 'Seconds', 'Peak MiB'], rows);
  goal('Time for ten times the numbers', rows[1][1] / rows[0][1], { atMost: 15 });
  goal('Memory for ten times the numbers', rows[1][2] / rows[0][2], { atMost: 10 });
  goal('Memory for ten times the lines', Math.max(rows[3][2], rows[4][2]) / rows[2][2], {
    atMost: 1.5,
  });

  const refusals = [];
  for (const write of [
    (file) => (writeFileSync(file, '['), truncateSync(file, 2 ** 30)),
    holding(() => `[[${'1,'.repeat(4e7)}1], []]`),
    holding(() => `[${'{},'.repeat(2e7)}{}]`),
    holding(() => '['.repeat(1e7)),
  ]) {
    const { figures, said } = await project('a.json', write, { exit: 2 });
    refusals.push([/limit of [^.\n]*/.exec(said)[0], ...figures]);
  }
  table('Refusals', ['Named', 'Seconds', 'Peak MiB'], refusals);
} finally {
  rmSync(folder, { recursive: true });
}
