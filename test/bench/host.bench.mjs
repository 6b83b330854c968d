import { join } from 'node:path';
import { npm, root } from '../../scripts/lib/cache.mjs';
import { runInEditor } from '../editor/launch.mjs';
import { figure, goal, table } from './measure.mjs';

npm(root, 'run', '--silent', 'build');
const entry = join(import.meta.dirname, 'editor', 'host.ts');
const { error, activation, rows } = await runInEditor(entry, 'node', { activationEvents: [] });
if (error) throw new Error(error);

const EVENTS = { hover: 'A hover', keystroke: 'A keystroke', withPanel: 'A keystroke, panel open' };
table(
  'The longest time for which the extension host is blocked (ms)',
  ['A *.mesoc.json with', 'JSON.parse', ...Object.values(EVENTS)],
  rows.map((row) => [row.name, row.parse, ...Object.keys(EVENTS).map((key) => row[key] ?? '')]),
);
for (const [key, name] of Object.entries(EVENTS)) {
  const worst = Math.max(...rows.map((row) => (row[key] ?? 0) / row.parse));
  goal(`${name}, over JSON.parse, at worst`, worst, { atMost: 3 });
}
console.log(`\nActivation took ${figure(activation)} ms.`);
