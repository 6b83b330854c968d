// A row of prices on which the markets were shut is no period.
import { formatCount } from '../../../read/digits';
import type { Column } from '../../../read/table/table';
import { profileOf } from './profile';
import { spacingOf, type Timeline } from './timeline';

/** Day 0, 1 January 1970, was a Thursday. */
export const isWeekend = (day: number): boolean => (((Math.floor(day) - 2) % 7) + 7) % 7 < 2;

/**
 * The timeline without the rows in which no asset has a price, or only assets that also trade at
 * weekends. The whole `market` shows which days were trading days, whatever is `chosen` from it.
 */
export function tradingDays(timeline: Timeline, market: Column[], chosen: Column[]): Timeline {
  const { rows, labels, times, step = Infinity } = timeline;
  if (chosen.every((column) => profileOf(column).count === rows.length)) return timeline;
  const has = ({ values }: Column, k: number): boolean => !Number.isNaN(values[rows[k]]);
  const weekends = times && step < 2 ? [...rows.keys()].filter((k) => isWeekend(times[k])) : [];
  const tradesAtWeekends = (column: Column): boolean => {
    const first = rows.findIndex((_, k) => has(column, k));
    const last = rows.findLastIndex((_, k) => has(column, k));
    const during = weekends.filter((k) => first <= k && k <= last);
    return 4 * during.filter((k) => has(column, k)).length > during.length;
  };
  const all = [...new Set([...chosen, ...market])];
  const everyDay = chosen.every(tradesAtWeekends);
  const judges = everyDay ? all : all.filter((column) => !tradesAtWeekends(column));
  // A stray quote on a Sunday does not open the other markets.
  const shut = new Set(
    everyDay ? [] : weekends.filter((k) => !chosen.every((column) => has(column, k))),
  );
  const isOpen = (k: number): boolean => !shut.has(k) && judges.some((column) => has(column, k));

  const kept = [...rows.keys()].filter(isOpen);
  if (kept.length === rows.length) return timeline;
  const priced = rows.some((_, k) => !isOpen(k) && all.some((column) => has(column, k)));
  const who = priced ? 'only assets that also trade at weekends have' : 'no asset has';
  const first = labels[rows.findIndex((_, k) => !isOpen(k))];
  const note = `A row in which ${who} a price is no period: ${formatCount(rows.length - kept.length, 'row')}, from ${first}.`;
  // Without certain dates, a jump stays with the first row that remains after it.
  const spacing = times
    ? spacingOf(kept.map((k) => times[k]))
    : { jumps: new Set([...timeline.jumps].map((jump) => kept.findIndex((k) => k >= jump))) };
  return {
    ...timeline,
    ...spacing,
    rows: kept.map((k) => rows[k]),
    labels: kept.map((k) => labels[k]),
    notes: [...timeline.notes, note],
  };
}
