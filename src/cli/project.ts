// `mesoc project`: one point, a batch, or a stream of JSON Lines.
import { outputs } from '../problems/batch/batch';
import { listedBatch } from '../problems/batch/find';
import type { Output } from '../problems/kind';
import { targetAt } from '../problems/locate';
import { kindOf } from '../problems/registry';
import type { Options } from '../problems/settings';
import type { Batch, Target } from '../problems/target';
import { InputError, placeFinder } from '../read/input-error';
import { opening } from '../read/json/fields';
import { parse } from '../read/json/parse';
import { raise, type Tree } from '../read/json/tree';
import { toJson } from '../read/json/write';
import { projectArrays } from './arrays';
import { readDocuments } from './documents';
import { EXIT, exitFor } from './exit';
import { empty, faultLine, type Opened, readBytes, reading } from './input';
import type { Terminal } from './terminal';

/** One run of `mesoc project`, which may span many documents. */
class Projector {
  exit: number = EXIT.solved;
  values = 0;
  /** The `error` for a bad first value. It is printed only if more values follow. */
  private withheld = '';

  constructor(
    private readonly input: Opened,
    private readonly flags: Options,
    private readonly terminal: Terminal,
  ) {}

  /**
   * Prints each item, and `separator` between them. A bad point leaves an `error` in its place, so
   * that results stay in step with the input. `alone` says that there may be no other value.
   */
  private async print(
    text: string,
    batch: Pick<Batch, 'items' | 'fault'>,
    firstLine: number,
    { separator = '\n', alone = false, pretty = false },
  ): Promise<void> {
    const { terminal, input } = this;
    const placeOf = placeFinder(text);
    const print = (output: Output): void => {
      terminal.result(output, pretty);
      this.exit = Math.max(this.exit, exitFor(output.status));
    };
    terminal.write(this.withheld);
    this.withheld = '';
    let left = batch.items.length;
    for (const { error } of outputs(batch, this.flags, print, terminal.progress)) {
      if (error) {
        const { line, column } = placeOf(error.span.start);
        const place = input.numpy ? undefined : { line: line + firstLine - 1, column };
        terminal.complain(faultLine(input.file, place, error.message));
        this.exit = EXIT.badInput;
        const json = toJson({ error: error.message, ...place });
        if (alone) return void (this.withheld = `${json}\n`);
        terminal.write(json);
      }
      if (terminal.write(--left > 0 ? separator : '\n')) await terminal.flush();
    }
  }

  /** All that the input holds so far: a point, which gives a line, or a batch, which gives an array. */
  async whole(text: string, target: Target, firstLine: number, pretty: boolean): Promise<void> {
    const { terminal } = this;
    if (!target.items) {
      const { editing, command } = kindOf(target);
      if (editing) return this.print(text, { items: [target] }, firstLine, { alone: true, pretty });
      throw new InputError(
        `This is a ${target.kind}: run mesoc ${command.name}.`,
        opening(target.spans[0] ?? { start: 0 }),
      );
    }
    terminal.batch = true;
    raise(target.fault);
    terminal.write('[\n');
    await this.print(text, target, firstLine, { separator: ',\n' });
    terminal.write(']\n');
  }

  async document(tree: Tree, firstLine: number): Promise<void> {
    const { top, text } = tree;
    raise(top.ownFault);
    if (top.children.length === 0) return;
    this.values += top.children.length;
    const pretty = !tree.lines && this.terminal.pretty;
    if (this.values === 1)
      await this.whole(text, targetAt(tree, top.children[0]), firstLine, pretty);
    else await this.print(text, listedBatch(tree, top), firstLine, { pretty });
  }
}

export async function projectFile(
  input: Opened,
  flags: Options,
  terminal: Terminal,
): Promise<number> {
  const projector = new Projector(input, flags, terminal);
  if (input.numpy) {
    const bytes = await readBytes(input);
    await reading(input, '', async () => {
      const target = projectArrays(bytes, flags, terminal);
      if (target) await projector.whole('', target, 1, terminal.pretty);
    });
    return projector.exit;
  }
  for await (const { text, lines, firstLine } of readDocuments(input)) {
    await reading(input, text, () => projector.document(parse(text, lines), firstLine), firstLine);
    await terminal.flush();
  }
  if (projector.values === 0) throw empty(input.file);
  return projector.exit;
}
