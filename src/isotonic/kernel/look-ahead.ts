// PAVA with Busing's look-ahead, which is quickest where the processor can predict its branches:
// where violations are rare, or come at even intervals.

import { copyOrdered } from './ordered';
import { lastMean, type Pooling, push, record } from './stack';

/** Entries summed plainly, which bounds the rounding error. */
const LONGEST = 128;
/**
 * Each entry earns a credit, and a violation at an uneven interval costs this many. A block that
 * reaches back costs its whole length, since long blocks are better left to the sieve.
 */
const SURPRISE = 16;
const FIRST_CREDIT = 4 * SURPRISE;
const MOST_CREDIT = 256;

/** Pools entries before `to`, but leaves the last, and stops where another method would be quicker. */
export function lookAhead(pooling: Pooling, to: number): void {
  const { values, fit, stack, sign } = pooling;
  let i = pooling.done | 0;
  let previous = Infinity;
  if (i > 0) previous = sign * lastMean(fit, stack, pooling.top, i);
  let credit = FIRST_CREDIT | 0;
  let interval = 0;
  for (const last = (to - 1) | 0; i < last && credit > 0;) {
    const from = i;
    let start = i;
    let sum = values[i];
    i = (i + 1) | 0;
    let next = values[i];
    if (sign * sum >= sign * next && previous >= sign * sum) {
      i = copyOrdered(values, fit, sign, start, last) | 0;
      // The last of the run may start a block.
      start = (i - 1) | 0;
      if (start > from) previous = sign * values[(start - 1) | 0];
      sum = values[start];
      next = values[i];
    }
    let size = 1;
    while (sign * sum < sign * next * size && i < last && size < LONGEST) {
      sum += next;
      size = (size + 1) | 0;
      i = (i + 1) | 0;
      next = values[i];
    }
    const mean = sum / size;
    if (!(previous >= sign * mean && size < LONGEST)) {
      fit[start] = sum;
      pooling.done = start;
      const pooled = push(pooling, i);
      previous = sign * (fit[pooled] / (i - pooled));
      credit = (credit - (i - pooled)) | 0;
    } else if (size <= 2) {
      // Halving keeps the digits of a sum, so a pair needs no record: it stands as two single entries.
      fit[start] = fit[(i - 1) | 0] = mean;
      previous = sign * mean;
    } else {
      fit[start] = sum;
      fit[(i - 1) | 0] = 0;
      pooling.top = record(stack, pooling.top, start, i);
      previous = sign * mean;
    }
    if (((i - from) | 0) !== interval) {
      interval = (i - from) | 0;
      credit = (credit - SURPRISE) | 0;
    }
    // Not Math.min, which the engine would take through doubles.
    if (credit < MOST_CREDIT) credit = (credit + interval) | 0;
  }
  pooling.done = i;
}
