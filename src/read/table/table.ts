import { InputError, type Span } from '../input-error';

export const DATE_ORDERS = ['dmy', 'mdy', 'ymd'] as const;

export type DateOrder = (typeof DATE_ORDERS)[number];
export type Decimal = 'point' | 'comma';

/** How to read a table. Whatever is left out is detected, or refused where that is not safe. */
export interface ReadOptions {
  decimal?: Decimal;
  /** The row that names the columns, from 1. */
  headerRow?: number;
  /** Of dates such as 01/02/2024. */
  dateOrder?: DateOrder;
}

export interface Column {
  name: string;
  /** Its place among the cells of a row. */
  position: number;
  /** Dates written as bare numbers, such as 20240131, count as numbers. */
  type: 'number' | 'date' | 'text' | 'empty';
  /** One for each row, with NaN for a cell that is no number. 1.5% is held as 1.5. */
  values: Float64Array;
  /** A column of nothing but true and false, or yes and no, holds them as 1 and 0. */
  unit?: 'percent' | 'currency' | 'truth';
  /** Its first cell that is neither a number nor a gap, which matters only if the column is used. */
  fault?: { row: number; cause: string; option?: string };
}

/** The way back from a row, counted from 0 below the headings, to the text. */
export interface Places {
  /** Each row's number as a user would count it. */
  rowNumbers: number[];
  /** Where the cells of a row were gathered from several rows of the text. */
  rowNumberAt?: (row: number, position: number) => number;
  spanAt: (row: number, position: number) => Span;
}

/** A row above the numbers: the header, a title, group names or units. */
export interface Heading {
  number: number;
  cells: string[];
  spanAt: (position: number) => Span;
}

export interface Table extends Places {
  /** One for each position. */
  columns: Column[];
  /** A cell as written, without its quotes. */
  textAt: (row: number, position: number) => string;
  header: Heading;
  headings: Heading[];
  /** Totals and remarks below the numbers. */
  footer: RowsLeftOut[];
  notes: string[];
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

/** A fault in a table. `option` names the setting that can settle it, if one can. */
export class TableError<Option extends string = string> extends InputError {
  constructor(
    message: string,
    { start, end }: Span,
    readonly option?: Option,
  ) {
    super(message, { start, end });
  }
}

export const quoted = (text: string): string =>
  `“${(text.length > 40 ? `${text.slice(0, 38)}…` : text).replace(/\p{Cc}/gu, ' ')}”`;

export const cellName = (rowNumber: number, column: string): string =>
  `Row ${rowNumber}, column ${quoted(column)}`;

/** The fault of a cell in a column, or of a whole row that shows at a position. */
export function cellError(
  { rowNumbers, rowNumberAt, spanAt }: Places,
  row: number,
  { name, position }: { name?: string; position: number },
  cause: string,
  option?: string,
): TableError {
  const number = rowNumberAt?.(row, position) ?? rowNumbers[row];
  const place = name === undefined ? `Row ${number}` : cellName(number, name);
  return new TableError(`${place}: ${cause}`, spanAt(row, position), option);
}

/** Throws for the first bad cell in these columns. */
export function checkCells(places: Places, columns: Column[]): void {
  const [first] = columns
    .flatMap((column) => (column.fault ? [{ column, ...column.fault }] : []))
    .sort((a, b) => a.row - b.row || a.column.position - b.column.position);
  if (first) throw cellError(places, first.row, first.column, first.cause, first.option);
}

/** The columns of that name; if there is none, those that differ from it only in case or spaces. */
export function columnsCalled<C extends { name: string }>(columns: C[], wanted: string): C[] {
  const fold = (name: string): string => name.trim().normalize().toLowerCase();
  const exact = columns.filter(({ name }) => name === wanted);
  return exact.length > 0 ? exact : columns.filter(({ name }) => fold(name) === fold(wanted));
}

/** The first few names, for a message. */
export const listed = (names: string[], most: number): string =>
  names.slice(0, most).join(', ') + (names.length > most ? ` and ${names.length - most} more` : '');

export const most = <T>(items: T[], holds: (item: T) => unknown): boolean =>
  2 * items.filter(holds).length > items.length;

export const median = (values: ArrayLike<number>): number =>
  new Float64Array(values).sort()[(values.length - 1) >> 1];
