// `mesoc portfolio` on a large CSV file, start-up included, against pandas reading the same file.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { npm, root } from '../../scripts/lib/cache.mjs';
import { seeded } from '../support/random.mjs';
import { goal, median, once, table } from './measure.mjs';

const [ROWS, ASSETS, ROUNDS] = [25_000, 100, 15];

npm(root, 'run', '--silent', 'build');
const hasPeer = spawnSync('python3', ['-c', 'import pandas']).status === 0;

/** Random walks, on the weekdays from Monday 4 January 1926. */
function pricesText(spell) {
  const random = seeded(1);
  const prices = Array.from({ length: ASSETS }, () => 20 + 200 * random());
  const lines = [['Date', ...prices.map((_, i) => `S${i}`)]];
  for (let row = 0; row < ROWS; row++) {
    const date = new Date(Date.UTC(1926, 0, 4 + row + 2 * Math.floor(row / 5)));
    random.normals(ASSETS).forEach((draw, i) => (prices[i] *= 1.00005 + draw / 200));
    lines.push([date.toISOString().slice(0, 10), ...prices.map(spell)].join());
  }
  return `${lines.join('\n')}\n`;
}

/** With this variable set, Node reads a file of certificates for 30 ms before it runs anything. */
const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

function outputOf(program, ...args) {
  const { status, stdout, stderr } = spawnSync(program, args, { encoding: 'utf8', env });
  assert.equal(status, 0, stderr);
  return JSON.parse(stdout);
}

/** The sides take turns. The ratio is the median over those pairs, which share the machine's load. */
async function race(file) {
  const [ours, theirs] = [[], []];
  for (let round = 0; round < ROUNDS; round++) {
    const cli = join(root, 'dist', 'cli.cjs');
    const { result, ms } = await once(() => outputOf(process.execPath, cli, 'portfolio', file));
    assert.equal(result.data.returns, ROWS - 1);
    ours.push(ms / 1000);
    if (!hasPeer) continue;
    const peer = outputOf('python3', join(import.meta.dirname, 'tables', 'pandas_peer.py'), file);
    const mean = Object.values(result.weights).reduce((sum, w, i) => sum + w * peer.means[i], 0);
    assert.ok(Math.abs(mean - result.expectedReturn) < 1e-12, 'The returns differ.');
    theirs.push(peer.seconds);
  }
  return [ours, theirs, theirs.map((seconds, round) => seconds / ours[round])].map(median);
}

const folder = mkdtempSync(join(tmpdir(), 'mesoc-'));
try {
  const rows = [];
  for (const [label, spell] of [
    ['Two decimals', (price) => price.toFixed(2)],
    ['Six decimals', (price) => price.toFixed(6)],
    ['All digits', String],
  ]) {
    const file = join(folder, 'prices.csv');
    writeFileSync(file, pricesText(spell));
    rows.push([label, ...(await race(file))]);
  }
  const header = ['Prices', 'Ours, s', 'pandas, s', 'pandas over ours'];
  table('mesoc portfolio on 25,000 × 100 prices', header, rows);
  for (const [label, , , ratio] of rows) goal(`${label}, against pandas`, ratio, { atLeast: 0.5 });
} finally {
  rmSync(folder, { recursive: true });
}
