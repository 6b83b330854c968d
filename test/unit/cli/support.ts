import { spawnSync } from 'node:child_process';

export const CLI = 'dist/cli.cjs';
export const POINT = '{"z": [4, 5, 1, 2], "w": [0, 6]}';

/** Runs the built command. `args` is a list, or words with a space between them. */
export function mesoc(args, input = '') {
  const words = Array.isArray(args) ? args : args.split(' ');
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...words], {
    input,
    encoding: 'utf8',
    maxBuffer: 1 << 26,
  });
  const lines = () =>
    stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
  return { status, stdout, stderr, lines };
}
