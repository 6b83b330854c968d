// An x that is a date counts the days since 1970 in UTC.
import { readTyped } from '../../read/paste';
import { daysSince1970, type Refuse } from '../../read/table/date-order';
import { DAY, readDate, readDates } from '../../read/table/dates';
import { fromPercent } from '../../read/table/numbers';
import { type DateOrder, TableError } from '../../read/table/table';

export function daysOf(
  texts: string[],
  order: DateOrder | undefined,
  refuse: Refuse,
): Float64Array {
  // 20240131 is a date, but a shorter number could count from any day.
  const dates = texts.map((text) =>
    /^\d{8,}$/.test(text) ? readDates([text])?.[0] : readDate(text),
  );
  return daysSince1970(texts, dates, order, refuse);
}

/** In ISO form, with as much of the time as is not zero. */
export function formatDay(days: number): string {
  const date = new Date(Math.round(days * DAY));
  if (Number.isNaN(date.getTime())) return '';
  return date.toISOString().replace(/(((T00:00)?:00)?\.000)?Z$/, '');
}

/** A value of x as a person types it. Throws an `InputError`. */
export function readX(typed: string, dated?: boolean, order?: DateOrder): number {
  const text = typed.trim();
  const refuse: Refuse = (_, cause) => new TableError(cause, { start: 0, end: typed.length });
  if (dated) return daysOf([text], order, refuse)[0];
  return text.endsWith('%') ? fromPercent(readTyped(text.slice(0, -1))) : readTyped(text);
}
