// A header of two rows, one for the asset and one for the field, as yfinance writes it.
import type { Column, Heading, Table } from '../../../read/table/table';
import { fieldsOf } from './fields';

const ASSET_ROW = /^(tickers?|symbols?)$/i;

/** The columns under both their names, or the `subject` if all describe one asset. */
export function joinLevels(
  { headings, header }: Table,
  columns: Column[],
): { columns: Column[]; subject?: string } {
  // A cell that was merged across several columns is written above the first of them.
  const namesIn = ({ cells }: Heading): string[] => {
    let latest = '';
    return columns.map(({ position }) => (latest = cells[position] || latest));
  };
  const rows = headings.filter((row) => row !== header && namesIn(row)[0]);
  const own = columns.map(({ name }) => name);
  if (new Set(own).size === own.length) {
    const names = new Set(rows.filter(({ cells }) => ASSET_ROW.test(cells[0])).flatMap(namesIn));
    return { columns, subject: names.size === 1 ? [...names][0] : undefined };
  }
  const fieldCount = (names: string[]): number =>
    fieldsOf(names).filter((found) => found?.stem === '').length;
  for (const other of rows.map(namesIn).reverse()) {
    const [assets, fields] = fieldCount(other) > fieldCount(own) ? [own, other] : [other, own];
    const names = assets.map((asset, i) => `${asset} ${fields[i]}`);
    if (2 * fieldCount(fields) > names.length && new Set(names).size === names.length) {
      return { columns: columns.map((column, i) => ({ ...column, name: names[i] })) };
    }
  }
  return { columns };
}
