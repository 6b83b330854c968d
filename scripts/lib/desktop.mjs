import { existsSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { onPath } from './cache.mjs';

const MAC = '/Applications/Visual Studio Code.app/Contents';

/** The launcher of the user's own VS Code, if there is one and a screen to show it on. */
export function desktopLauncher() {
  const { DISPLAY, WAYLAND_DISPLAY, MESOC_EDITOR } = process.env;
  if (MESOC_EDITOR === 'browser') return undefined;
  if (process.platform === 'linux' && !DISPLAY && !WAYLAND_DISPLAY) return undefined;
  return onPath('code') ?? [`${MAC}/Resources/app/bin/code`].find(existsSync);
}

/** The program behind that launcher, which is what @vscode/test-electron starts. */
export function desktopExecutable() {
  const launcher = desktopLauncher();
  if (!launcher) return undefined;
  const home = dirname(dirname(realpathSync(launcher)));
  const candidates = [join(home, 'code'), join(home, 'Code.exe'), `${MAC}/MacOS/Code`];
  return [...candidates, `${MAC}/MacOS/Electron`].find(existsSync);
}
