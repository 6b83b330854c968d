// A real VS Code from npm (the code-server package), served on loopback for a browser.
import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cached, npm, run } from './cache.mjs';

export const SERVER = 'VS Code 1.100 (code-server 4.100.3)';

/** Settings that keep greetings and tips out of the way. */
export const QUIET = {
  'workbench.startupEditor': 'none',
  'workbench.tips.enabled': false,
  'workbench.welcomePage.walkthroughs.openOnInstall': false,
  'chat.commandCenter.enabled': false,
  'editor.minimap.enabled': false,
  'git.openRepositoryInParentFolders': 'never',
  'json.schemaDownload.enable': false,
};

/** That release needs Node 20; on any other, npm supplies one. */
function node20() {
  if (process.versions.node.startsWith('20.')) return { program: process.execPath };
  const platform = `${process.platform}-${process.arch}`;
  const name = platform === 'darwin-arm64' ? `node-bin-${platform}` : `node-${platform}`;
  const home = cached(name, '20.19.5');
  return { program: join(home, 'bin', 'node'), home };
}

function install() {
  const { program, home } = node20();
  const server = cached('code-server', '4.100.3', (installed, folder) => {
    const vscode = join(installed, 'lib', 'vscode');
    const target = home ? [`--nodedir=${home}`] : [];
    npm(folder, 'rebuild', 'argon2', ...target);
    npm(vscode, 'install', '--omit=dev', '--ignore-scripts');
    npm(vscode, 'rebuild', '@vscode/spdlog', 'native-watchdog', ...target);
    npm(join(vscode, 'extensions'), 'install', '--omit=dev', '--ignore-scripts');
    // It calls ripgrep, whose binary npm cannot supply, and would greet the user with an error.
    rmSync(join(vscode, 'extensions', 'npm'), { recursive: true });
  });
  return [program, join(server, 'out', 'node', 'entry.js')];
}

/**
 * Starts the editor with its state in `home`, always behind a password, as it offers a terminal.
 * Resolves to `{ url, password, stop }`.
 */
export async function startServer({ home, vsix, settings = {}, port = 0, trust = false }) {
  const [node, entry] = install();
  const password = randomBytes(12).toString('base64url');
  const env = { ...process.env, PASSWORD: password, EXTENSIONS_GALLERY: '{}', XDG_DATA_HOME: home };
  for (const name of ['HASHED_PASSWORD', 'PORT', 'VSCODE_IPC_HOOK_CLI']) delete env[name];

  mkdirSync(join(home, 'data', 'User'), { recursive: true });
  writeFileSync(join(home, 'data', 'User', 'settings.json'), JSON.stringify(settings, null, 2));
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
  return { url, password, pid: child.pid, stop };
}
