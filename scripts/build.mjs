// Builds every bundle into dist/, and the JSON Schema.
// With --debug, they keep their names, and the editor's have source maps.
import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import * as esbuild from 'esbuild';
import { require as requireTs } from 'tsx/cjs/api';
import { root, run } from './lib/cache.mjs';
import { notices } from './lib/notices.mjs';
import { writePages } from './lib/pages.mjs';

process.chdir(root);
const require = createRequire(import.meta.url);
const debug = process.argv.includes('--debug');

const common = { bundle: true, target: 'es2022', logLevel: 'warning', metafile: true };
const forNode = { platform: 'node', format: 'cjs', packages: 'external' };
// The command is one function, which src/cli/launch.ts calls with its `require`.
const forCommand = {
  ...forNode,
  minify: !debug,
  alias: { fflate: './src/cli/inflate.ts' },
  supported: { 'dynamic-import': false },
  banner: { js: '(function (require) {' },
  footer: { js: '})' },
};
const forEditor = { minify: !debug, sourcemap: debug, legalComments: 'none' };
// HiGHS is called only in the worker, so the host's bundles and the view's can leave it out.
const forHost = {
  ...forEditor,
  format: 'cjs',
  external: ['vscode', 'node:*', 'highs'],
};
// One worker serves both hosts, so HiGHS must take it for a browser's even in Node.
const define = { 'globalThis.process': 'undefined', 'import.meta.url': '"file:///"' };

const bundles = {
  'index.cjs': ['src/index.ts', forNode],
  'index.mjs': ['src/index.ts', { ...forNode, format: 'esm' }],
  'cli.cjs': ['src/cli/launch.ts', { ...forNode, banner: { js: '#!/usr/bin/env node' } }],
  'cli/command.js': ['src/cli/main.ts', forCommand],
  'editor/desktop.js': ['src/editor/desktop.ts', forHost],
  'editor/web.js': ['src/editor/web.ts', forHost],
  'editor/webview.js': ['webview/main.tsx', { ...forEditor, external: ['highs'] }],
  'editor/worker.js': [
    'src/worker/worker.ts',
    { ...forEditor, globalName: 'mesocWorker', define, external: ['node:*'] },
  ],
};

rmSync('dist', { recursive: true, force: true });
mkdirSync('dist/editor', { recursive: true });
copyFileSync(require.resolve('highs/runtime'), 'dist/editor/highs.wasm');

const inputs = new Set();
for (const [file, [entry, options]] of Object.entries(bundles)) {
  const all = { ...common, ...options, entryPoints: [entry], outfile: `dist/${file}` };
  for (const input of Object.keys((await esbuild.build(all)).metafile.inputs)) inputs.add(input);
}

const saving = "process.on('exit', require('./dist/cli.cjs').saveBytecode)";
for (const args of ['project examples/case-3.mesoc.json', 'portfolio examples/prices.csv'])
  execFileSync(process.execPath, ['-e', saving, 'mesoc', ...args.split(' ')]);

writeFileSync('dist/editor/NOTICES.txt', notices(inputs));
writePages('dist/editor');
const { problemSchema } = requireTs('../src/problems/schema.ts', import.meta.url);
writeFileSync('media/mesoc.schema.json', `${JSON.stringify(problemSchema(), null, 2)}\n`);
const types = [
  '--declaration',
  '--emitDeclarationOnly',
  '--noCheck',
  '--target',
  'es2022',
  '--module',
  'preserve',
  '--outDir',
  'dist/types',
];
run(process.execPath, [require.resolve('typescript/bin/tsc'), 'src/index.ts', ...types]);
