// Fewer points that draw the same picture, so that a million need not travel to a view.
import type { Points } from '../../isotonic/curve/points';

/** Up to this many are all kept. */
const FEW = 100_000;
/** A grid as fine as the dots of a wide plot. */
const [COLUMNS, ROWS] = [768, 256];
/** Where x is crowded the columns narrow, so that zooming in finds points there. */
const COLUMNS_BY_RANK = 256;

/** Which of so many cells a value lies in. Halving keeps the span finite. */
const cellOf = (value: number, low: number, high: number, cells: number): number =>
  (((value / 2 - low / 2) / (high / 2 - low / 2)) * cells) | 0;

/** Of points in order of x, the first in each cell of a grid. */
export function thinned({ x, y }: Points): Points {
  const n = x.length;
  if (n <= FEW) return { x, y };
  let [low, high] = [Infinity, -Infinity];
  for (const value of y) {
    low = Math.min(low, value);
    high = Math.max(high, value);
  }
  const lastColumnOfRow = new Int32Array(ROWS + 1).fill(-1);
  const kept: number[] = [];
  for (let i = 0; i < n; i++) {
    const column = cellOf(x[i], x[0], x[n - 1], COLUMNS) + cellOf(i, 0, n, COLUMNS_BY_RANK);
    const row = cellOf(y[i], low, high, ROWS);
    if (lastColumnOfRow[row] !== column) kept.push(i);
    lastColumnOfRow[row] = column;
  }
  return { x: Float64Array.from(kept, (i) => x[i]), y: Float64Array.from(kept, (i) => y[i]) };
}
