// A real VS Code from npm (the code-server package), served on loopback for a browser.
import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { run } from './cache.mjs';
import { chosenVersion, installedServer } from './release.mjs';

/** Settings that keep greetings and tips out of the way. */
export const QUIET = {
  'workbench.startupEditor': 'none',
  'workbench.tips.enabled': false,
  'workbench.welcomePage.walkthroughs.openOnInstall': false,
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'chat.commandCenter.enabled': false,
  'chat.disableAIFeatures': true,
  'editor.minimap.enabled': false,
  'git.openRepositoryInParentFolders': 'never',
  'json.schemaDownload.enable': false,
};

export function writeSettings(home, settings) {
  mkdirSync(join(home, 'data', 'User'), { recursive: true });
  writeFileSync(join(home, 'data', 'User', 'settings.json'), JSON.stringify(settings, null, 2));
}

/**
 * Starts the editor with its state in `home`, always behind a password, as it offers a terminal.
 * With `development`, a page may name an extension and its tests, which recent versions otherwise
 * ignore. Resolves to `{ url, password, version, pid, stop }`.
 */
export async function startServer({
  home,
  vsix,
  settings = {},
  port = 0,
  trust = false,
  development = false,
  version = chosenVersion(),
}) {
  const [node, entry] = await installedServer(version);
  const password = randomBytes(12).toString('base64url');
  const env = { ...process.env, PASSWORD: password, EXTENSIONS_GALLERY: '{}', XDG_DATA_HOME: home };
  for (const name of ['HASHED_PASSWORD', 'PORT', 'VSCODE_IPC_HOOK_CLI']) delete env[name];
  env.VSCODE_OPTIONS = development ? 'enable-smoke-test-driver' : '';

  writeSettings(home, settings);
  writeFileSync(join(home, 'config.yaml'), 'auth: password\n');
  const common = [
    entry,
    ...['--config', join(home, 'config.yaml')],
    ...['--user-data-dir', join(home, 'data')],
    ...['--extensions-dir', join(home, 'extensions')],
  ];
  if (vsix) run(node, [...common, '--force', '--install-extension', vsix], { env, stdio: 'pipe' });

  const flags = [
    '--bind-addr',
    `127.0.0.1:${port}`,
    '--disable-telemetry',
    '--disable-update-check',
  ];
  if (!trust) flags.push('--disable-workspace-trust');
  const child = spawn(node, [...common, ...flags], { env, detached: true });
  const kill = () =>
    child.exitCode === null && !child.signalCode && process.kill(-child.pid, 'SIGKILL');
  process.once('exit', kill);
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'])
    process.once(signal, () => process.exit(130));

  let log = '';
  const url = await new Promise((resolve, reject) => {
    const listen = (chunk) => {
      log = (log + chunk).slice(-10_000);
      const address = /listening on (http:\/\/127\.0\.0\.1:\d+)/.exec(log);
      if (address) resolve(address[1]);
    };
    child.stdout.on('data', listen);
    child.stderr.on('data', listen);
    child.once('exit', () => reject(new Error(`VS Code did not start:\n${log}`)));
  });
  const stop = async () => {
    process.off('exit', kill);
    if (kill()) await once(child, 'exit');
  };
  return { url, password, version, pid: child.pid, stop };
}
