// A command that reads one problem of its kind, solves it and prints the result.
import { MesocError } from '../numeric/errors';
import { tableTarget } from '../problems/document';
import type { Kind } from '../problems/kind';
import { numpyTarget } from '../problems/numpy';
import { withNotes } from '../problems/output';
import type { Problem } from '../problems/registry';
import { type Options, settingOf } from '../problems/settings';
import { jsonTarget, placed, readProblem, type Single } from '../problems/target';
import { decode } from '../read/encoding';
import { InputError } from '../read/input-error';
import { exitFor, Refusal } from './exit';
import { spelling } from './flags';
import { type Opened, readBytes, reading, readRoot } from './input';
import type { Terminal } from './terminal';

/** A CSV file may open with a bracketed title, so its name decides where it can. */
const isJson = (file: string, text: string): boolean =>
  /\.jsonc?$/i.test(file) ||
  (!/\.[ct]sv$/i.test(file) && /^\s*(\{|\[\s*[[{"\d-]|\/[/*]|$)/.test(text));

function targetOf(kind: Kind<Problem>, file: string, text: string): Single {
  if (kind.read.table && !isJson(file, text)) return tableTarget(text, kind.name);
  const { tree, root } = readRoot(file, text);
  return jsonTarget(kind.name, tree, root);
}

export async function solveFile(
  kind: Kind<Problem>,
  input: Opened,
  flags: Options,
  terminal: Terminal,
): Promise<number> {
  const bytes = await readBytes(input);
  const text = input.numpy ? '' : decode(bytes);
  return reading(input, text, async () => {
    const target = input.numpy
      ? (numpyTarget(bytes, kind.name) as Single)
      : targetOf(kind, input.file, text);
    try {
      const problem = readProblem(target, flags);
      const { unsettled } = problem;
      if (unsettled)
        throw Object.assign(new InputError(unsettled.message, unsettled.span), {
          option: unsettled.option,
        });
      const own = await kind.command.run?.(problem, terminal.progress, flags);
      const output = own?.output ?? (await kind.output(problem, terminal.progress));
      if (typeof output === 'string') {
        for (const { message } of problem.notes ?? []) terminal.complain(message);
        for (const note of own?.notes ?? []) terminal.complain(note);
        terminal.write(output);
      } else {
        terminal.result(withNotes(problem, output));
        terminal.write('\n');
      }
      return exitFor((own ?? (output as { status?: string })).status);
    } catch (thrown) {
      const name = settingOf(kind.settings, thrown);
      const error = placed(target, thrown, flags) as Error;
      if (!name || !kind.settings[name].flag) throw error;
      error.message += ` (${spelling(kind.settings[name])})`;
      throw error instanceof MesocError && name in flags
        ? new Refusal(`mesoc: ${error.message}`)
        : error;
    }
  });
}
