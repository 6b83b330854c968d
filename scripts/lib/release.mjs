// Which VS Code to run, and how it is installed from its npm package, code-server.
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { cached, npm, npmEnvironment, root, run } from './cache.mjs';
import { nodeOfVersion } from './node.mjs';

const manifestOf = (folder) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));

const NEWEST = '1.139';
const OLDEST = /\d+\.\d+/.exec(manifestOf(root).engines.vscode)[0];

/** The releases that have been tried. Any other VS Code 1.N is the last code-server 4.N. */
const TRIED = { '1.90': '4.90.3', '1.100': '4.100.3', 1.114: '4.114.0', 1.139: '4.139.1' };

/** The version that MESOC_VSCODE names, or else `usual`. */
export function chosenVersion(usual = NEWEST) {
  const name = process.env.MESOC_VSCODE || usual;
  if (name === 'newest') return NEWEST;
  if (name === 'oldest') return OLDEST;
  if (/^1\.\d+$/.test(name)) return name;
  throw new Error(`MESOC_VSCODE is "${name}". Use newest, oldest or a version such as 1.114.`);
}

/** For logs, for noticing that the editor has gone, and for changes on disk. */
const ADDONS = ['@vscode/spdlog', 'native-watchdog', '@vscode/native-watchdog', '@parcel/watcher'];

const nodeFor = (server) => nodeOfVersion(/\d+/.exec(manifestOf(server).engines.node)[0]);

/** Runs an addon's build by name, as npm 12 skips the install scripts of dependencies. */
function compile(cwd, { program, home }) {
  const env = { ...npmEnvironment(), npm_config_build_from_source: 'true', JOBS: 'max' };
  env.PATH = dirname(program) + delimiter + env.PATH;
  if (home) Object.assign(env, { npm_config_nodedir: home, CPATH: join(home, 'include') });
  const build = manifestOf(cwd).scripts?.install ?? 'node-gyp rebuild';
  run('npm', ['exec', '--call', build], { cwd, env, stdio: ['ignore', 'ignore', 'inherit'] });
}

async function install(folder, release) {
  writeFileSync(join(folder, 'package.json'), '{ "private": true }\n');
  npm(folder, 'install', '--ignore-scripts', `code-server@${release}`);
  const server = join(folder, 'node_modules', 'code-server');
  const vscode = join(server, 'lib', 'vscode');
  const node = await nodeFor(server);
  for (const part of [vscode, join(vscode, 'extensions')]) {
    npm(part, 'install', '--omit=dev', '--ignore-scripts', '--legacy-peer-deps');
  }
  const passwords = [folder, server].map((place) => join(place, 'node_modules', 'argon2'));
  const addons = [...passwords, ...ADDONS.map((name) => join(vscode, 'node_modules', name))];
  for (const addon of addons) {
    if (existsSync(addon) && !existsSync(join(addon, 'prebuilds'))) compile(addon, node);
  }
  // `npm` calls ripgrep, whose binary npm cannot supply, and would greet the user with an error.
  // To switch `copilot` off, VS Code restarts its extension host, and on a busy machine keeps both.
  for (const name of ['npm', 'copilot'])
    rmSync(join(vscode, 'extensions', name), { recursive: true, force: true });
}

/** The Node and the script that start a version of VS Code, which is installed on first use. */
export async function installedServer(version) {
  if (process.platform === 'win32') {
    throw new Error(
      'code-server does not run on Windows. Use WSL, or for `npm start` install VS Code.',
    );
  }
  const release = TRIED[version] ?? version.replace(/^1/, '4');
  const folder = await cached(`vscode-${version}`, (folder) => install(folder, release));
  const server = join(folder, 'node_modules', 'code-server');
  return [(await nodeFor(server)).program, join(server, 'out', 'node', 'entry.js')];
}
