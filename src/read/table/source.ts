import { readTable } from './read';
import { cellSpan } from './rows';
import type { Source, Table, TableOptions } from './table';

/** A slider asks for the same table many times a second. */
let latest: { text: string; key: string; table: Table } | undefined;

export function sourceOf(data: string | Table, { decimal, headerRow }: TableOptions): Source {
  if (typeof data !== 'string') {
    const { rowStarts } = data;
    return { table: data, locate: (row) => ({ start: rowStarts[row], end: rowStarts[row] + 1 }) };
  }
  const key = `${decimal} ${headerRow}`;
  if (latest?.text !== data || latest.key !== key) {
    latest = { text: data, key, table: readTable(data, { decimal, headerRow }) };
  }
  const { table } = latest;
  const sheet = { text: data, separator: table.csv?.separator ?? ',' };
  return { table, locate: (row, position) => cellSpan(sheet, table.rowStarts[row] ?? 0, position) };
}
