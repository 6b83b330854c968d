import { MesocError } from '../../../cone';
import { type Column, quoted, type Table, TableError } from '../../../read/table/table';

export interface AssetLeftOut {
  asset: string;
  reason: string;
}

const QUOTE_FIELDS = ['open', 'high', 'low', 'close'];

export const usableColumns = ({ columns }: Table): Column[] =>
  columns.filter(({ unusable }) => !unusable);

/** The columns to use, in the order asked for, and the others with the reason. */
export function chooseAssets(
  table: Table,
  wanted: string[] | undefined,
): { chosen: Column[]; leftOut: AssetLeftOut[] } {
  const usable = usableColumns(table);
  const top = { start: table.rowStarts[0] ?? 0, end: table.rowStarts[0] ?? 0 };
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

  const [fault] = [...chosen]
    .flatMap((column) => column.fault ?? [])
    .sort((a, b) => a.span.start - b.span.start);
  if (fault) throw new TableError(fault.message, fault.span, fault.option);
  const leftOut = table.columns
    .filter((column) => !chosen.has(column))
    .map(({ name, unusable }) => ({ asset: name, reason: unusable ?? 'it was not chosen' }));
  return { chosen: [...chosen], leftOut };
}

const refusal = (message: string, i: number): MesocError =>
  new MesocError('bad-value', message, ['assets', i]);

function columnCalled(table: Table, wanted: string, i: number): Column {
  const fold = (name: string): string => name.trim().normalize().toLowerCase();
  const exact = table.columns.find(({ name, unusable }) => name === wanted && !unusable);
  const found = exact ? [exact] : table.columns.filter(({ name }) => fold(name) === fold(wanted));
  if (found.length !== 1) {
    const names = usableColumns(table).map(({ name }) => quoted(name));
    const list = names.slice(0, 12).join(', ') + (names.length > 12 ? ', …' : '');
    throw refusal(`There is no asset ${quoted(wanted)}. The table has ${list}.`, i);
  }
  const [{ unusable }] = found;
  if (unusable) throw refusal(`The asset ${quoted(wanted)} cannot be used: ${unusable}.`, i);
  return found[0];
}
