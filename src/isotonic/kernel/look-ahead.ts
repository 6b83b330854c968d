// PAVA with Busing's look-ahead, which is quickest where the processor can predict its branches:
// where violations are rare, or come at even intervals.

import { copyOrdered } from './ordered';
import { BATCH, flush, FULL, type Pooling, sink, stack } from './stack';

/** Each entry earns a credit, and a violation that could not be foreseen costs this many. */
const SURPRISE = 16;
const FIRST_CREDIT = 3 * SURPRISE;
/** After this many entries in order, more are likely. */
const CALM = 8;

/** Pools entries before `to`, and stops where another pass would be quicker. */
export function lookAhead(pooling: Pooling, to: number): void {
  const { levels, ends } = stack;
  let from = ends[pooling.top];
  for (let credit = FIRST_CREDIT; from < to && credit > 0; from = ends[pooling.top]) {
    if (pooling.top >= FULL) flush(pooling);
    const surprises = takeBlocks(pooling, Math.min(from + 2 * credit, from + BATCH, to));
    const { top } = pooling;
    if (levels[top - 1] > levels[top]) {
      pooling.top = sink(pooling, top);
      credit -= SURPRISE;
    } else if (top >= CALM && ends[top] - ends[top - CALM] === CALM) copyOrdered(pooling, to);
    // Long blocks are better left to the sieve.
    if (pooling.top > 0 && ends[pooling.top] - ends[pooling.top - 1] >= BATCH / 2) return;
    credit = Math.min(credit + ends[pooling.top] - from - SURPRISE * surprises, BATCH);
  }
}

/**
 * Stacks blocks until one is out of order, or `CALM` single entries have come in a row. Returns how
 * often the interval between blocks changed. It calls nothing, so its numbers stay in registers.
 */
function takeBlocks(pooling: Pooling, to: number): number {
  const { levels, sums, masses, ends } = stack;
  const { values, weights, sign } = pooling;
  let top = pooling.top | 0;
  let previous = levels[top];
  let i = ends[top];
  let lastEnd = i;
  let interval = 0;
  let surprises = -1;
  for (const stop = to | 0; i < stop;) {
    const second = (i + 1) | 0;
    let level = sign * values[i];
    let mass = weights === null ? 1 : weights[i];
    let sum = level * mass;
    for (i = second; i < stop; i = (i + 1) | 0) {
      const next = sign * values[i];
      if (!(next * mass < sum)) break;
      const weight = weights === null ? 1 : weights[i];
      sum += weight * next;
      mass += weight;
    }
    if (i > second) {
      level = sum / mass;
      if (((i - lastEnd) | 0) !== interval) surprises = (surprises + 1) | 0;
      interval = (i - lastEnd) | 0;
      lastEnd = i;
    }
    top = (top + 1) | 0;
    levels[top] = level;
    sums[top] = sum;
    masses[top] = mass;
    ends[top] = i;
    if (previous > level || ((i - lastEnd) | 0) >= CALM) break;
    previous = level;
  }
  pooling.top = top;
  return Math.max(surprises, 0);
}
