// An x that is a date counts the days since 1970 in UTC.
import { readTyped } from '../../read/paste';
import { dateReadings, openOrder, type Refuse } from '../../read/table/date-order';
import { DAY, readDate } from '../../read/table/dates';
import { type DateOrder, quoted, TableError } from '../../read/table/table';

export function daysOf(
  texts: string[],
  order: DateOrder | undefined,
  refuse: Refuse,
): Float64Array {
  const dates = texts.map((text, i) => {
    const date = readDate(text.trim());
    if (!date) throw refuse(i, `${quoted(text)} is not a date such as 2024-01-31.`);
    return date;
  });
  const readings = dateReadings(texts, dates, order, refuse);
  if (readings.length > 1) throw openOrder(texts, dates, readings, refuse);
  return Float64Array.from(dates, ({ time }, i) => (readings[0].midnights[i] + time) / DAY);
}

/** In ISO form, with as much of the time as is not zero. */
export function formatDay(days: number): string {
  const date = new Date(Math.round(days * DAY));
  if (Number.isNaN(date.getTime())) return '';
  return date.toISOString().replace(/(((T00:00)?:00)?\.000)?Z$/, '');
}

/** A value of x as a person types it. Throws an `InputError`. */
export function readX(text: string, dated?: boolean, order?: DateOrder): number {
  const refuse: Refuse = (_, cause) => new TableError(cause, { start: 0, end: text.length });
  return dated ? daysOf([text], order, refuse)[0] : readTyped(text);
}
