// How many periods make a year, judged by the dates.
import { DAY } from '../../read/table/dates';
import { median } from '../../read/table/table';
import type { History } from './table/history';

const YEAR = 365.25;

/** Years, halves, quarters, months, fortnights and weeks. */
const USUAL = [1, 2, 4, 12, 26, 52];

/** By the number of days in a week on which a market trades. */
const TRADING_DAYS: Record<number, number> = { 5: 252, 6: 302, 7: 365 };

/** Undefined without dates that are certain. */
export function periodsInYear({ reading: { step, labels }, times }: History): number | undefined {
  if (step === undefined || !times) return undefined;
  // Months are 28 to 31 days long, but a steady 28 is four weeks.
  const usual = USUAL.find((periods) => Math.abs((step * periods) / YEAR - 1) < 0.035);
  if (usual) return usual;

  const [days, rowsOn]: number[][] = [[], []];
  for (let j = 0; j < labels.length; j++) {
    // With a time of day, the day as written counts, and not that in UTC.
    const day = labels[j].length === 10 ? times[j] : Date.parse(labels[j].slice(0, 10)) / DAY;
    if (Number.isNaN(day)) return undefined;
    // Where the rows have different time zones, a day can seem to come back.
    if (days.length > 0 && day <= days[days.length - 1]) rowsOn[days.length - 1]++;
    else rowsOn[days.push(day) - 1] = 1;
  }
  if (step < 1.5)
    return (days.length < labels.length ? median(rowsOn) : 1) * TRADING_DAYS[daysInWeek(days)];
  const steps = days.slice(1).map((day, k) => day - days[k]);
  const ordinary = steps.filter((length) => length < 2 * step + 3);
  const mean = ordinary.reduce((a, b) => a + b, 0) / ordinary.length || step;
  return Number((YEAR / mean).toPrecision(3));
}

function daysInWeek(days: number[]): number {
  // A stray Saturday does not make a longer week. Day 0 was a Thursday.
  const rows = Array<number>(7).fill(0);
  for (const day of days) rows[((((day | 0) + 4) % 7) + 7) % 7]++;
  const trades = rows.map((count) => count > days.length / 20);
  return trades[6] && trades[0] ? 7 : Math.max(trades.filter(Boolean).length, 5);
}
