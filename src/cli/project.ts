// `mesoc project`: one point, a batch, or a stream of JSON Lines.
import { type Item, itemOutput, outcomes } from '../problems/batch/batch';
import { listedBatch } from '../problems/batch/find';
import { targetAt } from '../problems/locate';
import { kindOf } from '../problems/registry';
import type { Options } from '../problems/settings';
import type { Batch, Target } from '../problems/target';
import { InputError } from '../read/input-error';
import { opening } from '../read/json/fields';
import { parse } from '../read/json/parse';
import { raise, type Tree } from '../read/json/tree';
import { jsonPieces, toJson } from '../read/json/write';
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

  /** A bad point leaves an `error` in its place, so that results stay in step with the input. */
  private *results(
    text: string,
    batch: Batch,
    firstLine: number,
    pretty = false,
  ): Generator<{ json: Iterable<string>; bad: boolean }> {
    const { terminal, input } = this;
    const solve = (point: Item): Iterable<string> => {
      const output = itemOutput(point, terminal.progress);
      this.exit = Math.max(this.exit, exitFor(output.status));
      terminal.keep?.(output);
      return terminal.keep ? [] : jsonPieces(output, pretty);
    };
    for (const outcome of outcomes(text, batch, this.flags, solve)) {
      if (!outcome.error) {
        yield { json: outcome.value, bad: false };
        continue;
      }
      const place = input.numpy
        ? undefined
        : { ...outcome.place, line: outcome.place.line + firstLine - 1 };
      terminal.complain(faultLine(input.file, place, outcome.error.message));
      this.exit = EXIT.badInput;
      yield { json: [toJson({ error: outcome.error.message, ...place })], bad: true };
    }
  }

  /** Prints a line for each item. `alone` says that no value has come before them, nor beside. */
  private async lines(
    text: string,
    batch: Batch,
    firstLine: number,
    alone: boolean,
    pretty: boolean,
  ): Promise<void> {
    const { terminal } = this;
    terminal.write(this.withheld);
    this.withheld = '';
    for (const { json, bad } of this.results(text, batch, firstLine, pretty)) {
      if (bad && alone) {
        this.withheld = `${[...json].join('')}\n`;
        continue;
      }
      for (const piece of json) if (terminal.write(piece)) await terminal.flush();
      terminal.write('\n');
    }
  }

  /** All that the input holds so far: a point, which gives a line, or a batch, which gives an array. */
  async whole(text: string, target: Target, firstLine: number, pretty: boolean): Promise<void> {
    const { terminal } = this;
    if (!target.items) {
      const { editing, command } = kindOf(target);
      if (editing)
        return this.lines(
          text,
          { kind: 'batch', items: [target], spans: [] },
          firstLine,
          true,
          pretty,
        );
      throw new InputError(
        `This is a ${target.kind}: run mesoc ${command.name}.`,
        opening(target.spans[0] ?? { start: 0 }),
      );
    }
    terminal.batch = true;
    let separator = '[\n';
    for (const { json } of this.results(text, target, firstLine)) {
      terminal.write(separator);
      for (const piece of json) if (terminal.write(piece)) await terminal.flush();
      separator = ',\n';
    }
    terminal.write('\n]\n');
  }

  async document(tree: Tree, firstLine: number): Promise<void> {
    const { top, text } = tree;
    raise(top.ownFault);
    if (top.children.length === 0) return;
    this.values += top.children.length;
    const pretty = !tree.lines && this.terminal.pretty;
    if (this.values === 1)
      await this.whole(text, targetAt(tree, top.children[0]), firstLine, pretty);
    else await this.lines(text, listedBatch(tree, top), firstLine, false, pretty);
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
