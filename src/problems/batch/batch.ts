// Solves the points of a batch one by one. A bad point does not sink the others.
import { MesocError } from '../../numeric/errors';
import { InputError, type Place, placeFinder } from '../../read/input-error';
import { opening } from '../../read/json/fields';
import { pathTo } from '../../read/json/path';
import { raise } from '../../read/json/tree';
import { toJson } from '../../read/json/write';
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

export type Item = Point | Slice;

/** What became of one point. `place` is that of the fault, if there is one. */
export type Outcome<T> = { target: Single; place: Place } & (
  { point: Item; value: T; error?: undefined } | { error: InputError }
);

export function* outcomes<T>(
  text: string,
  batch: Batch,
  options: Options,
  solve: (point: Item, target: Single) => T,
): Generator<Outcome<T>> {
  raise(batch.fault);
  const placeOf = placeFinder(text);
  for (const target of batch.items) {
    const [span = { start: 0, end: 0 }] = target.spans;
    let outcome: Outcome<T>;
    try {
      const point = readProblem(target, options) as unknown as Item;
      outcome = { target, place: placeOf(span.start), point, value: solve(point, target) };
    } catch (thrown) {
      const error =
        thrown instanceof MesocError ? new InputError(thrown.message, opening(span)) : thrown;
      if (!(error instanceof InputError)) throw error;
      outcome = { target, place: placeOf(error.span.start), error };
    }
    yield outcome;
  }
}

export const itemOutput = (point: Item, report?: Report): PointOutput =>
  withNotes(point, point.kind === 'slice' ? sliceOutput(point, report) : pointOutput(point));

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

export function* listOf(text: string, batch: Batch, options: Options): Stepwise<BatchList> {
  const { length } = batch.items;
  const listed =
    batch.items[0].node === batch.node?.children[0] && length === batch.node?.children.length;
  const cases = new Uint8Array(length).fill(BAD);
  const lambdas = new Float64Array(length).fill(NaN);
  const distances = lambdas.slice();
  const labels: string[] = [];
  const summary = (
    point: Item,
  ): { case: number; lambda?: number | null; distance: number | null } =>
    point.kind === 'slice' ? { ...sliceOutput(point), case: SLICE } : solvePoint(point);
  for (const outcome of outcomes(text, batch, options, summary)) {
    const i = labels.length;
    if (outcome.error) {
      labels.push(outcome.error.message);
    } else {
      cases[i] = outcome.value.case;
      lambdas[i] = outcome.value.lambda ?? NaN;
      distances[i] = outcome.value.distance ?? NaN;
      labels.push(outcome.point.name ?? (listed ? '' : pathOfItem(outcome.target, i)));
    }
    yield;
  }
  return { cases, lambdas, distances, labels };
}

/** The pieces of a JSON array with a line for each point: where it stands, then its result or its fault. */
export function* batchJson(text: string, batch: Batch, options: Options): Stepwise<string[]> {
  const pieces: string[] = [];
  for (const outcome of outcomes(text, batch, options, (point) => toJson(itemOutput(point)))) {
    const path = pathOfItem(outcome.target, pieces.length);
    const line = outcome.error
      ? toJson({ path, ...outcome.place, error: outcome.error.message })
      : `${toJson({ path, line: outcome.place.line }).slice(0, -1)},${outcome.value.slice(1)}`;
    pieces.push(`${pieces.length === 0 ? '[' : ','}\n  ${line}`);
    yield;
  }
  return [...pieces, '\n]\n'];
}

/** A row for each entry of each point, or one for its fault. */
export function* batchCsv(text: string, batch: Batch, options: Options): Stepwise<string[]> {
  const header = ['point', 'name', 'case', 'lambda', 'distance', 'error', ...ENTRY_COLUMNS];
  const padded = (cells: Cell[]): Cell[] => header.map((_, column) => cells[column]);
  const pieces = [toCsv([header])];
  for (const outcome of outcomes(text, batch, options, (point) => itemOutput(point))) {
    const number = pieces.length;
    if (outcome.error) {
      pieces.push(toCsv([padded([number, '', '', '', '', outcome.error.message])]));
    } else {
      const { point, value } = outcome;
      const facts = [
        number,
        point.name,
        value.case,
        value.lambda ?? '',
        value.distance ?? '',
        value.reason,
      ];
      pieces.push(toCsv(entryRows(point, value).map((row) => padded([...facts, ...row]))));
    }
    yield;
  }
  return pieces;
}
