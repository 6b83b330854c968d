// The gap rule: a period counts only if every asset in use has a return for exactly that period.
import { MesocError } from '../../../numeric/errors';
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
import type { Input, TableOptions } from './options';
import { profileOf } from './profile';
import type { Source } from './source';
import type { Timeline } from './timeline';

export interface Periods {
  /** The place in the timeline at which each period in use ends. */
  ends: number[];
  /** How many there are before `last` applies. */
  available: number;
  leftOut: RowsLeftOut[];
}

export function choosePeriods(
  { spanAt }: Source,
  { rows, labels, jumps }: Timeline,
  chosen: Column[],
  input: Input,
  last: number | undefined,
): Periods {
  const gapped = chosen.filter((column) => profileOf(column).count < column.values.length);
  const lacking = (k: number): string[] =>
    gapped.filter(({ values }) => Number.isNaN(values[rows[k]])).map(({ name }) => name);
  const prices = input === 'prices';
  let before: string[] = [];
  const reasons = rows.map((_, k) => {
    const [earlier, now] = [before, lacking(k)];
    before = now;
    if (now.length > 0) return `no ${prices ? 'price' : 'return'} for ${listed(now, 4)}`;
    if (!prices) return undefined;
    if (earlier.length > 0) return `no price for ${listed(earlier, 4)} in the row before`;
    return jumps.has(k) ? 'the row before is several periods earlier' : undefined;
  });

  const usable = reasons.flatMap((reason, k) => (reason || (prices && k === 0) ? [] : [k]));
  if (usable.length < 2) {
    const gap = reasons.findIndex((reason) => reason);
    const need = `Risk needs two returns or more${prices ? ', from three prices' : ''}`;
    if (gap < 0)
      throw new TableError(
        `${need}, and the table has ${formatCount(rows.length, 'row')}.`,
        spanAt(0, 0),
      );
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
  return { ends, available: usable.length, leftOut };
}

/** The simple returns of the periods in use, as fractions. */
export function returnsOf(
  source: Source,
  { rows }: Timeline,
  chosen: Column[],
  input: Input,
  ends: number[],
  { percent }: TableOptions,
): Float64Array[] {
  const columns = chosen.map(({ values }) => values);
  const at = (k: number, i: number): number => columns[i][rows[k]];

  const price = (k: number, i: number): number => {
    if (at(k, i) > 0) return at(k, i);
    const cause = `the price ${at(k, i)} is not positive. If it is unknown, empty the cell.`;
    throw cellError(source, rows[k], chosen[i], cause);
  };
  const fromPrices = (k: number, i: number): number => {
    const earlier = price(k - 1, i);
    const ratio = price(k, i) / earlier;
    // So large a move is a lost decimal mark or a change of unit, such as from pounds to pence.
    if (ratio < 50 && ratio > 1 / 50) return ratio - 1;
    const cause = `the price goes from ${earlier} to ${at(k, i)} in one period. Correct it, adjust it if this is a split, or give returns if it is right.`;
    throw cellError(source, rows[k], chosen[i], cause);
  };
  const fromReturns = (k: number, i: number): number => {
    const written = at(k, i);
    const scaled = percent === true || chosen[i].unit === 'percent';
    const value = scaled ? fromPercent(written) : written;
    if (value >= -1 || (percent === false && !scaled)) return value;
    const advice = scaled ? '' : ' Say whether the returns are in percent.';
    const cause = `${written}${scaled ? '%' : ''} is a loss of more than everything.${advice}`;
    throw cellError(source, rows[k], chosen[i], cause, scaled ? undefined : 'percent');
  };

  const n = chosen.length;
  const read = input === 'prices' ? fromPrices : fromReturns;
  const all = new Float64Array(ends.length * n);
  return ends.map((k, j) => {
    for (let i = 0; i < n; i++) all[j * n + i] = read(k, i);
    return all.subarray(j * n, (j + 1) * n);
  });
}
