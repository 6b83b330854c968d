// Input that is already in order needs only to be copied.

import { flush, type Pooling, stack } from './stack';

/** From this length on, a call to `set` is quicker than a loop. */
const LONG = 128;
/** Entries copied together, few enough to be still in the cache from being compared. */
const PAGE = 4096;

/** Copies entries before `to` for as long as they are in order. It may stop up to three short. */
export function copyOrdered(pooling: Pooling, to: number): void {
  const { ends } = stack();
  const { values, fit } = pooling;
  if (pooling.top > 0) flush(pooling);
  for (let from = ends[0], more = true; more; from = ends[0]) {
    const stop = to - from > PAGE ? from + PAGE : to;
    const end = passTies(pooling, passRises(pooling, from, stop), stop);
    if (end - from >= LONG) fit.set(values.subarray(from, end), from);
    else copyByFours(values, fit, from, end);
    ends[0] = end;
    more = end === from + PAGE;
  }
}

/** Passes over entries that rise strictly, each of which starts a run. Returns where it stopped. */
function passRises(pooling: Pooling, from: number, to: number): number {
  const { levels } = stack();
  const { values, sign, starts } = pooling;
  let runs = pooling.runs | 0;
  let previous = levels[0];
  let i = from | 0;
  for (const stop = (to - 7) | 0; i < stop; i = (i + 8) | 0) {
    const a = sign * values[i];
    const b = sign * values[(i + 1) | 0];
    const c = sign * values[(i + 2) | 0];
    const d = sign * values[(i + 3) | 0];
    const e = sign * values[(i + 4) | 0];
    const f = sign * values[(i + 5) | 0];
    const g = sign * values[(i + 6) | 0];
    const h = sign * values[(i + 7) | 0];
    if (!(a > previous && b > a && c > b && d > c && e > d && f > e && g > f && h > g)) break;
    previous = h;
    if (starts === null) continue;
    starts[runs] = i;
    starts[(runs + 1) | 0] = (i + 1) | 0;
    starts[(runs + 2) | 0] = (i + 2) | 0;
    starts[(runs + 3) | 0] = (i + 3) | 0;
    starts[(runs + 4) | 0] = (i + 4) | 0;
    starts[(runs + 5) | 0] = (i + 5) | 0;
    starts[(runs + 6) | 0] = (i + 6) | 0;
    starts[(runs + 7) | 0] = (i + 7) | 0;
    runs = (runs + 8) | 0;
  }
  levels[0] = previous;
  pooling.runs = runs;
  return i;
}

/** The same for entries that rise or tie. */
function passTies(pooling: Pooling, from: number, to: number): number {
  const { levels } = stack();
  const { values, sign, starts } = pooling;
  let runs = pooling.runs | 0;
  let previous = levels[0];
  let i = from | 0;
  for (const stop = (to - 3) | 0; i < stop; i = (i + 4) | 0) {
    const a = sign * values[i];
    const b = sign * values[(i + 1) | 0];
    const c = sign * values[(i + 2) | 0];
    const d = sign * values[(i + 3) | 0];
    if (!(a >= previous && b >= a && c >= b && d >= c)) break;
    if (d > previous && starts !== null) {
      // Every index is written, but kept only if it counts: there is no branch to mispredict.
      starts[runs] = i;
      starts[(runs = (runs + +(a > previous)) | 0)] = (i + 1) | 0;
      starts[(runs = (runs + +(b > a)) | 0)] = (i + 2) | 0;
      starts[(runs = (runs + +(c > b)) | 0)] = (i + 3) | 0;
      runs = (runs + +(d > c)) | 0;
    }
    previous = d;
  }
  levels[0] = previous;
  pooling.runs = runs;
  return i;
}

function copyByFours(values: Float64Array, fit: Float64Array, from: number, to: number): void {
  for (let i = from | 0; i < to; i = (i + 4) | 0) {
    fit[i] = values[i];
    fit[(i + 1) | 0] = values[(i + 1) | 0];
    fit[(i + 2) | 0] = values[(i + 2) | 0];
    fit[(i + 3) | 0] = values[(i + 3) | 0];
  }
}
