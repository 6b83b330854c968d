// The gap rule: a period counts only if every asset in use has a return for exactly that period.
import { MesocError } from '../../../numeric/errors';
import { formatCount } from '../../../read/digits';
import {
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
  const lacking = rows.map((row) => {
    const lacks = ({ values }: Column): boolean => Number.isNaN(values[row]);
    return (
      gapped.some(lacks) &&
      listed(
        gapped.filter(lacks).map(({ name }) => name),
        4,
      )
    );
  });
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
