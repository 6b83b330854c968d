import { run } from './commands';
import { EXIT, Refusal } from './exit';
import { Terminal } from './terminal';

const terminal = new Terminal();

process.stdout.on('error', ({ code, message }: NodeJS.ErrnoException) => {
  // A closed pipe means that the reader, such as `head`, has all it wants.
  if (code !== 'EPIPE') terminal.complain(`mesoc: Cannot write the result: ${message}`);
  process.exit(code === 'EPIPE' ? EXIT.solved : EXIT.badInput);
});

// With nobody left to tell, the results and the exit code still count.
process.stderr.on('error', () => undefined);

void run(process.argv.slice(2), terminal)
  .catch((error: Error) => {
    terminal.complain(error instanceof Refusal ? error.message : `mesoc: ${error.message}`);
    return EXIT.badInput;
  })
  .then((code) => {
    process.exitCode = code;
    return terminal.flush();
  });
