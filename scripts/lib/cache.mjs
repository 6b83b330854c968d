import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, rmSync, statSync, symlinkSync } from 'node:fs';
import { basename, delimiter, join, resolve } from 'node:path';

export const root = join(import.meta.dirname, '..', '..');

/** What the runs of this clone leave behind. */
export const cache = join(root, '.cache');

/** The programs that are installed on first use. Clones may share them. */
const programs = resolve(process.env.MESOC_CACHE || cache);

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

/**
 * The folder of a program, which `install` fills on first use. The name is a link that is made
 * last, so neither an interrupted run nor two at once can leave half a program under it.
 */
export async function cached(name, install) {
  const link = join(programs, name);
  if (existsSync(link)) return link;
  console.log(`Installing ${name} into ${programs} (once) …`);
  mkdirSync(programs, { recursive: true });
  const folder = mkdtempSync(`${link}.`);
  try {
    await install(folder);
    symlinkSync(basename(folder), link, 'junction');
  } catch (error) {
    rmSync(folder, { recursive: true, force: true });
    if (!existsSync(link)) throw error;
  }
  return link;
}

/** The environment for npm, free of what an enclosing `npm run` says about this project. */
export function npmEnvironment() {
  const env = { ...process.env, npm_config_loglevel: 'error' };
  delete env.npm_config_local_prefix;
  return env;
}

export const npm = (cwd, ...args) => run('npm', args, { cwd, env: npmEnvironment() });

/**
 * Installs the project's packages, unless that has been done since the lock file last changed.
 * None needs its install script, which npm 12 would skip anyway.
 */
export function installPackages() {
  const changed = (file) => statSync(join(root, file), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  if (changed('node_modules/.package-lock.json') < changed('package-lock.json')) {
    npm(root, 'ci', '--ignore-scripts');
  }
}
