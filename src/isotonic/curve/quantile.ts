// A rising quantile fit. Whether a level lies above a threshold depends only on which y do, so one
// scan splits the points at the middle one of the candidate levels, and each side keeps half of them.
import type { Points } from './points';
import { sortedRows } from './sort';

/** Weights up to this have a finite sum. */
const HEAVIEST = 2 ** 990;

/** The lowest of the best fits to points in order of x, in O(n log n). Each level is one of the y. */
export function quantileLevels({ x, y, weights: given }: Points, quantile: number): Float64Array {
  const weights = given?.some((weight) => weight > HEAVIEST)
    ? given.map((weight) => Math.max(weight / 2 ** 34, Number.MIN_VALUE))
    : given;
  const [candidates] = sortedRows([y]);
  const levels = new Float64Array(y.length);
  // Nine points in ten are a tie at 0.9, although that double is a little more than 9/10.
  const share = quantile * (1 - 2 * Number.EPSILON);

  /** Where the points start whose level is above the threshold. Raising them must lower the loss. */
  function firstAbove(from: number, to: number, threshold: number): number {
    let first = to;
    let below = 0;
    let above = 0;
    for (let i = to - 1; i >= from; i--) {
      const weight = weights ? weights[i] : 1;
      const part = weight * +(y[i] <= threshold);
      below += part;
      above += weight - part;
      if (below / (below + above) < share && (i === from || x[i - 1] !== x[i])) {
        first = i;
        below = above = 0;
      }
    }
    return first;
  }

  function settle(from: number, to: number, low: number, high: number): void {
    if (from === to) return;
    if (candidates[low] === candidates[high]) return void levels.fill(candidates[low], from, to);
    const middle = (low + high) >>> 1;
    const split = firstAbove(from, to, candidates[middle]);
    settle(from, split, low, middle);
    settle(split, to, middle + 1, high);
  }

  settle(0, y.length, 0, y.length - 1);
  return levels;
}
