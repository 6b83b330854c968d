// PAVA with Busing's look-ahead, which is quickest where the processor can predict its branches:
// where violations are rare, or come at even intervals.

import { copyOrdered } from './ordered';
import { BATCH, flush, FULL, type Pooling, sink, stack } from './stack';

/** Entries pooled between two looks at whether to go on. */
const STEP = BATCH / 2;

/** On so few entries the processor learns the branches of a solver's nearly equal inputs by heart. */
export const isLearnable = ({ values }: Pooling): boolean => values.length <= 2 ** 12;

/** Pools entries before `to`, and stops at a long block or where its branches are hard to predict. */
export function lookAhead(pooling: Pooling, to: number): void {
  const { levels, ends } = stack();
  while (ends[pooling.top] < to) {
    if (pooling.top >= FULL) flush(pooling);
    const from = ends[pooling.top];
    pooling.calm = Math.max(pooling.calm, calmAfter(from, from));
    let top = takeBlocks(pooling, Math.min(from + STEP, to));
    if (levels[top - 1] > levels[top]) {
      top = sink(pooling, top);
      pooling.calm = calmAfter(ends[top - 1], ends[top]);
    }
    pooling.top = top;
    const wait = pooling.calm - ends[top];
    if (wait <= 0) copyOrdered(pooling, to);
    else if (wait > STEP || !(isLearnable(pooling) || isRegular(top))) return;
  }
}

/** It is costly to reach back into a copy, so the longer a pooled block, the later copying resumes. */
function calmAfter(start: number, end: number): number {
  return (end + 8 + ((end - start) << 1)) | 0;
}

/** Whether the pooled blocks among the last few end at even intervals. */
function isRegular(top: number): boolean {
  const { ends } = stack();
  let changes = 0;
  for (let k = top - 1, later = 0, interval = 0; k > 0 && k > top - 12; k--) {
    if (ends[k] - ends[k - 1] === 1) continue;
    changes += +(later - ends[k] !== interval);
    interval = later - ends[k];
    later = ends[k];
  }
  // The first two always count.
  return changes <= 2;
}

/**
 * Pools up to `to` or `calm`, or until the top block must join one too long for a plain sum. Returns
 * the new top.
 */
function takeBlocks(pooling: Pooling, to: number): number {
  const { levels, sums, masses, ends } = stack();
  const { values, weights, sign } = pooling;
  const stop = to | 0;
  const reach = (stop - BATCH) | 0;
  let top = pooling.top | 0;
  let calm = pooling.calm | 0;
  let below = levels[top];
  let i = ends[top];
  let next = sign * values[i];
  do {
    let level = next;
    let mass = weights === null ? 1 : weights[i];
    let sum = level * mass;
    i = (i + 1) | 0;
    next = i < stop ? sign * values[i] : Infinity;
    if (level > next || below > level) {
      for (;;) {
        while (next * mass < sum) {
          const weight = weights === null ? 1 : weights[i];
          sum += weight * next;
          mass += weight;
          i = (i + 1) | 0;
          next = i < stop ? sign * values[i] : Infinity;
        }
        if (!(below * mass > sum && top > 0 && ends[(top - 1) | 0] > reach)) break;
        sum += sums[top];
        mass += masses[top];
        top = (top - 1) | 0;
        below = levels[top];
      }
      if (((i - ends[top]) | 0) > 1) level = sum / mass;
      calm = calmAfter(ends[top], i);
    }
    top = (top + 1) | 0;
    levels[top] = level;
    sums[top] = sum;
    masses[top] = mass;
    ends[top] = i;
    if (below > level) break;
    below = level;
  } while (i < stop && i < calm);
  pooling.calm = calm;
  return top;
}
