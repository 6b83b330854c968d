// The commands are those that the kinds name.
import { version } from '../../package.json';
import { DEFAULT_KINDS, kindOf, KINDS } from '../problems/registry';
import type { Settings } from '../problems/settings';
import { EXIT, Refusal } from './exit';
import { flagHelp, readArguments } from './flags';
import { open } from './input';
import { OUT, writingTo } from './out';
import { projectFile } from './project';
import { solveFile } from './solve';
import type { Terminal } from './terminal';

/** Points come in batches and streams, so their command has a loop of its own. */
const STREAMING = kindOf({ kind: DEFAULT_KINDS.numbers }).command.name;

const NAMES = [...new Set(KINDS.map(({ command }) => command.name))];

const kindsOf = (name: string): typeof KINDS =>
  KINDS.filter(({ command }) => command.name === name);

const settingsOf = (name: string): Settings =>
  Object.assign({}, ...kindsOf(name).map(({ settings }) => settings), { out: OUT }) as Settings;

const usageOf = (name: string): string => `mesoc ${name} FILE|- [options]`;

const helpFor = (name: string): string =>
  `${usageOf(name)}\n  ${kindsOf(name)[0].command.summary}\n${flagHelp(settingsOf(name))}`;

const help = (): string => `Exact projection onto the cone {x₁ ≥ … ≥ x_p ≥ ‖u‖}.

${NAMES.map(helpFor).join('\n')}
mesoc --help | --version

FILE is a path, or - for standard input. Results are JSON on standard output.
Exit code: 0 solved, 1 infeasible, unbounded or at a limit, 2 bad input.
`;

/** Resolves to the exit code. Throws a `Refusal` for bad arguments or input. */
export async function run(args: string[], terminal: Terminal): Promise<number> {
  const [name = '', ...rest] = args;
  const kind = kindsOf(name).at(0);
  if (args.includes('--help') || args.includes('-h') || name === 'help') {
    terminal.write(kind ? helpFor(name) : help());
  } else if (args.includes('--version')) {
    terminal.write(`${version}\n`);
  } else if (kind) {
    const [file, { out, ...flags }] = readArguments(usageOf(name), settingsOf(name), rest);
    if (kind.settings.format && /\.csv$/i.test(out as string)) flags.format ??= 'csv';
    const input = await open(file);
    const solve = (to: Terminal): Promise<number> =>
      name === STREAMING ? projectFile(input, flags, to) : solveFile(kind, input, flags, to);
    return typeof out === 'string' ? writingTo(out, file, solve) : solve(terminal);
  } else {
    throw new Refusal(name ? `mesoc: There is no command “${name}”. See mesoc --help.` : help());
  }
  return EXIT.solved;
}
