// The simple returns of the periods in use, as fractions.
import { RETURN_RANGE } from '../../../portfolio/limits';
import { fromPercent } from '../../../read/table/numbers';
import { cellError, type Column } from '../../../read/table/table';
import type { Input } from './options';
import type { Source } from './source';
import type { Timeline } from './timeline';

/** No return smaller than this is refused, or taken for a split. */
export const ORDINARY = 0.3;

export interface Returns {
  /** One row after another, with an entry for each asset. */
  values: Float64Array;
  /** The periods that have a large return. */
  eventful: number[];
}

export function returnsOf(
  source: Source,
  { rows }: Timeline,
  chosen: Column[],
  input: Input,
  ends: number[],
  percent: boolean | undefined,
): Returns {
  const n = chosen.length;
  const columns = chosen.map(({ values }) => values);
  const scaled = chosen.map(({ unit }) => percent === true || unit === 'percent');
  const values = new Float64Array(ends.length * n);
  const eventful: number[] = [];
  ends.forEach((k, j) => {
    const ordinary =
      input === 'prices'
        ? priceChanges(columns, rows[k], rows[k - 1], values, j * n)
        : copyReturns(columns, scaled, rows[k], values, j * n);
    if (ordinary) return;
    eventful.push(j);
    for (let i = 0; i < n; i++) {
      if (input === 'prices') checkPrice(source, chosen[i], rows[k], rows[k - 1]);
      else checkReturn(source, chosen[i], rows[k], values[j * n + i], scaled[i] || percent);
    }
  });
  return { values, eventful };
}

// These two write a row of returns from `at` on, and say whether all of them are ordinary.
function copyReturns(
  columns: Float64Array[],
  scaled: boolean[],
  row: number,
  into: Float64Array,
  at: number,
): boolean {
  let ordinary = true;
  for (let i = 0; i < columns.length; i++) {
    const value = scaled[i] ? fromPercent(columns[i][row]) : columns[i][row];
    if (!(Math.abs(value) < ORDINARY)) ordinary = false;
    into[(at + i) | 0] = value;
  }
  return ordinary;
}

function priceChanges(
  columns: Float64Array[],
  row: number,
  before: number,
  into: Float64Array,
  at: number,
): boolean {
  let ordinary = true;
  for (let i = 0; i < columns.length; i++) {
    const prices = columns[i];
    const value = prices[row] / prices[before] - 1;
    if (!(prices[row] > 0 && Math.abs(value) < ORDINARY)) ordinary = false;
    into[(at + i) | 0] = value;
  }
  return ordinary;
}

function checkReturn(
  source: Source,
  column: Column,
  row: number,
  value: number,
  percent: boolean | undefined,
): void {
  if (Math.abs(value) > RETURN_RANGE.most)
    throw cellError(source, row, column, 'the return is out of range.');
  if (value >= -1 || percent === false) return;
  const loss = `${column.values[row]}${percent ? '%' : ''} is a loss of more than everything.`;
  if (percent) throw cellError(source, row, column, loss);
  throw cellError(
    source,
    row,
    column,
    `${loss} Say whether the returns are in percent.`,
    'percent',
  );
}

function checkPrice(source: Source, column: Column, row: number, before: number): void {
  const { values } = column;
  const ratio = values[row] / values[before];
  // So large a move is a lost decimal mark or a change of unit, such as from pounds to pence.
  if (values[row] > 0 && ratio < 50 && ratio > 1 / 50) return;
  const bad = [before, row].find((at) => values[at] <= 0);
  const cause =
    bad === undefined
      ? `the price goes from ${values[before]} to ${values[row]} in one period. Correct it, adjust it if this is a split, or give returns if it is right.`
      : `the price ${values[bad]} is not positive. If it is unknown, empty the cell.`;
  throw cellError(source, bad ?? row, column, cause);
}
