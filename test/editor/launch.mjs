// Runs a module inside a real VS Code: in its Node extension host, or in its web one.
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Writable } from 'node:stream';
import { runTests } from '@vscode/test-electron';
import { build } from 'esbuild';
import { launchBrowser, openWorkbench } from '../../scripts/lib/browser.mjs';
import { root } from '../../scripts/lib/cache.mjs';
import { desktopExecutable } from '../../scripts/lib/desktop.mjs';
import { QUIET, SERVER, startServer } from '../../scripts/lib/server.mjs';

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
  await build({
    entryPoints: [entry],
    outfile: suite,
    bundle: true,
    format: 'cjs',
    platform: host === 'web' ? 'browser' : 'node',
    external: ['vscode'],
    alias: { mocha: host === 'web' ? 'mocha/mocha.js' : 'mocha/lib/mocha.js' },
    define: { HOST: JSON.stringify(host) },
    logLevel: 'error',
  });
  const folder = join(home, 'project');
  mkdirSync(folder);
  return { extension, suite, folder };
}

async function onDesktop(executable, home, { extension, suite, folder }, hear) {
  const write = (chunk, _encoding, done) => {
    String(chunk).split('\n').forEach(hear);
    done();
  };
  await runTests({
    vscodeExecutablePath: executable,
    extensionDevelopmentPath: extension,
    extensionTestsPath: suite,
    launchArgs: [folder, '--disable-extensions', `--user-data-dir=${join(home, 'data')}`],
    stdout: new Writable({ write }),
  });
}

async function inBrowser(home, { extension, suite, folder }, hear, ended) {
  const server = await startServer({ home, settings: QUIET });
  const browser = await launchBrowser();
  let timer;
  try {
    const remote = (path) => `vscode-remote://${new URL(server.url).host}${path}`;
    const payload = [
      ['extensionDevelopmentPath', remote(extension)],
      ['extensionTestsPath', remote(suite)],
    ];
    const onPage = (page) => page.on('console', (message) => hear(message.text()));
    await openWorkbench(browser, server, { folder, payload, onPage });
    await Promise.race([ended, new Promise((resolve) => (timer = setTimeout(resolve, 600_000)))]);
  } finally {
    clearTimeout(timer);
    await browser.close();
    await server.stop();
  }
}

/**
 * Runs a module that exports `run` and reports with `say`. Prints each `text` that it says, and
 * resolves to the first message without one. `changes` go into the extension's manifest.
 */
export async function runInEditor(entry, host, changes = {}) {
  const home = mkdtempSync(join(tmpdir(), 'mesoc-'));
  const executable = host === 'node' ? desktopExecutable() : undefined;
  const editor = executable ? 'desktop VS Code, through @vscode/test-electron' : SERVER;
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
    if (executable) await onDesktop(executable, home, staged, hear);
    else await inBrowser(home, staged, hear, ended);
  } finally {
    rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  }
  if (!outcome) throw new Error(`The run did not finish in the ${host} host.`);
  return outcome;
}
