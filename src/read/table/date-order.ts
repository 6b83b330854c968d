import { DAY, midnights, type WrittenDate } from './dates';
import { DATE_ORDERS, type DateOrder, quoted, type TableError } from './table';

export type Refuse = (row: number, cause: string, option?: string) => TableError;

export const ORDER_WORDS = { dmy: 'day first', mdy: 'month first', ymd: 'year first' };

/** One way to understand a column of dates. It has an order only if their spelling leaves a choice. */
export interface DateReading {
  order?: DateOrder;
  midnights: number[];
}

const firstOpen = (dates: WrittenDate[]): number =>
  dates.findIndex(({ orders }) => orders.length > 1);

/** Each way in which all the dates exist. Throws if there is none. */
export function dateReadings(
  texts: string[],
  dates: WrittenDate[],
  given: DateOrder | undefined,
  refuse: Refuse,
): DateReading[] {
  const open = firstOpen(dates);
  const orders = open < 0 ? [undefined] : given ? [given] : DATE_ORDERS;
  const attempts = orders.map((order) => ({ order, midnights: midnights(dates, order ?? 'ymd') }));
  const readings = attempts.filter((attempt) => !attempt.midnights.includes(NaN));
  if (readings.length === 0) {
    const reach = attempts.map((attempt) => attempt.midnights.findIndex(Number.isNaN));
    const row = Math.max(...reach);
    const order = dates[row].orders.length > 1 ? orders[reach.indexOf(row)] : undefined;
    const how = order ? `, read ${ORDER_WORDS[order]}` : '';
    const cause = `there is no such date as ${quoted(texts[row])}${how}.`;
    throw refuse(row, cause, order && 'dateOrder');
  }
  // Dots are the mark of countries that put the day first.
  const dotted = readings[0].order === 'dmy' && /^\d+\./.test(texts[open]);
  return dotted ? [readings[0]] : readings;
}

/** The refusal of dates that can be read in several ways. */
export function openOrder(
  texts: string[],
  dates: WrittenDate[],
  readings: Pick<DateReading, 'order'>[],
  refuse: Refuse,
): TableError {
  const row = firstOpen(dates);
  const ways = readings.map(({ order }) => ORDER_WORDS[order as DateOrder]).join(' or ');
  return refuse(row, `${quoted(texts[row])} may be ${ways}. Set the date order.`, 'dateOrder');
}

/** The days in UTC of dates in any sequence. `written` is what was read from each text. */
export function daysSince1970(
  texts: string[],
  written: (WrittenDate | undefined)[],
  given: DateOrder | undefined,
  refuse: Refuse,
): Float64Array {
  const dates = written.map((date, row) => {
    if (date) return date;
    throw refuse(row, `${quoted(texts[row])} is not a date such as 2024-01-31.`);
  });
  const readings = dateReadings(texts, dates, given, refuse);
  if (readings.length > 1) throw openOrder(texts, dates, readings, refuse);
  return Float64Array.from(dates, ({ time }, i) => (readings[0].midnights[i] + time) / DAY);
}
