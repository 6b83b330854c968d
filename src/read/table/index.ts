// The door for problems that take columns by name: text in, columns without gaps out.
import { daysSince1970, type Refuse } from './date-order';
import { readDates } from './dates';
import { asFractions, isGap, MARKS } from './numbers';
import { readTable } from './read';
import {
  cellError,
  checkCells,
  type Column,
  columnsCalled,
  type DateOrder,
  leaveOut,
  listed,
  quoted,
  type ReadOptions,
  type RowsLeftOut,
  type Table,
  TableError,
} from './table';
import { DATE_NAME } from './words';

export { type ReadOptions, type RowsLeftOut, TableError } from './table';

export interface WantedColumn {
  name: string;
  /** The setting that asked for it, which a refusal of the name carries as its `option`. */
  option?: string;
  /** Whether it may hold dates instead of numbers. */
  dates?: boolean;
}

export interface PickedColumn {
  /** As the header spells it. */
  name: string;
  /** 1.5% is 0.015, and a date is the days since 1970 in UTC. */
  values: Float64Array;
  type: 'number' | 'date';
}

/** Rows count from 0 among those in use, and columns follow the order asked for. */
export interface PickedColumns {
  columns: PickedColumn[];
  /** Each row's number in the file. */
  rowNumbers: number[];
  /** Rows with a gap in one of the columns, then totals and remarks. */
  rowsLeftOut: RowsLeftOut[];
  notes: string[];
  /** The refusal of a value, with its row, column and place. `cause` starts in lower case. */
  errorAt: (row: number, column: number, cause: string) => TableError;
}

const tableOf = (source: string | Table, options?: ReadOptions): Table =>
  typeof source === 'string' ? readTable(source, options) : source;

/** The columns to choose from. Throws an `InputError`. */
export function listColumns(
  source: string | Table,
  options?: ReadOptions,
): Pick<Column, 'name' | 'type'>[] {
  return tableOf(source, options).columns.flatMap(({ name, type }) => (name ? { name, type } : []));
}

/** The wanted columns, without the rows where one has a gap. Throws an `InputError`. */
export function pickColumns(
  source: string | Table,
  wanted: WantedColumn[],
  options: ReadOptions = {},
): PickedColumns {
  const table = tableOf(source, options);
  const found = wanted.map((column) => find(table, column));
  const picked = found.map((column, i): PickedColumn => {
    const { name } = column;
    const days = wanted[i].dates ? daysOf(table, column, options.dateOrder) : undefined;
    if (days) return { name, values: days, type: 'date' };
    if (column.type === 'date' || column.type === 'empty') {
      const holds = column.type === 'date' ? 'dates, not numbers' : 'no values';
      const message = `The column ${quoted(name)} holds ${holds}.`;
      throw new TableError(message, table.header.spanAt(column.position), wanted[i].option);
    }
    checkCells(table, [column]);
    return { name, values: asFractions(column), type: 'number' };
  });

  const rows: number[] = [];
  const rowsLeftOut: RowsLeftOut[] = [];
  table.rowNumbers.forEach((number, row) => {
    const lacks = ({ values }: PickedColumn): boolean => Number.isNaN(values[row]);
    if (!picked.some(lacks)) return void rows.push(row);
    const names = picked.filter(lacks).map(({ name }) => name);
    const reason = `no value for ${listed(names, 4)}`;
    leaveOut(rowsLeftOut, `row ${number}`, reason, rows.at(-1) !== row - 1);
  });
  if (rows.length === 0) {
    throw new TableError('No row has a value in each of the columns in use.', table.spanAt(0, 0));
  }
  return {
    columns: picked.map((column) => ({
      ...column,
      values: new Float64Array(rows).map((row) => column.values[row]),
    })),
    rowNumbers: rows.map((row) => table.rowNumbers[row]),
    rowsLeftOut: rowsLeftOut.concat(table.footer),
    notes: [...table.notes, ...found.flatMap((column) => markNote(table, column))],
    errorAt: (row, column, cause) => cellError(table, rows[row], found[column], cause),
  };
}

/** Outside prices and returns, −999 can be meant. It is suspect where no other value comes near. */
function markNote(table: Table, column: Column): string[] {
  const row = column.values.findIndex((value) => MARKS.includes(value));
  const mark = column.values[row];
  if (row < 0 || column.values.some((value) => value < mark / 2 && !MARKS.includes(value)))
    return [];
  const cause = `${mark} is used as a number. If it marks a missing value, empty its cells.`;
  return [cellError(table, row, column, cause).message];
}

function find({ columns, header }: Table, { name, option }: WantedColumn): Column {
  const [first, second] = columnsCalled(columns, name);
  if (first && !second) return first;
  const names = columns.filter((column) => column.name).map((column) => quoted(column.name));
  const message = second
    ? `Columns ${first.position + 1} and ${second.position + 1} are both called ${quoted(name)}.`
    : `There is no column ${quoted(name)}. The table has ${listed(names, 12)}.`;
  throw new TableError(message, header.spanAt(second?.position ?? 0), option);
}

/** A column as days, if it holds dates. Bare numbers must be named as dates and look like 20240131. */
function daysOf(table: Table, column: Column, order?: DateOrder): Float64Array | undefined {
  const { type, name, position, values } = column;
  const compact = (value: number): boolean =>
    Number.isNaN(value) || /^(1[89]|2[01])\d\d[01]\d(\d\d)?$/.test(String(value));
  if (type !== 'date' && !(type === 'number' && DATE_NAME.test(name) && values.every(compact))) {
    return undefined;
  }
  const cells = table.rowNumbers.map((_, row) => table.textAt(row, position));
  const rows = Array.from(cells.keys()).filter((row) => !isGap(cells[row]));
  const texts = rows.map((row) => cells[row]);
  const refuse: Refuse = (i, cause, option) => cellError(table, rows[i], column, cause, option);
  if (type === 'number') checkCells(table, [column]);
  const written = readDates(texts);
  if (!written) return undefined;
  const days = new Float64Array(cells.length).fill(NaN);
  daysSince1970(texts, written, order, refuse).forEach((day, i) => (days[rows[i]] = day));
  return days;
}
