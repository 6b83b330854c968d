// `mesoc project`: one point, a batch, or a stream of JSON Lines.
import { type Item, itemOutput, outcomes } from '../problems/batch/batch';
import { listedBatch } from '../problems/batch/find';
import { targetAt } from '../problems/locate';
import { kindOf } from '../problems/registry';
import type { Options } from '../problems/settings';
import type { Batch } from '../problems/target';
import { InputError } from '../read/input-error';
import { opening } from '../read/json/fields';
import { parse } from '../read/json/parse';
import { raise, type Tree } from '../read/json/tree';
import { toJson } from '../read/json/write';
import { readDocuments } from './documents';
import { EXIT, exitFor } from './exit';
import { empty, faultLine, reading } from './input';
import type { Terminal } from './terminal';

interface Result {
  json: string;
  bad: boolean;
}

/** One run of `mesoc project`, which may span many documents. */
class Projector {
  exit: number = EXIT.solved;
  values = 0;
  /** The `error` for a bad first value. It is printed only if more values follow. */
  private withheld = '';

  constructor(
    private readonly file: string,
    private readonly flags: Options,
    private readonly terminal: Terminal,
  ) {}

  private solve(point: Item): object {
    const output = itemOutput(point, this.terminal.progress);
    this.exit = Math.max(this.exit, exitFor(output.status));
    return output;
  }

  /** A bad point leaves an `error` in its place, so that results stay in step with the input. */
  private *results(tree: Tree, batch: Batch, firstLine: number, pretty = false): Generator<Result> {
    for (const outcome of outcomes(tree.text, batch, this.flags, (point) =>
      toJson(this.solve(point), pretty),
    )) {
      if (!outcome.error) {
        yield { json: outcome.value, bad: false };
        continue;
      }
      const place = { ...outcome.place, line: outcome.place.line + firstLine - 1 };
      this.terminal.complain(faultLine(this.file, place, outcome.error.message));
      this.exit = EXIT.badInput;
      yield { json: toJson({ error: outcome.error.message, ...place }), bad: true };
    }
  }

  async document(tree: Tree, firstLine: number): Promise<void> {
    const { terminal } = this;
    const { top } = tree;
    raise(top.ownFault);
    if (top.children.length === 0) return;
    this.values += top.children.length;
    const only = this.values === 1 ? targetAt(tree, top.children[0]) : undefined;
    if (only && !only.items && !kindOf(only).editing) {
      const advice = `This is a ${only.kind}: run mesoc ${kindOf(only).command.name}.`;
      throw new InputError(advice, opening(only.spans[0]));
    }
    if (only?.items) {
      let separator = '[';
      for (const { json } of this.results(tree, only, firstLine)) {
        if (terminal.write(`${separator}\n${json}`)) await terminal.flush();
        separator = ',';
      }
      terminal.write('\n]\n');
      return;
    }
    terminal.write(this.withheld);
    this.withheld = '';
    const batch = listedBatch(tree, top);
    const pretty = !tree.lines && process.stdout.isTTY;
    for (const { json, bad } of this.results(tree, batch, firstLine, pretty)) {
      if (bad && only) this.withheld = `${json}\n`;
      else if (terminal.write(`${json}\n`)) await terminal.flush();
    }
  }
}

export async function projectFile(
  file: string,
  flags: Options,
  terminal: Terminal,
): Promise<number> {
  const projector = new Projector(file, flags, terminal);
  for await (const { text, lines, firstLine } of readDocuments(file)) {
    await reading(file, text, () => projector.document(parse(text, lines), firstLine), firstLine);
    await terminal.flush();
  }
  if (projector.values === 0) throw empty(file);
  return projector.exit;
}
