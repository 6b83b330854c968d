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
  const rows = headings.filter((row) => row.number !== header.number && namesIn(row)[0]);
  // Read and saved again, the second Close has become Close.1.
  const written = new Set(columns.map(({ name }) => name));
  const withoutSuffix = (name: string, all: Set<string>): string =>
    name.replace(/^(.+)\.\d+$/, (_, base: string) => (all.has(base) ? base : name));
  const own = columns.map(({ name }) => withoutSuffix(name, written));
  if (new Set(own).size === own.length) {
    const names = new Set(rows.filter(({ cells }) => ASSET_ROW.test(cells[0])).flatMap(namesIn));
    return { columns, subject: names.size === 1 ? [...names][0] : undefined };
  }
  // Tickers may be called LOW and OPEN, but among fields there is a close.
  const fieldCount = (names: string[]): number => {
    const found = fieldsOf(names).filter((one) => one?.stem === '');
    return found.length + (found.some((one) => one?.field === 'close') ? 0.1 : 0);
  };
  for (const other of rows.map(namesIn).reverse()) {
    const [assets, fields] = fieldCount(other) > fieldCount(own) ? [own, other] : [other, own];
    const names = assets.map((asset, i) => `${asset} ${fields[i]}`);
    if (2 * fieldCount(fields) > names.length && new Set(names).size === names.length) {
      return { columns: columns.map((column, i) => ({ ...column, name: names[i] })) };
    }
  }
  return { columns };
}
