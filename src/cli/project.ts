import { outcomes } from '../problems/batch/batch';
import { InputError } from '../read/input-error';
import { opening } from '../read/json/fields';
import { parse } from '../read/json/parse';
import { raise, type Tree } from '../read/json/tree';
import { toJson } from '../read/json/write';
import { type Batch, rootTarget } from '../problems/locate';
import type { Point } from '../problems/point/read';
import { pointOutput } from '../problems/output';
import { choiceFlag, type Command, EXIT, exitFor, type Flags, numberFlag } from './command';
import { readDocuments } from './documents';
import { empty, faultLine, reading } from './input';
import type { Terminal } from './terminal';

const OTHER_COMMAND = { regression: 'fit', portfolio: 'portfolio' };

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
  private readonly p: number | undefined;
  private readonly method: 'direct' | 'dykstra' | undefined;

  constructor(
    private readonly file: string,
    private readonly flags: Flags,
    private readonly terminal: Terminal,
  ) {
    this.p = numberFlag(flags, 'p', true);
    this.method = choiceFlag(flags, 'method', ['direct', 'dykstra']);
  }

  private solve(point: Point): object {
    const { method, flags, terminal } = this;
    const output = pointOutput(point, {
      dual: flags.dual === true,
      method,
      onProgress: terminal.iteration,
    });
    this.exit = Math.max(this.exit, exitFor(output.status));
    return output;
  }

  /** A bad point leaves an `error` in its place, so that results stay in step with the input. */
  private *results(tree: Tree, batch: Batch, firstLine: number, pretty = false): Generator<Result> {
    for (const outcome of outcomes(
      tree,
      batch,
      (point) => toJson(this.solve(point), pretty),
      this.p,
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
    const only = this.values === 1 ? rootTarget(top.children[0]) : undefined;
    if (only?.shape === 'regression' || only?.shape === 'portfolio') {
      const advice = `This is a ${only.shape}: run mesoc ${OTHER_COMMAND[only.shape]}.`;
      throw new InputError(advice, opening(only.node));
    }
    if (only?.shape === 'batch') {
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
    const batch: Batch = { shape: 'batch', node: top, items: top.children };
    const pretty = !tree.lines && process.stdout.isTTY;
    for (const { json, bad } of this.results(tree, batch, firstLine, pretty)) {
      if (bad && only) this.withheld = `${json}\n`;
      else if (terminal.write(`${json}\n`)) await terminal.flush();
    }
  }
}

export const project: Command = {
  usage: 'FILE|- [--p N] [--dual] [--method direct|dykstra]',
  summary: 'Project a point, an array of points, or JSON Lines.',
  help: `  --p N       split a flat array: its first N entries are z
  --dual      project onto the dual cone
  --method M  for a point with a hyperplane: direct (the default) or dykstra`,
  options: { p: { type: 'string' }, dual: { type: 'boolean' }, method: { type: 'string' } },

  async run(file, flags, terminal) {
    const projector = new Projector(file, flags, terminal);
    for await (const { text, lines, firstLine } of readDocuments(file)) {
      await reading(file, text, () => projector.document(parse(text, lines), firstLine), firstLine);
      await terminal.flush();
    }
    if (projector.values === 0) throw empty(file);
    return projector.exit;
  },
};
