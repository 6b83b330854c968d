import { MesocError } from '../../../numeric/errors';
import {
  checkCells,
  type Column,
  columnsCalled,
  listed,
  quoted,
  TableError,
} from '../../../read/table/table';
import type { Role } from './roles';
import type { AssetTable, Source } from './source';

export interface AssetLeftOut {
  asset: string;
  reason: string;
}

const UNUSABLE = { text: 'it holds text', date: 'it holds dates', empty: 'it has no values' };

export const numberColumns = ({ columns }: Pick<AssetTable, 'columns'>): Column[] =>
  columns.filter(({ type }) => type === 'number');

/** The columns to use, in the order asked for, and the others with the reason. */
export function chooseAssets(
  source: Source,
  roles: Role[],
  wanted: string[] | undefined,
): { chosen: Role[]; leftOut: AssetLeftOut[] } {
  const { table } = source;
  if (roles.length === 0)
    throw new TableError('No column holds prices or returns.', source.spanAt(0, 0));
  const picked = wanted?.map((name, i) => roleCalled(table, roles, name, i));
  const chosen = new Map<Column, Role>();
  for (const [i, role] of (picked ?? roles.filter(({ reason }) => !reason)).entries()) {
    if (chosen.has(role.column)) throw refusal(`${quoted(role.name)} is chosen twice.`, i);
    chosen.set(role.column, role);
  }
  checkCells(source, [...chosen.keys()]);
  const byColumn = new Map(roles.map((role) => [role.column, role]));
  const leftOut = table.columns
    .filter((column) => !chosen.has(column))
    .map((column) => {
      const { name, reason = 'it was not chosen' } = byColumn.get(column) ?? { name: column.name };
      return { asset: name, reason: column.type === 'number' ? reason : UNUSABLE[column.type] };
    });
  return { chosen: [...chosen.values()], leftOut };
}

const refusal = (message: string, i: number): MesocError =>
  new MesocError('bad-value', message, ['assets', i]);

/** An asset answers to its own name and to that of its column. */
function roleCalled(table: AssetTable, roles: Role[], wanted: string, i: number): Role {
  const found = columnsCalled(roles, wanted);
  if (found.length === 1) return found[0];
  const columns = columnsCalled(table.columns, wanted);
  const [column] = columns;
  if (columns.length === 1 && column.type === 'number') return { column, name: column.name };
  if (column && column.type !== 'number') {
    throw refusal(`The asset ${quoted(wanted)} cannot be used: ${UNUSABLE[column.type]}.`, i);
  }
  const names = roles.filter(({ reason }) => !reason).map(({ name }) => quoted(name));
  throw refusal(`There is no asset ${quoted(wanted)}. The table has ${listed(names, 12)}.`, i);
}
