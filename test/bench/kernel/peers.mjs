import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { requireAgreement } from './race.mjs';

const folder = mkdtempSync(join(tmpdir(), 'mesoc-bench-'));
process.on('exit', () => rmSync(folder, { recursive: true }));

const succeeds = (command, ...args) => spawnSync(command, args).status === 0;

/**
 * A peer in a process of its own. Given rows of n values (and q more, to be projected) and our answer,
 * it becomes a contestant for `race`, which gives no time unless the two answers agree.
 */
function external(command, ...leading) {
  const [input, output, masses] = ['input', 'output', 'weights'].map((name) => join(folder, name));
  return (values, ours, { n = values.length, weights, q } = {}) => ({
    time(budget, rounds) {
      writeFileSync(input, values);
      if (weights) writeFileSync(masses, weights);
      const job = weights ? [masses] : q === undefined ? [] : ['-q', q];
      const args = [...leading, input, output, budget, rounds, n, ...job].map(String);
      const { status, stdout, stderr } = spawnSync(command, args, { encoding: 'utf8' });
      if (status !== 0) throw new Error(`${command} failed: ${stderr}`);
      const theirs = new Float64Array(new Uint8Array(readFileSync(output)).buffer);
      requireAgreement(command, ours, theirs);
      return Number(stdout);
    },
  });
}

/** Undefined without a C compiler. */
export function nativePeer() {
  const program = join(folder, 'pava');
  const source = join(import.meta.dirname, 'pava.c');
  const built = succeeds('cc', '-O3', '-march=native', '-o', program, source, '-lm');
  return built ? external(program) : undefined;
}

/** Undefined without SciPy 1.12 or later. */
export function scipyPeer() {
  const found = succeeds('python3', '-c', 'from scipy.optimize import isotonic_regression');
  return found ? external('python3', join(import.meta.dirname, 'scipy_peer.py')) : undefined;
}

/** Non-increasing PAVA as textbooks give it: a stack of means and sizes, on typed arrays. */
export function textbookPava(values) {
  const means = new Float64Array(values.length);
  const sizes = new Int32Array(values.length);
  let count = 0;
  for (let i = 0; i < values.length; i++) {
    let mean = values[i];
    let size = 1;
    while (count > 0 && means[count - 1] < mean) {
      count--;
      mean = (means[count] * sizes[count] + mean * size) / (sizes[count] + size);
      size += sizes[count];
    }
    means[count] = mean;
    sizes[count++] = size;
  }
  const fit = new Float64Array(values.length);
  for (let k = 0, i = 0; k < count; k++) for (let j = 0; j < sizes[k]; j++) fit[i++] = means[k];
  return fit;
}
