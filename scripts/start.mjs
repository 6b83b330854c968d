// Installs, builds, and opens the extension on a copy of the examples in a real VS Code.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { cache, installPackages, npm, root, run } from './lib/cache.mjs';
import { desktopLauncher } from './lib/desktop.mjs';
import { QUIET, startServer } from './lib/server.mjs';

installPackages();
npm(root, 'run', 'package');

// Files that are there already may hold the user's changes.
const folder = join(cache, 'playground');
cpSync(join(root, 'examples'), folder, { recursive: true, force: false });
const tour = join(folder, 'tour.jsonc');

const launcher = desktopLauncher();
if (launcher) {
  run(launcher, [`--extensionDevelopmentPath=${root}`, folder, tour]);
} else {
  const { url, password, version } = await startServer({
    home: join(cache, 'editor'),
    vsix: join(root, 'mesoc.vsix'),
    settings: QUIET,
    port: Number(process.env.PORT ?? 0),
  });
  const payload = JSON.stringify([['openFile', `vscode-remote://${new URL(url).host}${tour}`]]);
  console.log(`
VS Code ${version} is running on this machine only. Press Ctrl+C to stop it.

  Open      ${url}/?${new URLSearchParams({ folder, payload })}
  Password  ${password}
`);
}
