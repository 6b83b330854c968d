// The gap rule: a period counts only if every asset in use has a return for exactly that period.
import { MesocError } from '../../../numeric/errors';
import { RETURN_RANGE } from '../../../portfolio/limits';
import { formatCount } from '../../../read/digits';
import { fromPercent } from '../../../read/table/numbers';
import {
  cellError,
  type Column,
  leaveOut,
  listed,
  quoted,
  type RowsLeftOut,
  TableError,
} from '../../../read/table/table';
import type { Input } from './options';
import { profileOf } from './profile';
import type { Source } from './source';
import type { Timeline } from './timeline';

/** `ends` has the place in the timeline at which each period in use ends. */
export function choosePeriods(
  { spanAt }: Source,
  { rows, labels, jumps }: Timeline,
  chosen: Column[],
  input: Input,
  last: number | undefined,
): { ends: number[]; rowsLeftOut: RowsLeftOut[] } {
  const gapped = chosen.filter((column) => profileOf(column).count < column.values.length);
  const prices = input === 'prices';
  const lackingIn = (row: number): string => {
    const lacks = gapped.filter(({ values }) => Number.isNaN(values[row]));
    return listed(
      lacks.map(({ name }) => name),
      4,
    );
  };
  const lacking = rows.map((row) => gapped.length > 0 && lackingIn(row));
  const reasons = lacking.map((names, k) => {
    if (names) return `no ${prices ? 'price' : 'return'} for ${names}`;
    if (!prices) return undefined;
    if (k > 0 && lacking[k - 1]) return `no price for ${lacking[k - 1]} in the row before`;
    return jumps.has(k) ? 'the row before is several periods earlier' : undefined;
  });

  const usable = rows.map((_, k) => k).filter((k) => !reasons[k] && (k > 0 || !prices));
  if (usable.length < 2) {
    const gap = reasons.findIndex((reason) => reason);
    const need = `Risk needs two returns or more${prices ? ', from three prices' : ''}`;
    const has = formatCount(rows.length, 'row');
    if (gap < 0) throw new TableError(`${need}, and the table has ${has}.`, spanAt(0, 0));
    const worst = chosen.reduce((a, b) => (profileOf(b).count < profileOf(a).count ? b : a));
    const message = `${need}, and gaps leave ${usable.length}. Leave out the assets with most gaps, such as ${quoted(worst.name)}.`;
    throw new TableError(message, spanAt(rows[gap], worst.position), 'assets');
  }
  if (last !== undefined && last > usable.length) {
    const why = reasons.some((reason) => reason) ? ' without a gap' : '';
    const message = `The last ${last} returns were asked for, but the table has only ${usable.length}${why}.`;
    throw new MesocError('bad-value', message, ['last']);
  }

  const ends = usable.slice(-(last ?? usable.length));
  const leftOut: RowsLeftOut[] = [];
  for (let k = ends.length < usable.length ? ends[0] : 0; k < rows.length; k++) {
    const reason = reasons[k];
    if (reason) leaveOut(leftOut, labels[k], reason, reasons[k - 1] !== undefined);
  }
  return { ends, rowsLeftOut: leftOut };
}

/** No return smaller than this is refused, or taken for a split. */
const ORDINARY = 0.3;

/** The simple returns of the periods in use, as fractions, and the periods that have a large one. */
export function returnsOf(
  source: Source,
  { rows }: Timeline,
  chosen: Column[],
  input: Input,
  ends: number[],
  percent: boolean | undefined,
): { returns: Float64Array[]; eventful: number[] } {
  const n = chosen.length;
  const columns = chosen.map(({ values }) => values);
  const scaled = chosen.map(({ unit }) => percent === true || unit === 'percent');
  const all = new ArrayBuffer(8 * ends.length * n);
  const eventful: number[] = [];
  const returns = ends.map((k, j) => {
    const into = new Float64Array(all, 8 * j * n, n);
    const ordinary =
      input === 'prices'
        ? priceChanges(columns, rows[k], rows[k - 1], into)
        : copyReturns(columns, scaled, rows[k], into);
    if (ordinary) return into;
    eventful.push(j);
    chosen.forEach((column, i) => {
      if (input === 'prices') checkPrice(source, column, rows[k], rows[k - 1]);
      else checkReturn(source, column, rows[k], into[i], scaled[i] || percent);
    });
    return into;
  });
  return { returns, eventful };
}

// These two write a row of returns, and say whether all of them are ordinary.
function copyReturns(
  columns: Float64Array[],
  scaled: boolean[],
  row: number,
  into: Float64Array,
): boolean {
  let ordinary = true;
  for (let i = 0; i < columns.length; i++) {
    const value = scaled[i] ? fromPercent(columns[i][row]) : columns[i][row];
    if (!(Math.abs(value) < ORDINARY)) ordinary = false;
    into[i] = value;
  }
  return ordinary;
}

function priceChanges(
  columns: Float64Array[],
  row: number,
  before: number,
  into: Float64Array,
): boolean {
  let ordinary = true;
  for (let i = 0; i < columns.length; i++) {
    const price = columns[i][row];
    const value = price / columns[i][before] - 1;
    if (!(price > 0 && Math.abs(value) < ORDINARY)) ordinary = false;
    into[i] = value;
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
