import { MesocError } from '../../../numeric/errors';
import {
  checkCells,
  type Column,
  columnsCalled,
  listed,
  quoted,
  TableError,
} from '../../../read/table/table';
import type { AssetTable, Source } from './source';

export interface AssetLeftOut {
  asset: string;
  reason: string;
}

const QUOTE_FIELDS = ['open', 'high', 'low', 'close'];

const UNUSABLE = { text: 'it holds text', date: 'it holds dates', empty: 'it has no values' };

export const usableColumns = ({ columns }: AssetTable): Column[] =>
  columns.filter(({ type }) => type === 'number');

/** The columns to use, in the order asked for, and the others with the reason. */
export function chooseAssets(
  source: Source,
  wanted: string[] | undefined,
): { chosen: Column[]; leftOut: AssetLeftOut[] } {
  const { table } = source;
  const usable = usableColumns(table);
  const { start } = source.spanAt(0, 0);
  const top = { start, end: start };
  if (usable.length === 0) throw new TableError('No column holds prices or returns.', top);
  const named = (field: string): boolean => usable.some(({ name }) => name.toLowerCase() === field);
  if (!wanted && QUOTE_FIELDS.every(named)) {
    const message =
      'The columns Open, High, Low and Close describe one asset. Give each asset one column, or choose the columns to use.';
    throw new TableError(message, top, 'assets');
  }
  const chosen = new Set(wanted ? [] : usable);
  wanted?.forEach((name, i) => {
    const column = columnCalled(table, name, i);
    if (chosen.has(column)) throw refusal(`The asset ${quoted(name)} is chosen twice.`, i);
    chosen.add(column);
  });
  checkCells(source, [...chosen]);
  const leftOut = table.columns
    .filter((column) => !chosen.has(column))
    .map(({ name, type }) => ({
      asset: name,
      reason: type === 'number' ? 'it was not chosen' : UNUSABLE[type],
    }));
  return { chosen: [...chosen], leftOut };
}

const refusal = (message: string, i: number): MesocError =>
  new MesocError('bad-value', message, ['assets', i]);

function columnCalled(table: AssetTable, wanted: string, i: number): Column {
  const usable = usableColumns(table);
  const found = columnsCalled(usable, wanted);
  if (found.length === 1) return found[0];
  const type = columnsCalled(table.columns, wanted).at(0)?.type ?? 'number';
  if (type !== 'number') {
    throw refusal(`The asset ${quoted(wanted)} cannot be used: ${UNUSABLE[type]}.`, i);
  }
  const names = usable.map(({ name }) => quoted(name));
  throw refusal(`There is no asset ${quoted(wanted)}. The table has ${listed(names, 12)}.`, i);
}
