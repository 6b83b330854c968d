// How prices, volumes and clocks move, which holds whatever their columns are called.
import { COMPACT_DAY, COMPACT_MONTH } from '../../../read/table/dates';
import { type Column, median, most } from '../../../read/table/table';
import { profileOf } from './profile';
import { changes, type Timeline } from './timeline';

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

export const mean = (values: number[]): number => values.reduce((a, b) => a + b, 0) / values.length;

export function correlation(a: number[], b: number[]): number {
  const [meanA, meanB] = [mean(a), mean(b)];
  const moment = (of: (i: number) => number): number => mean(a.map((_, i) => of(i)));
  const spread = moment((i) => (a[i] - meanA) ** 2) * moment((i) => (b[i] - meanB) ** 2);
  return moment((i) => (a[i] - meanA) * (b[i] - meanB)) / Math.sqrt(spread);
}

/** Whether a column stays within a few usual moves of a price, as its open, high and low do. */
export function staysNear(column: Column, price: Column, rows: number[]): boolean {
  const [a, b] = together([column, price], rows);
  const { level, move } = profileOf(price);
  return level && median(a.map((value, i) => Math.abs(value - b[i]))) <= 4 * move;
}

/** Whether one column never exceeds another. Real quotes have a rare slip. */
export function staysBelow(lower: Column, upper: Column): boolean {
  let slips = 0;
  for (let row = 0; row < lower.values.length; row++) {
    if (
      lower.values[row] > upper.values[row] &&
      ++slips > row / 50 + (lower.values.length > 50 ? 1 : 0)
    )
      return false;
  }
  return true;
}

/** No price usually moves by this share in a step of so many days. */
const wildMove = (step = 31): number =>
  step < 5 ? 0.1 : step < 20 ? 0.15 : step < 40 ? 0.25 : 0.5;

/** Large numbers that jump, and jump back: a volume has a usual size, which a price has not. */
export function jumpsLikeVolume(column: Column, { rows, step }: Pace): boolean {
  const { size, move } = profileOf(column);
  if (size < 50 || move < 0.02 * size || column.unit === 'percent') return false;
  const [values] = together([column], rows);
  if (values.some((value) => value < 0)) return false;
  const moves = changes(values.filter(Boolean).map(Math.log));
  const jump = median(moves.map(Math.abs));
  const recoil = -correlation(moves.slice(1), moves.slice(0, -1));
  const recoils = recoil > Math.max(0.25, 3 / Math.sqrt(moves.length));
  if (!values.every(Number.isInteger)) return recoils && jump > wildMove(step);
  if (moves.length < 4) return size >= 1e5 && jump > wildMove(step);
  const wild = wildMove(step) / (size >= 5e5 ? 2 : 1);
  return (recoils && jump > 0.05) || (jump > wild && (recoil > 0 || jump > 2 * wild));
}

/** Cash rises steadily too, so a clock must also have the size of a time stamp, or count from zero. */
export function ticksLikeClock(column: Column, { rows, times }: Pace): boolean {
  const { size, move, count } = profileOf(column);
  if (count < rows.length || count < 3) return false;
  if (
    times &&
    rows.every((row, k) => Math.floor(column.values[row] - 25_569) === Math.floor(times[k]))
  )
    return true;
  const first = rows.slice(0, 3).map((row) => column.values[row]);
  if (size < 1e5 && !(move > 0 && first.every(Number.isInteger))) return false;
  const values = rows.slice(0, WINDOW).map((row) => column.values[row]);
  const steps = changes(values);
  const step = median(steps);
  if (!steps.every((other) => other * step > 0)) return false;
  if (
    values.every(
      (value) =>
        COMPACT_DAY.test(String(value)) ||
        (COMPACT_MONTH.test(String(value)) && Math.abs(step) <= 3),
    )
  )
    return true;
  if (size >= 1e8) return most(steps, (other) => Math.abs(other / step - 1) < 0.11);
  const least = Math.min(first[0], column.values[rows[rows.length - 1]]);
  const even = count >= 8 && steps.every((other) => other === step);
  return even && (least === 0 || least === Math.abs(step));
}

/** The rows in order, and their spacing if it is known. */
export type Pace = Pick<Timeline, 'rows' | 'step' | 'times'>;
