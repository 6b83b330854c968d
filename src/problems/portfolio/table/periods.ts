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

/** The simple returns of the periods in use, as fractions. */
export function returnsOf(
  source: Source,
  { rows }: Timeline,
  chosen: Column[],
  input: Input,
  ends: number[],
  percent: boolean | undefined,
): Float64Array[] {
  const n = chosen.length;
  const columns = chosen.map(({ values }) => values);
  const scaled = chosen.map(({ unit }) => percent === true || unit === 'percent');

  const fromPrices = (into: Float64Array, row: number, before: number): void => {
    const bad = priceChanges(columns, row, before, into);
    if (bad >= 0) throw badPrice(source, chosen[bad], row, before);
  };
  const fromReturns = (into: Float64Array, row: number): void => {
    if (copyReturns(columns, scaled, row, into)) return;
    for (let i = 0; i < n; i++) {
      if (Math.abs(into[i]) > RETURN_RANGE.most)
        throw cellError(source, row, chosen[i], 'the return is out of range.');
      if (into[i] >= -1 || (percent === false && !scaled[i])) continue;
      const loss = `${columns[i][row]}${scaled[i] ? '%' : ''} is a loss of more than everything.`;
      const advice = `${loss} Say whether the returns are in percent.`;
      if (scaled[i]) throw cellError(source, row, chosen[i], loss);
      throw cellError(source, row, chosen[i], advice, 'percent');
    }
  };

  const read = input === 'prices' ? fromPrices : fromReturns;
  const all = new ArrayBuffer(8 * ends.length * n);
  return ends.map((k, j) => {
    const returns = new Float64Array(all, 8 * j * n, n);
    read(returns, rows[k], rows[k - 1]);
    return returns;
  });
}

/** Writes a row of returns as fractions, and says whether all of them are ordinary. */
function copyReturns(
  columns: Float64Array[],
  scaled: boolean[],
  row: number,
  into: Float64Array,
): boolean {
  let ordinary = true;
  for (let i = 0; i < columns.length; i++) {
    into[i] = scaled[i] ? fromPercent(columns[i][row]) : columns[i][row];
    if (!(Math.abs(into[i]) <= 1)) ordinary = false;
  }
  return ordinary;
}

/** Writes the returns from one row to another. Returns the first column that has none, or −1. */
function priceChanges(
  columns: Float64Array[],
  row: number,
  before: number,
  into: Float64Array,
): number {
  for (let i = 0; i < columns.length; i++) {
    const prices = columns[i];
    const ratio = prices[row] / prices[before];
    // So large a move is a lost decimal mark or a change of unit, such as from pounds to pence.
    if (!(prices[row] > 0 && ratio < 50 && ratio > 1 / 50)) return i;
    into[i] = ratio - 1;
  }
  return -1;
}

function badPrice(source: Source, column: Column, row: number, before: number): TableError {
  const { values } = column;
  const bad = [before, row].find((at) => values[at] <= 0);
  const cause =
    bad === undefined
      ? `the price goes from ${values[before]} to ${values[row]} in one period. Correct it, adjust it if this is a split, or give returns if it is right.`
      : `the price ${values[bad]} is not positive. If it is unknown, empty the cell.`;
  return cellError(source, bad ?? row, column, cause);
}
