import { InputError, type Span } from '../input-error';

export const INPUTS = ['prices', 'returns'] as const;
export const DATE_ORDERS = ['dmy', 'mdy', 'ymd'] as const;
export const DECIMALS = ['point', 'comma'] as const;

export type Input = (typeof INPUTS)[number];
export type DateOrder = (typeof DATE_ORDERS)[number];
export type Decimal = (typeof DECIMALS)[number];

/** How to read a table. Whatever is left out is detected, or refused where that is not safe. */
export interface TableOptions {
  input?: Input;
  /** Whether returns without a percent sign are percentages: 1.5 for 0.015. */
  percent?: boolean;
  /** Of dates such as 01/02/2024. */
  dateOrder?: DateOrder;
  /** The order of rows that have no dates; oldest first by default. */
  newestFirst?: boolean;
  /** CSV only: the decimal mark. */
  decimal?: Decimal;
  /** CSV only: the row that names the assets, from 1. */
  headerRow?: number;
  /** The assets to use; by default every column of numbers. */
  assets?: string[];
  /** Use only this many returns, the latest. */
  last?: number;
}

export interface Column {
  name: string;
  /** Its place among the cells of a row of the source. */
  position: number;
  /** What its cells are marked as. Percentages are held as written: 1.5 for 1.5%. */
  unit?: 'percent' | 'currency';
  /** Why it is no asset. */
  unusable?: string;
  /** Its first bad cell, which matters only if the asset is used. */
  fault?: { message: string; span: Span; option?: keyof TableOptions };
}

/** Rows that follow one another and were left out for the same reason. */
export interface RowsLeftOut {
  from: string;
  to: string;
  count: number;
  reason: string;
}

/** Adds a row to the list, as part of its last entry if the row `follows` that for the same reason. */
export function leaveOut(list: RowsLeftOut[], row: string, reason: string, follows: boolean): void {
  const run = list.at(-1);
  if (follows && run?.reason === reason) Object.assign(run, { to: row, count: run.count + 1 });
  else list.push({ from: row, to: row, count: 1, reason });
}

/** The numbers of a CSV or JSON file, in the file's order and before any setting is applied. */
export interface Table {
  columns: Column[];
  /** Row after row, with NaN for a gap. */
  values: Float64Array;
  /** For each row, its number as a user would count it, and its offset in the text. */
  rowNumbers: number[];
  rowStarts: number[];
  /** One for each row. They put the rows in order if they are `dated`. */
  labels?: { texts: string[]; dated: boolean; position: number };
  /** One for each row, or for each step from one row of prices to the next. */
  probabilities?: { values: Float64Array; position: number };
  /** What the file itself says that the numbers are. */
  input?: Input;
  /** A heading that speaks of percentages. */
  percentHeading?: Span;
  csv?: { separator: string; decimal: Decimal; headerRow: number };
  /** Totals and remarks below the numbers. */
  footer: RowsLeftOut[];
  notes: string[];
}

/** A table, and the way back from a row and a `position` in it to the text. */
export interface Source {
  table: Table;
  locate: (row: number, position: number) => Span;
}

/** A fault in a table. `option` names the setting that can settle it, if one can. */
export class TableError extends InputError {
  constructor(
    message: string,
    { start, end }: Span,
    readonly option?: keyof TableOptions,
  ) {
    super(message, { start, end });
  }
}

export const quoted = (text: string): string =>
  `“${(text.length > 40 ? `${text.slice(0, 38)}…` : text).replace(/\p{Cc}/gu, ' ')}”`;

export const cellName = (rowNumber: number, column: string): string =>
  `Row ${rowNumber}, column ${quoted(column)}`;

export function cellError(
  { table, locate }: Source,
  row: number,
  { name, position }: Pick<Column, 'name' | 'position'>,
  cause: string,
  option?: keyof TableOptions,
): TableError {
  const message = `${cellName(table.rowNumbers[row], name)}: ${cause}`;
  return new TableError(message, locate(row, position), option);
}

/** The values of one column, gaps included. */
export function columnValues({ columns, values, rowStarts }: Table, column: Column): Float64Array {
  const index = columns.indexOf(column);
  return new Float64Array(rowStarts.length).map((_, row) => values[row * columns.length + index]);
}

export const median = (values: ArrayLike<number>): number =>
  Float64Array.from(values).sort()[(values.length - 1) >> 1];
