// How prices, volumes and clocks move, which holds whatever their columns are called.
import { COMPACT_DAY, COMPACT_MONTH } from '../../../read/table/dates';
import { type Column, most } from '../../../read/table/table';
import { changes, mean, profileOf, usualSize } from './profile';
import { remembered } from './source';
import type { Timeline } from './timeline';

/** The rows in order, and their spacing if it is known. */
export type Pace = Pick<Timeline, 'rows' | 'step' | 'times'>;

/** Behaviour shows within this many rows. */
const WINDOW = 250;

/** The values of some columns in the latest rows where all have one, oldest first. */
export function together(columns: Column[], rows: number[]): number[][] {
  const found: number[] = [];
  for (let k = rows.length - 1; k >= 0 && found.length < WINDOW; k--) {
    if (columns.every(({ values }) => !Number.isNaN(values[rows[k]]))) found.push(rows[k]);
  }
  found.reverse();
  return columns.map(({ values }) => found.map((row) => values[row]));
}

/** Von Neumann's ratio: about 2 for values with no memory, and 6/n for n steps of a random walk. */
export function roughness(values: number[]): number {
  const centre = mean(values);
  let [spread, steps] = [0, 0];
  for (let k = 0; k < values.length; k++) {
    spread += (values[k] - centre) ** 2;
    if (k > 0) steps += (values[k] - values[k - 1]) ** 2;
  }
  return steps / (values.length - 1) / (spread / values.length);
}

/** Whether a column stays within a few usual moves of a price, as its open, high and low do. */
export function staysNear(column: Column, price: Column, rows: number[]): boolean {
  const [a, b] = together([column, price], rows);
  const { level, move } = profileOf(price);
  return level && usualSize(a.map((value, i) => value - b[i])) <= 4 * move;
}

/** Whether one column never exceeds another. Real quotes have a rare slip. */
export function staysBelow({ values: lower }: Column, { values: upper }: Column): boolean {
  const stride = Math.ceil(lower.length / (2 * WINDOW));
  let slips = lower.length > 50 ? -1 : 0;
  for (let row = 0; row < lower.length; row += stride)
    if (lower[row] > upper[row] && ++slips > row / stride / 50) return false;
  return true;
}

export const isWhole = remembered(({ values }: Column) => values.every((value) => !(value % 1)));

/** The logarithms of a column, or none if it is ever negative. */
function logsOf(column: Column, rows: number[]): number[] {
  const [values] = together([column], rows);
  return values.some((value) => value < 0) ? [] : values.filter(Boolean).map(Math.log);
}

/** A column's usual move, where 1 is more than that of any price in a step of the same length. */
export function wildness(column: Column, { rows, step = 31 }: Pace): number {
  const wild = step < 5 ? 0.1 : step < 20 ? 0.15 : step < 40 ? 0.25 : 0.5;
  return usualSize(changes(logsOf(column, rows))) / wild;
}

/** Too restless for a price, and too large for a return. That bears out a name, but is no proof. */
export const isRestless = (column: Column, pace: Pace): boolean =>
  profileOf(column).size > 0.5 && wildness(column, pace) > 0.7;

/** Large numbers that jump, and jump back: a volume has a usual size, which a price has not. */
export function jumpsLikeVolume(column: Column, pace: Pace, others: Column[]): boolean {
  const { size, move } = profileOf(column);
  if (size < 1.5 || move < 0.02 * size || column.unit) return false;
  const logs = logsOf(column, pace.rows);
  const [wild, recoil] = [wildness(column, pace), logs.length * roughness(logs)];
  const fractional = isWhole(column) ? others.filter((other) => !isWhole(other)) : [];
  if (size >= 200 && wild > 1.5 && logs.length > 5 && fractional.length > 0) return true;
  if (size < 1e4 || !isWhole(column)) return wild > 1.3 && recoil > 30;
  if (fractional.some((other) => 100 * profileOf(other).size < size))
    return wild > 0.7 || (wild > 0.35 && (size >= 2e5 || recoil > 20));
  if (logs.length < 5) return size >= 1e5 && wild > 1;
  return wild > 2 || recoil > (wild > 1 ? Math.min(logs.length, 15) : wild > 0.35 ? 45 : Infinity);
}

/** An adjusted close moves exactly as the close does, but for a few days, and ends close to it. */
export function adjusts(column: Column, close: Column, rows: number[]): boolean {
  const [a, b] = together([column, close], rows);
  const ratios = a.map((value, k) => Math.log(value / b[k]));
  const move = usualSize(changes(b.map(Math.log)));
  return Math.abs(ratios[a.length - 1]) < 1 && usualSize(changes(ratios)) < 0.08 * move;
}

/** Cash rises steadily too, so a clock must also tick in a unit of time, or count from zero. */
export function ticksLikeClock(column: Column, { rows, times }: Pace): boolean {
  const { size, count } = profileOf(column);
  if (count < rows.length || count < 3) return false;
  const [first, at] = [rows.slice(0, WINDOW), (k: number): number => column.values[rows[k]]];
  const sign = Math.sign(at(1) - at(0));
  if (!first.every((_, k) => k === 0 || sign * (at(k) - at(k - 1)) > 0)) return false;
  const values = first.map((_, k) => at(k));
  const steps = changes(values).map(Math.abs);
  const step = usualSize(steps);
  const all = (form: RegExp): boolean => values.every((value) => form.test(String(value)));
  if (all(COMPACT_DAY) || (all(COMPACT_MONTH) && step <= 3)) return true;
  // Seconds since 1970, or their fractions.
  if (size >= 1e8 && (isWhole(column) || most(steps, (other) => other === step)))
    return most(steps, (other) => Math.abs(other / step - 1) < 0.11);
  const least = Math.min(values[0], column.values[rows[rows.length - 1]]);
  const counts =
    isWhole(column) && steps.every((other) => other === step) && [0, step].includes(least);
  if (counts) return count >= 5;
  // Days from any origin, or years with a fraction. Without dates, their steps must give them away.
  if (times) {
    const days = (value: number, k: number): boolean =>
      Math.abs(value - values[0] - times[k] + times[0]) < 1;
    const years = (value: number, k: number): boolean =>
      Math.abs(value - 1970 - times[k] / 365.25) < 0.1;
    return (size >= 1e4 && values.every(days)) || values.every(years);
  }
  if (count < 8) return false;
  if (Math.abs(size - 2000) < 100)
    return [1, 4, 12, 52, 256, 365].some((parts) => Math.abs(step * parts - 1) < 0.04);
  const inDays = size >= 1e4 && isWhole(column) && [1, 7, 30, 31].includes(step);
  return inDays && steps.every((other) => Math.abs(other - step) < 5);
}
