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

/** The changes in the logarithm of a column, or none if it is ever negative. */
function logMoves(column: Column, rows: number[]): number[] {
  const [values] = together([column], rows);
  return values.some((value) => value < 0) ? [] : changes(values.filter(Boolean).map(Math.log));
}

const usualSize = (moves: number[]): number => median(moves.map(Math.abs));

export const isWhole = ({ values }: Column): boolean => values.every((value) => !(value % 1));

/** Too restless for a price, and too large for a return. That bears out a name, but is no proof. */
export const isRestless = (column: Column, { rows, step }: Pace): boolean =>
  profileOf(column).size > 0.5 && usualSize(logMoves(column, rows)) > 0.7 * wildMove(step);

/** Large numbers that jump, and jump back: a volume has a usual size, which a price has not. */
export function jumpsLikeVolume(column: Column, { rows, step }: Pace): boolean {
  const { size, move } = profileOf(column);
  if (size < 1.5 || move < 0.02 * size || column.unit === 'percent') return false;
  const moves = logMoves(column, rows);
  const jump = usualSize(moves);
  const recoil = -correlation(moves.slice(1), moves.slice(0, -1));
  const recoils = recoil > Math.max(0.2, 3 / Math.sqrt(moves.length));
  const lasts = moves.length >= 40 && recoil > 0 && jump > 1.5 * wildMove(step);
  if (size < 50 || !isWhole(column)) return lasts || (recoils && jump > wildMove(step));
  if (moves.length < 4) return size >= 1e5 && jump > wildMove(step);
  const wild = wildMove(step) / (size >= 5e5 ? 2 : 1);
  return (recoils && jump > 0.05) || (jump > wild && (recoil > 0 || jump > 2 * wild));
}

/** An adjusted close moves exactly as the close does, but for a few days, and ends close to it. */
export function adjusts(column: Column, close: Column, rows: number[]): boolean {
  const [a, b] = together([column, close], rows);
  const ratios = a.map((value, k) => Math.log(value / b[k]));
  const drift = usualSize(changes(ratios));
  return Math.abs(ratios[a.length - 1]) < 1 && drift < 0.08 * usualSize(logMoves(close, rows));
}

/** Cash rises steadily too, so a clock must also tick in a unit of time, or count from zero. */
export function ticksLikeClock(column: Column, { rows, times }: Pace): boolean {
  const { size, count } = profileOf(column);
  if (count < rows.length || count < 3) return false;
  const values = rows.slice(0, WINDOW).map((row) => column.values[row]);
  const steps = changes(values);
  const sign = Math.sign(steps[0]);
  if (!steps.every((step) => step * sign > 0)) return false;
  const step = usualSize(steps);
  const even = steps.filter((other) => other * sign === step).length;
  const all = (form: RegExp): boolean => values.every((value) => form.test(String(value)));
  if (all(COMPACT_DAY) || (all(COMPACT_MONTH) && step <= 3)) return true;
  // Seconds since 1970, or their fractions.
  if (size >= 1e8 && (2 * even > steps.length || isWhole(column)))
    return most(steps, (other) => Math.abs((other * sign) / step - 1) < 0.11);
  // Years with a fraction.
  if (Math.abs(size - 2000) < 100 && count >= 8)
    return [1, 4, 12, 52, 256, 365].some((parts) => Math.abs(step * parts - 1) < 0.04);
  if (size >= 1e4) {
    // Days from any origin. Without dates, they must skip weekends or follow the months' lengths.
    if (times) return values.every((v, k) => Math.abs(v - values[0] - times[k] + times[0]) < 1);
    const inDays = steps.every(Number.isInteger) && [1, 7, 30, 31].includes(step);
    if (inDays && count >= 8) return steps.every((other) => Math.abs(other * sign - step) < 5);
  }
  const least = Math.min(values[0], column.values[rows[rows.length - 1]]);
  return count >= 8 && even === steps.length && isWhole(column) && [0, step].includes(least);
}

/** The rows in order, and their spacing if it is known. */
export type Pace = Pick<Timeline, 'rows' | 'step' | 'times'>;
