// Runs every test/bench/NAME.bench.mjs, or those named, each in a process of its own.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';
import { join } from 'node:path';

const all = readdirSync(import.meta.dirname).flatMap(
  (file) => /^(.+)\.bench\.mjs$/.exec(file)?.[1] ?? [],
);
const order = ['kernel', ...all.filter((name) => name !== 'kernel')];
const chosen = process.argv.length > 2 ? process.argv.slice(2) : order;
const unknown = chosen.filter((name) => !all.includes(name));
if (unknown.length > 0) {
  console.error(`No benchmark is named ${unknown.join(', ')}. Choose from: ${order.join(', ')}.`);
  process.exit(2);
}

console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.version}`);
for (const name of chosen) {
  console.log(`\n## ${name}`);
  const file = join(import.meta.dirname, `${name}.bench.mjs`);
  const { status } = spawnSync(process.execPath, ['--expose-gc', file], { stdio: 'inherit' });
  if (status !== 0) process.exitCode = 1;
}
