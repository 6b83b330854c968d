import { count } from '../digits';
import { InputError, type Span } from '../input-error';

/** What a table may hold. Below these, time and memory grow linearly with the text. */
export const TABLE_LIMITS = {
  rows: 2_000_000,
  columns: 10_000,
  cells: 25_000_000,
  'characters in a line': 1_000_000,
} as const;

/** The header must lie within this many rows that are not blank. They also show the layout. */
export const SAMPLE_ROWS = 400;

/** No number or date is longer, so no pattern need be tried on a longer cell. */
export const LONGEST_VALUE = 100;

export function checkLimit(what: keyof typeof TABLE_LIMITS, size: number, span: Span): void {
  if (size <= TABLE_LIMITS[what]) return;
  const message = `The table is larger than the limit of ${count(TABLE_LIMITS[what])} ${what}.`;
  throw new InputError(message, { start: span.start, end: span.end });
}

export function checkSize(rows: number, columns: number, span: Span): void {
  checkLimit('columns', columns, span);
  checkLimit('rows', rows, span);
  checkLimit('cells', rows * columns, span);
}
