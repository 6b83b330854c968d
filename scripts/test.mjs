// Installs what the tests need, and runs every stage or those named.
import { mkdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { cache, installPackages, npm, root, run } from './lib/cache.mjs';
import { desktopExecutable } from './lib/desktop.mjs';
import { chosenVersion } from './lib/release.mjs';

const totals = { passed: 0, failed: 0 };
const tool = (path, ...args) => run(process.execPath, [join('node_modules', path), ...args]);

function mocha(files, ...flags) {
  const tally = join(cache, 'tally.json');
  rmSync(tally, { force: true });
  try {
    const reporter = ['--reporter', 'test/support/reporter.cjs', '-O', `output=${tally}`];
    tool('mocha/bin/mocha.js', files, '--fail-zero', '--forbid-only', ...reporter, ...flags);
  } finally {
    const { passes, failures } = JSON.parse(readFileSync(tally, 'utf8'));
    totals.passed += passes;
    totals.failed += failures;
  }
}

const STAGES = {
  lint() {
    tool('eslint/bin/eslint.js', '--max-warnings', '0');
    tool('prettier/bin/prettier.cjs', '--check', '--log-level', 'warn', '.');
  },
  types: () => tool('typescript/bin/tsc'),
  unit: () => mocha('test/unit/**/*.test.ts'),
  package: () => mocha('test/package/*.test.mjs', '--timeout', '900000'),
  async editor() {
    const { runInEditor } = await import('../test/editor/launch.mjs');
    const suite = join(root, 'test/editor/run.ts');
    for (const host of ['node', 'web', ...(desktopExecutable() ? ['desktop'] : [])]) {
      const { passed, failed } = await runInEditor(suite, host, {}, chosenVersion('oldest'));
      totals.passed += passed;
      totals.failed += failed;
      if (passed + failed === 0) throw new Error(`No test ran in the ${host} host.`);
    }
  },
  ui: () => mocha('test/ui/*.test.mjs', '--timeout', '300000', '--exit'),
};

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(STAGES);
if (!chosen.every((name) => Object.hasOwn(STAGES, name))) {
  console.error(`The stages are: ${Object.keys(STAGES).join(', ')}.`);
  process.exit(2);
}

installPackages();
mkdirSync(cache, { recursive: true });
if (chosen.includes('package') || chosen.includes('ui')) npm(root, 'run', 'package');
else if (chosen.includes('unit') || chosen.includes('editor')) npm(root, 'run', 'build');
const broken = [];
for (const name of chosen) {
  console.log(`\n== ${name}`);
  const before = totals.failed;
  try {
    await STAGES[name]();
  } catch (error) {
    console.error(error.message);
    if (totals.failed === before) totals.failed++;
  }
  if (totals.failed > before) broken.push(name);
}
if (broken.length > 0) console.log(`\nFailed stages: ${broken.join(', ')}`);
console.log(`\n${totals.passed} passed, ${totals.failed} failed`);
process.exit(broken.length > 0 ? 1 : 0);
