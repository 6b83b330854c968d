// Numbers that stand for a missing value.
import { formatCount } from '../../../read/digits';
import { MARKS } from '../../../read/table/numbers';
import { cellError, type Column } from '../../../read/table/table';
import { profileOf } from './profile';
import type { Source } from './source';

/** With −99.99 and −999 divided by 100, which in percent are ordinary losses. */
const ALL_MARKS = [...MARKS, -0.9999, -9.99];

/** Dividing by 100 leaves a mark a little off. */
const among = (marks: number[], value: number): boolean =>
  value < -0.99 && marks.some((mark) => Math.abs(value / mark - 1) < 1e-6);

/** The table with gaps in place of the marks, and a note that says so. */
export function withoutMarks(source: Source, percent: boolean | undefined): Source {
  let [count, first] = [0, ''];
  const columns = source.table.columns.map((column): Column => {
    if (column.type !== 'number' || profileOf(column).least > -0.99) return column;
    const isLoss = (value: number): boolean => value < -1 && !among(ALL_MARKS, value);
    const large = profileOf(column).size > 0.5 && column.values.some(isLoss);
    const marks = percent || column.unit === 'percent' || large ? MARKS : ALL_MARKS;
    const row = column.values.findIndex((value) => among(marks, value));
    if (row < 0) return column;
    const cause = `${Number(column.values[row].toPrecision(6))} marks a missing value`;
    first ||= cellError(source, row, column, cause).message;
    const values = column.values.map((value) => (among(marks, value) ? (count++, NaN) : value));
    const empty = values.every(Number.isNaN) && !column.fault;
    return { ...column, values, type: empty ? 'empty' : 'number' };
  });
  if (count === 0) return source;
  const more = count > 1 ? ` The same goes for ${formatCount(count - 1, 'more cell')}.` : '';
  const notes = [...source.table.notes, `${first}, and is read as a gap.${more}`];
  return { ...source, table: { ...source.table, columns, notes } };
}
