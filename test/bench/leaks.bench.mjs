import { join } from 'node:path';
import { npm, root } from '../../scripts/lib/cache.mjs';
import { runInEditor } from '../editor/launch.mjs';
import { goal, table } from './measure.mjs';

npm(root, 'run', '--silent', 'build');
const { error, memory } = await runInEditor(
  join(import.meta.dirname, 'editor', 'leaks.ts'),
  'node',
);
if (error) throw new Error(error);

table(
  'The extension host, after closing views of 20,000 numbers (MiB)',
  ['Views', 'Heap and buffers', 'Resident'],
  ['10', '110'].map((views, k) => [views, memory[k].held, memory[k].rss]),
);
goal('Heap and buffers after a hundred more', memory[1].held / memory[0].held, { atMost: 1.1 });
