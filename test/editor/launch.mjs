// Runs a module inside a real VS Code: a server's Node or web extension host, or the desktop's.
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { runTests } from '@vscode/test-electron';
import { build } from 'esbuild';
import { launchBrowser, openWorkbench } from '../../scripts/lib/browser.mjs';
import { root } from '../../scripts/lib/cache.mjs';
import { desktopExecutable } from '../../scripts/lib/desktop.mjs';
import { chosenVersion } from '../../scripts/lib/release.mjs';
import { QUIET, startServer, writeSettings } from '../../scripts/lib/server.mjs';

/** A copy of the extension with the suite in it. Without `main`, it must run in the web host. */
async function stage(home, host, entry, changes) {
  const extension = join(home, 'extension');
  for (const part of ['dist/editor', 'examples', 'media']) {
    cpSync(join(root, part), join(extension, part), { recursive: true });
  }
  const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  delete manifest[host === 'web' ? 'main' : 'browser'];
  writeFileSync(join(extension, 'package.json'), JSON.stringify({ ...manifest, ...changes }));
  const suite = join(extension, 'suite.js');
  // `runTests` keeps the editor's output to itself, so on the desktop the suite logs to a file.
  const log = join(home, 'suite.log');
  const toFile = `const console = { ...globalThis.console, log: (line) => require('node:fs').appendFileSync(${JSON.stringify(log)}, line + '\\n') };`;
  await build({
    entryPoints: [entry],
    outfile: suite,
    bundle: true,
    format: 'cjs',
    platform: host === 'web' ? 'browser' : 'node',
    external: ['vscode'],
    alias: { mocha: host === 'web' ? 'mocha/mocha.js' : 'mocha/lib/mocha.js' },
    define: {
      HOST: JSON.stringify(host === 'web' ? 'web' : 'node'),
      GREP: JSON.stringify(process.env.MESOC_GREP ?? ''),
    },
    banner: { js: host === 'desktop' ? toFile : '' },
    logLevel: 'error',
  });
  const folder = join(home, 'project');
  mkdirSync(folder);
  return { extension, suite, folder, log };
}

async function onDesktop(home, { extension, suite, folder, log }, hear) {
  writeSettings(home, QUIET);
  writeFileSync(log, '');
  try {
    await runTests({
      vscodeExecutablePath: desktopExecutable(),
      extensionDevelopmentPath: extension,
      extensionTestsPath: suite,
      // Inherited from a task of another VS Code, this would start Electron as a plain Node.
      extensionTestsEnv: { ELECTRON_RUN_AS_NODE: undefined },
      launchArgs: [
        folder,
        `--user-data-dir=${join(home, 'data')}`,
        `--extensions-dir=${join(home, 'extensions')}`,
      ],
    });
  } finally {
    readFileSync(log, 'utf8').split('\n').forEach(hear);
  }
}

async function inBrowser(version, home, { extension, suite, folder }, hear, ended) {
  const server = await startServer({ home, settings: QUIET, development: true, version });
  let browser;
  let timer;
  try {
    browser = await launchBrowser();
    const remote = (path) => `vscode-remote://${new URL(server.url).host}${path}`;
    const payload = [
      ['extensionDevelopmentPath', remote(extension)],
      ['extensionTestsPath', remote(suite)],
    ];
    const onPage = (page) => page.on('console', (message) => hear(message.text()));
    await openWorkbench(browser, server, { folder, payload, onPage });
    await Promise.race([ended, new Promise((resolve) => (timer = setTimeout(resolve, 1_800_000)))]);
  } finally {
    clearTimeout(timer);
    await browser?.close();
    await server.stop();
  }
}

/**
 * Runs a module that exports `run` and reports with `say`. Prints each `text` that it says, and
 * resolves to the first message without one. `host` is node, web or desktop, and `changes` go into
 * the extension's manifest.
 */
export async function runInEditor(entry, host, changes = {}, version = chosenVersion()) {
  const home = mkdtempSync(join(tmpdir(), 'mesoc-'));
  const editor = host === 'desktop' ? 'your own VS Code' : `VS Code ${version}`;
  console.log(`\n  In the ${host} extension host of ${editor}`);

  let outcome;
  let end;
  const ended = new Promise((resolve) => (end = resolve));
  function hear(line) {
    const said = /MESOC-TEST (\S+)/.exec(line)?.[1];
    if (!said) return;
    const { text, ...rest } = JSON.parse(decodeURIComponent(said.replaceAll('~', '%')));
    if (text) console.log(`    ${text}`);
    else end((outcome = rest));
  }
  try {
    const staged = await stage(home, host, entry, changes);
    if (host === 'desktop') await onDesktop(home, staged, hear);
    else await inBrowser(version, home, staged, hear, ended);
  } finally {
    rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  }
  if (!outcome) throw new Error(`The run did not finish in the ${host} host.`);
  return outcome;
}
