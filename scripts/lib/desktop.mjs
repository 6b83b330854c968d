import { existsSync, realpathSync, statSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { onPath } from './cache.mjs';

const MAC = '/Applications/Visual Studio Code.app/Contents';

/** In these terminals, `code` talks to a window on another system, which cannot load this folder. */
const REMOTE = ['VSCODE_IPC_HOOK_CLI', 'SSH_CONNECTION', 'WSL_DISTRO_NAME', 'WSL_INTEROP'];

const isFile = (path) => statSync(path, { throwIfNoEntry: false })?.isFile();

/** The launcher of the user's own VS Code, if there is one and a screen to show it on. */
export function desktopLauncher() {
  const { env, platform } = process;
  if (env.MESOC_EDITOR === 'browser' || env.MESOC_VSCODE) return undefined;
  if (REMOTE.some((name) => env[name])) return undefined;
  if (platform === 'linux' && !env.DISPLAY && !env.WAYLAND_DISPLAY) return undefined;
  const launcher = onPath('code') ?? [`${MAC}/Resources/app/bin/code`].find(existsSync);
  if (!launcher) return undefined;
  // Under sudo or tmux the variables may be gone, but a server's or Windows's launcher is not.
  const real = realpathSync(launcher);
  const forWindows = platform !== 'win32' && isFile(`${real}.cmd`);
  return forWindows || real.split(sep).includes('remote-cli') ? undefined : launcher;
}

/** The program behind that launcher, which is what @vscode/test-electron starts. */
export function desktopExecutable() {
  const launcher = desktopLauncher();
  if (!launcher) return undefined;
  const home = dirname(dirname(realpathSync(launcher)));
  const onMac = ['Code', 'Electron'].map((name) => join(home, '..', '..', 'MacOS', name));
  return [join(home, 'code'), join(home, 'Code.exe'), ...onMac].find(isFile);
}
