import { join } from 'node:path';
import { npm, root } from '../../scripts/lib/cache.mjs';
import { runInEditor } from '../editor/launch.mjs';
import { figure, goal, table } from './measure.mjs';

npm(root, 'run', '--silent', 'build');
const entry = join(import.meta.dirname, 'editor', 'host.ts');
const outcome = await runInEditor(entry, 'node', { activationEvents: [] });
if (outcome.error) throw new Error(outcome.error);
const { typing, activation, large, small } = outcome;

table(
  'Hover (ms)',
  ['Numbers', 'JSON.parse', 'First hover', 'Repeated hover'],
  [
    ['10,000', small.parse, small.first, small.again],
    ['1,000,000', large.parse, large.first, large.again],
  ],
);
goal('Repeated hover over JSON.parse, at a million', large.again / large.parse, { atMost: 0.1 });

table(
  'A keystroke, median (ms)',
  ['File', 'Extension inactive', 'Active', 'Ratio'],
  ['A million numbers', 'Unrelated JSON'].map((name, k) => [
    name,
    typing.without[k],
    typing.within[k],
    typing.within[k] / typing.without[k],
  ]),
);
console.log(`\nActivation took ${figure(activation)} ms.`);
