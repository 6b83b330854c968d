import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';

export const root = join(import.meta.dirname, '..', '..');
export const cache = join(root, '.cache');

/** Runs a program to its end, and throws if it fails. */
export function run(program, args, options = {}) {
  // On Windows npm and code are batch files, which only a shell can start.
  const shell = process.platform === 'win32';
  const quote = (word) => (shell ? `"${word}"` : word);
  const { status, error } = spawnSync(
    /\s/.test(program) ? quote(program) : program,
    args.map(quote),
    {
      stdio: 'inherit',
      cwd: root,
      shell,
      ...options,
    },
  );
  if (error || status !== 0) throw error ?? new Error(`${program} ${args.join(' ')} failed.`);
}

/** The full path of the first of these programs that is on PATH. */
export function onPath(...names) {
  const suffixes = process.platform === 'win32' ? ['.cmd', '.exe'] : [''];
  const folders = (process.env.PATH ?? '').split(delimiter);
  return names
    .flatMap((name) => folders.flatMap((dir) => suffixes.map((end) => join(dir, name + end))))
    .find(existsSync);
}

/** The folder of a package kept in .cache, installed on first use and then finished by `finish`. */
export function cached(name, version, finish) {
  const folder = join(cache, `${name.replace(/\W+/g, '-').replace(/^-/, '')}-${version}`);
  const installed = join(folder, 'node_modules', name);
  const done = join(folder, 'installed');
  if (!existsSync(done)) {
    console.log(`Installing ${name} ${version} into .cache (once) …`);
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, 'package.json'), '{ "private": true }\n');
    npm(folder, 'install', '--ignore-scripts', `${name}@${version}`);
    finish?.(installed, folder);
    writeFileSync(done, '');
  }
  return installed;
}

/** Runs npm in a folder, free of what an enclosing `npm run` says about this project. */
export function npm(cwd, ...args) {
  const env = {
    ...process.env,
    npm_config_build_from_source: 'true',
    npm_config_loglevel: 'error',
  };
  delete env.npm_config_local_prefix;
  run('npm', args, { cwd, env });
}

/** Installs the project's packages, unless that has been done since the lock file last changed. */
export function installPackages() {
  const changed = (file) => statSync(join(root, file), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  if (changed('node_modules/.package-lock.json') < changed('package-lock.json')) npm(root, 'ci');
}
