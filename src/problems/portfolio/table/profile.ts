import { type Column, median } from '../../../read/table/table';
import { remembered } from './source';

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
const SAMPLE = 500;

export const profileOf = remembered((column: Column): Profile => {
  const all = column.values;
  const stride = Math.ceil(all.length / SAMPLE);
  const [values, moves]: number[][] = [[], []];
  let count = 0;
  let notPositive = 0;
  let least = 0;
  let before = NaN;
  let wait = 0;
  for (let row = 0; row < all.length; row++) {
    const value = all[row];
    if (Number.isNaN(value)) continue;
    count++;
    if (--wait < 0) {
      values.push(value);
      if (value > 0 && before > 0) moves.push(Math.abs(value - before));
      wait = count < 50 ? 0 : stride - 1;
    }
    if (value > 0) before = value;
    else notPositive++;
    if (value < least) least = value;
  }
  const size = median(values.filter((value) => value !== 0).map(Math.abs)) ?? 0;
  const row = all.findIndex((value) => Math.abs(value) >= size);
  const move = median(moves) ?? 0;
  // One bad price must not hide that the rest are prices.
  const excused = count - notPositive < 3 ? 0 : Math.max(1, count / 10);
  const level = notPositive <= excused && move < 0.3 * size;
  const nearOne = level && count >= 30 && Math.abs(size - 1) < 0.05;
  const gross = nearOne && move > median(values.map((value) => Math.abs(value - size)));
  return { column, count, notPositive, least, size, row, value: all[row], move, level, gross };
});
