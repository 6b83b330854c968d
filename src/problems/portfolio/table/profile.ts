import { type Column, median } from '../../../read/table/table';
import { remembered } from './source';

export function changes(values: number[]): number[] {
  const steps: number[] = [];
  for (let i = 1; i < values.length; i++) steps.push(values[i] - values[i - 1]);
  return steps;
}

export const mean = (values: number[]): number => values.reduce((a, b) => a + b, 0) / values.length;

export const usualSize = (values: number[]): number => median(values.map(Math.abs));

/** What the values of a column look like, gaps aside. */
export interface Profile {
  column: Column;
  count: number;
  notPositive: number;
  /** The least value, or 0 if all are positive. */
  least: number;
  /** The median size of those that are not zero, and the first row that reaches it. */
  size: number;
  row: number;
  value: number;
  /** The median change from one positive value to the next. */
  move: number;
  /** Positive, and close to the row before as a rule. */
  level: boolean;
  /** Close to 1 with no memory of the row before, as 1 + return is. */
  gross: boolean;
}

/** The medians of a longer column come from about this many evenly spaced rows. */
const SAMPLE = 250;

// These stand apart from `profileOf`, since only a small function is made fast this early in a run.
function leadingPositives(values: Float64Array): number {
  let row = 0;
  for (const stop = values.length - 3; row < stop; row += 4)
    if (!(values[row] > 0 && values[row + 1] > 0 && values[row + 2] > 0 && values[row + 3] > 0))
      break;
  return row;
}

function tally(values: Float64Array): Pick<Profile, 'count' | 'notPositive' | 'least'> {
  let count = leadingPositives(values);
  let notPositive = 0;
  let least = 0;
  for (let row = count; row < values.length; row++) {
    // Counted without a branch, which the signs of returns would defeat.
    count += +(values[row] >= -Infinity);
    notPositive += +(values[row] <= 0);
    if (values[row] < least) least = values[row];
  }
  return { count, notPositive, least };
}

export const profileOf = remembered((column: Column): Profile => {
  const all = column.values;
  const { count, notPositive, least } = tally(all);
  const known = count < all.length ? all.filter((value) => !Number.isNaN(value)) : all;
  const [values, moves]: number[][] = [[], []];
  for (let k = 0; k < count; k += Math.ceil(count / SAMPLE)) {
    values.push(known[k]);
    if (k > 0 && known[k] > 0 && known[k - 1] > 0) moves.push(Math.abs(known[k] - known[k - 1]));
  }
  const size = usualSize(values.filter(Boolean)) ?? 0;
  const move = median(moves) ?? 0;
  // One bad price must not hide that the rest are prices.
  const excused = count - notPositive < 3 ? 0 : Math.max(1, count / 10);
  const level = notPositive <= excused && move < 0.3 * size;
  const nearOne = level && count >= 30 && Math.abs(size - 1) < 0.05;
  const gross = nearOne && move > usualSize(values.map((value) => value - size));
  return {
    column,
    count,
    notPositive,
    least,
    size,
    move,
    level,
    gross,
    // Only a message needs these.
    get row() {
      return all.findIndex((value) => Math.abs(value) >= size);
    },
    get value() {
      return all[this.row];
    },
  };
});
