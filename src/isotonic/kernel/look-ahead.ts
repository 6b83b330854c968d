// PAVA with Busing's look-ahead, which is quickest where the processor can predict its branches:
// where violations are rare, or come at even intervals.

import { copyOrdered } from './ordered';
import { BATCH, flush, FULL, type Pooling, sink, stack } from './stack';

/** Each entry earns a credit, and a violation that could not be foreseen costs this many. */
const SURPRISE = 8;
const FIRST_CREDIT = 6 * SURPRISE;
const STEP = BATCH / 2;
/** Up to this length the processor learns the branches of a solver's nearly equal inputs by heart. */
export const LEARNABLE = 2 ** 14;

/** Pools entries before `to`, and stops where another pass would be quicker. */
export function lookAhead(pooling: Pooling, to: number): void {
  const { levels, ends } = stack();
  const cost = pooling.values.length > LEARNABLE ? SURPRISE : 0;
  let from = ends[pooling.top];
  for (let credit = FIRST_CREDIT; from < to && credit > 0; from = ends[pooling.top]) {
    if (pooling.top >= FULL) flush(pooling);
    const surprises = takeBlocks(pooling, Math.min(from + STEP, to));
    const { top } = pooling;
    if (levels[top - 1] > levels[top]) {
      pooling.top = sink(pooling, top);
      credit -= cost;
    } else if (top >= STEP && ends[top] - ends[top - STEP] === STEP) copyOrdered(pooling, to);
    // Long blocks are better left to the sieve.
    if (pooling.top > 0 && ends[pooling.top] - ends[pooling.top - 1] >= STEP) return;
    credit = Math.min(credit + ends[pooling.top] - from - cost * surprises, BATCH);
  }
}

/**
 * Pools up to `to`, or until the top block must join one too long for a plain sum. Returns how often
 * the interval between violations changed. It calls nothing, so its numbers stay in registers.
 */
function takeBlocks(pooling: Pooling, to: number): number {
  const { levels, sums, masses, ends } = stack();
  const { values, weights, sign } = pooling;
  const stop = to | 0;
  const reach = (stop - BATCH) | 0;
  let top = pooling.top | 0;
  let below = levels[top];
  let i = ends[top];
  let lastEnd = i;
  let interval = 0;
  let surprises = 0;
  while (i < stop) {
    let level = sign * values[i];
    let mass = weights === null ? 1 : weights[i];
    let sum = level * mass;
    i = (i + 1) | 0;
    if (below > level) {
      const alone = i;
      const before = top;
      if (top > 0 && ends[(top - 1) | 0] > reach) {
        sum += sums[top];
        mass += masses[top];
        top = (top - 1) | 0;
      }
      for (; i < stop; i = (i + 1) | 0) {
        const next = sign * values[i];
        if (!(next * mass < sum)) break;
        const weight = weights === null ? 1 : weights[i];
        sum += weight * next;
        mass += weight;
      }
      below = levels[top];
      while (below * mass > sum && top > 0 && ends[(top - 1) | 0] > reach) {
        sum += sums[top];
        mass += masses[top];
        below = levels[(top = (top - 1) | 0)];
      }
      if (i > alone || top < before) level = sum / mass;
      surprises = (surprises + +(((i - lastEnd) | 0) !== interval)) | 0;
      interval = (i - lastEnd) | 0;
      lastEnd = i;
    }
    top = (top + 1) | 0;
    levels[top] = level;
    sums[top] = sum;
    masses[top] = mass;
    ends[top] = i;
    if (below > level) break;
    below = level;
  }
  pooling.top = top;
  return surprises;
}
