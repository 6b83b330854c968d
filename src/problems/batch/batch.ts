// Solves the points of a batch one by one. A bad point does not sink the others.
import { MesocError } from '../../numeric/errors';
import { InputError, placeFinder, type Span } from '../../read/input-error';
import { opening } from '../../read/json/fields';
import { pathTo } from '../../read/json/path';
import { raise } from '../../read/json/tree';
import { Writer } from '../../read/json/write';
import { type Cell, toCsv } from '../csv';
import type { Report } from '../job';
import { withNotes } from '../output';
import {
  ENTRY_COLUMNS,
  entryRows,
  pointOutput,
  type PointOutput,
  solvePoint,
} from '../point/output';
import type { Point } from '../point/read';
import type { Options } from '../settings';
import { sliceOutput } from '../slice/kind';
import type { Slice } from '../slice/read';
import { type Batch, readProblem, type Single } from '../target';
import { plainOutputs } from './plain';

export type Item = Point | Slice;

/** What became of one point. */
export type Outcome<T> = { target: Single } & (
  { value: T; error?: undefined } | { error: InputError }
);

export function* outcomes<T>(
  { items, fault }: Pick<Batch, 'items' | 'fault'>,
  solve: (target: Single, index: number) => T,
): Generator<Outcome<T>> {
  raise(fault);
  for (let i = 0; i < items.length; i++) {
    const target = items[i];
    let outcome: Outcome<T>;
    try {
      outcome = { target, value: solve(target, i) };
    } catch (thrown) {
      const error =
        thrown instanceof MesocError ? new InputError(thrown.message, startOf(target)) : thrown;
      if (!(error instanceof InputError)) throw error;
      outcome = { target, error };
    }
    yield outcome;
  }
}

const startOf = ({ spans }: Single): Span => opening(spans[0] ?? { start: 0 });

const readItem = (target: Single, options: Options): Item =>
  readProblem(target, options) as unknown as Item;

const itemOutput = (point: Item, report?: Report): PointOutput =>
  withNotes(point, point.kind === 'slice' ? sliceOutput(point, report) : pointOutput(point));

/** Hands each point's output to `use`, whose refusal counts as that point's fault. */
export function outputs(
  batch: Pick<Batch, 'items' | 'fault'>,
  options: Options,
  use: (output: PointOutput, target: Single, index: number) => void,
  report?: Report,
): Generator<Outcome<void>> {
  let ahead: PointOutput[] = [];
  let from = 0;
  return outcomes(batch, (target, i) => {
    if (i >= from + ahead.length) [ahead, from] = [plainOutputs(batch.items, i, options), i];
    use(ahead[i - from] ?? itemOutput(readItem(target, options), report), target, i);
  });
}

/** How a script would reach an item. */
export const pathOfItem = ({ input }: Single, index: number): string =>
  input.form === 'json' ? pathTo(input.tree, input.node) : `[${index}]`;

/** A point of a batch has a case of Theorem 8, or is one of these. */
export const BAD = 0;
export const SLICE = 4;

export interface BatchList {
  cases: Uint8Array;
  /** NaN where there is none. */
  lambdas: Float64Array;
  distances: Float64Array;
  /** A name, a path or a fault's cause; empty for a point that has only its index. */
  labels: string[];
}

/** These yield after each point, so that the caller can let other work run in between. */
export type Stepwise<T> = Generator<void, T>;

export function* listOf(batch: Batch, options: Options): Stepwise<BatchList> {
  const { length } = batch.items;
  const listed =
    batch.items[0].node === batch.node?.children[0] && length === batch.node?.children.length;
  const cases = new Uint8Array(length).fill(BAD);
  const lambdas = new Float64Array(length).fill(NaN);
  const distances = lambdas.slice();
  const labels: string[] = [];
  const summary = (target: Single, i: number): string => {
    const point = readItem(target, options);
    const result =
      point.kind === 'slice'
        ? { ...sliceOutput(point), case: SLICE, lambda: null }
        : solvePoint(point);
    cases[i] = result.case;
    lambdas[i] = result.lambda ?? NaN;
    distances[i] = result.distance ?? NaN;
    return point.name ?? (listed ? '' : pathOfItem(target, i));
  };
  for (const outcome of outcomes(batch, summary)) {
    labels.push(outcome.error ? outcome.error.message : outcome.value);
    yield;
  }
  return { cases, lambdas, distances, labels };
}

/** A JSON array with a line for each point: where it stands, then its result or its fault. */
export function* batchJson(text: string, batch: Batch, options: Options): Stepwise<Uint8Array> {
  const placeOf = placeFinder(text);
  const writer = new Writer().text('[\n  ');
  const write = (output: PointOutput, target: Single, i: number): void => {
    const { line } = placeOf(startOf(target).start);
    writer.json({ path: pathOfItem(target, i), line, ...output });
  };
  let count = 0;
  for (const { target, error } of outputs(batch, options, write)) {
    if (error) {
      const place = placeOf(error.span.start);
      writer.json({ path: pathOfItem(target, count), ...place, error: error.message });
    }
    writer.text(++count < batch.items.length ? ',\n  ' : '\n]\n');
    yield;
  }
  return writer.bytes();
}

/** A row for each entry of each point, or one for its fault. */
export function* batchCsv(batch: Batch, options: Options): Stepwise<Uint8Array> {
  const header = ['point', 'name', 'case', 'lambda', 'distance', 'error', ...ENTRY_COLUMNS];
  const writer = new Writer().text(toCsv([header]));
  const rowsOf = (target: Single): Cell[][] => {
    const point = readItem(target, options);
    const output = itemOutput(point);
    const facts = [
      point.name,
      output.case,
      output.lambda ?? '',
      output.distance ?? '',
      output.reason,
    ];
    return entryRows(point, output).map((row) => [...facts, ...row]);
  };
  let number = 0;
  for (const outcome of outcomes(batch, rowsOf)) {
    const rows = outcome.error ? [['', '', '', '', outcome.error.message]] : outcome.value;
    number++;
    writer.text(toCsv(rows.map((row) => header.map((_, i) => (i === 0 ? number : row[i - 1])))));
    yield;
  }
  return writer.bytes();
}
