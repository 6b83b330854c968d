// Numbers that stand for a missing value.
import { formatCount } from '../../../read/digits';
import { MARKS } from '../../../read/table/numbers';
import { cellError, type Column } from '../../../read/table/table';
import { profileOf } from './profile';
import type { Source } from './source';

/** −99.99 and −999 divided by 100. In percent, these are ordinary losses. */
const SMALL_MARKS = [-0.9999, -9.99];

/** The table with gaps in place of the marks, and a note that says so. */
export function withoutMarks(source: Source, percent: boolean | undefined): Source {
  let [count, first] = [0, ''];
  const columns = source.table.columns.map((column): Column => {
    if (column.type !== 'number') return column;
    const { least, size } = profileOf(column);
    if (least > -0.99) return column;
    // Dividing by 100 leaves a mark a little off.
    const among = (marks: number[], value: number): boolean =>
      value < -0.99 && marks.some((mark) => Math.abs(value / mark - 1) < 1e-6);
    const isLoss = (value: number): boolean =>
      value < -1 && !among(MARKS, value) && !among(SMALL_MARKS, value);
    const large =
      percent || column.unit === 'percent' || (size > 0.5 && column.values.some(isLoss));
    const marks = large ? MARKS : [...MARKS, ...SMALL_MARKS];
    const row = column.values.findIndex((value) => among(marks, value));
    if (row < 0) return column;
    first ||= cellError(
      source,
      row,
      column,
      `${Number(column.values[row].toPrecision(6))} marks a missing value`,
    ).message;
    const values = column.values.map((value) => (among(marks, value) ? (count++, NaN) : value));
    return {
      ...column,
      values,
      type: values.every(Number.isNaN) && !column.fault ? 'empty' : 'number',
    };
  });
  if (count === 0) return source;
  const more = count > 1 ? ` The same goes for ${formatCount(count - 1, 'more cell')}.` : '';
  const notes = [...source.table.notes, `${first}, and is read as a gap.${more}`];
  return { ...source, table: { ...source.table, columns, notes } };
}
