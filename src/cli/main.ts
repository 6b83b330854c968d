import { parseArgs } from 'node:util';
import { version } from '../../package.json';
import { type Command, EXIT, type Flags, Refusal } from './command';
import { fit } from './fit';
import { portfolioCommand } from './portfolio';
import { project } from './project';
import { Terminal } from './terminal';

const COMMANDS = new Map<string, Command>(
  Object.entries({ project, fit, portfolio: portfolioCommand }),
);

const helpFor = (name: string, { usage, summary, help }: Command): string =>
  `mesoc ${name} ${usage}\n  ${summary}\n${help && `${help}\n`}`;

const HELP = `Exact projection onto the cone {x₁ ≥ … ≥ x_p ≥ ‖u‖}.

${[...COMMANDS].map(([name, command]) => helpFor(name, command)).join('\n')}
mesoc --help | --version

FILE is a path, or - for standard input. Results are JSON on standard output.
Exit code: 0 solved, 1 infeasible, unbounded or at a limit, 2 bad input.
`;

function parseCommand(name: string, command: Command, words: string[]): [string, Flags] {
  // parseArgs would take a negative value for another flag.
  const args = words.reduce<string[]>((list, word) => {
    if (/^-[\d.]/.test(word) && list.at(-1)?.startsWith('--')) list.push(`${list.pop()}=${word}`);
    else list.push(word);
    return list;
  }, []);
  const refusal = (cause: string): Refusal =>
    new Refusal(`mesoc: ${cause}.\nUsage: mesoc ${name} ${command.usage}`);
  let parsed;
  try {
    parsed = parseArgs({ args, options: command.options, allowPositionals: true });
  } catch (error) {
    throw refusal((error as Error).message.split(/\.\s/)[0]);
  }
  if (parsed.positionals.length !== 1) throw refusal('Name one file, or - for standard input');
  return [parsed.positionals[0], parsed.values as Flags];
}

async function main(args: string[], terminal: Terminal): Promise<number> {
  const [name = '', ...rest] = args;
  const command = COMMANDS.get(name);
  if (args.includes('--help') || args.includes('-h') || name === 'help') {
    terminal.write(command ? helpFor(name, command) : HELP);
  } else if (args.includes('--version')) {
    terminal.write(`${version}\n`);
  } else if (command) {
    return command.run(...parseCommand(name, command, rest), terminal);
  } else {
    throw new Refusal(name ? `mesoc: There is no command “${name}”. See mesoc --help.` : HELP);
  }
  return EXIT.solved;
}

const terminal = new Terminal();

process.stdout.on('error', ({ code, message }: NodeJS.ErrnoException) => {
  // A closed pipe means that the reader, such as `head`, has all it wants.
  if (code !== 'EPIPE') terminal.complain(`mesoc: Cannot write the result: ${message}`);
  process.exit(code === 'EPIPE' ? EXIT.solved : EXIT.badInput);
});

void main(process.argv.slice(2), terminal)
  .catch((error: Error) => {
    terminal.complain(error instanceof Refusal ? error.message : `mesoc: ${error.message}`);
    return EXIT.badInput;
  })
  .then((code) => {
    process.exitCode = code;
    return terminal.flush();
  });
