import { buildSync } from 'esbuild';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

const root = join(import.meta.dirname, '../../..');
const outfile = join(root, '.cache/bench/cone.mjs');

// Bundled as it is shipped, since bundling changes what the engine can treat as constant.
buildSync({
  entryPoints: [join(root, 'src/cone/index.ts')],
  bundle: true,
  format: 'esm',
  target: 'es2022',
  outfile,
});

export const { isotonic, project, projectMany } = await import(pathToFileURL(outfile));
