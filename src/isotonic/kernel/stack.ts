// The stack of the pool-adjacent-violators algorithm. It sees pieces of the input, each known to lie
// within one block, and so knows nothing of weights or direction: its levels always rise.
//
// It has a fixed size, so that its arrays can be constants. When it fills, its blocks are written to
// the fit, and the few that a later piece reaches back to are summed again from the input.

import { roundoff } from '../../numeric/float';
import { constant } from './constant';

export interface Task {
  readonly values: Float64Array;
  /** Positive, with a finite sum. Null stands for ones. */
  readonly weights: Float64Array | null;
  /** 1 for a non-decreasing fit, −1 for a non-increasing one. The stack holds sign·value. */
  readonly sign: number;
  /** Shares no memory with the input. */
  readonly fit: Float64Array;
  /** Takes the start of each run of equal levels, if those are wanted. */
  readonly starts: Int32Array | null;
}

/** A fit in the making. */
export interface Pooling extends Task {
  /** How many of `starts` have been written. */
  runs: number;
  /** The slot of the last block. `ends[top]` entries have been read. */
  top: number;
  /** This many leading entries of the fit are known to be those of the input. */
  unmoved: number;
  /** Nothing is checked on the way: NaN and overflow stay in the sums until a level is written. */
  finite: boolean;
  /** If the entries up to this one prove to be in order, the look-ahead tries to copy what follows. */
  calm: number;
  readonly longBlocks: LongBlock[];
}

/** Off the stack but not yet written, since to write it and sum it again and again would be quadratic. */
interface LongBlock {
  start: number;
  end: number;
  sum: number;
  mass: number;
  sumCarry: number;
  massCarry: number;
}

/**
 * The most entries that are summed plainly, which bounds the rounding error. A pass may fill this
 * many slots above `FULL` before it flushes.
 */
export const BATCH = 256;
export const FULL = 256;

const SLOTS = FULL + BATCH + 2;

/**
 * Slot k holds the entries from ends[k − 1] to ends[k], with their weighted sum, their total weight
 * and their level. Slot 0 stands for all that has been written, and has its last level.
 */
export const stack = constant({
  levels: new Float64Array(SLOTS),
  sums: new Float64Array(SLOTS),
  masses: new Float64Array(SLOTS),
  ends: new Int32Array(SLOTS),
  /** What rounding took from each sum and mass. Zero above the top, so that a pass can ignore them. */
  sumCarries: new Float64Array(SLOTS),
  massCarries: new Float64Array(SLOTS),
});

/**
 * Pools the block in slot `top` with those below that are out of order, and returns the new top.
 * Levels are compared just as they will be written, so the order of the fit is exact.
 */
export function sink(pooling: Pooling, top: number): number {
  const { levels } = stack();
  for (let reach = 1; levels[top - 1] > levels[top]; top--) {
    if (top === 1) {
      reach = recall(pooling, reach);
      top = 2;
    }
    merge(top);
  }
  return top;
}

/** Pools a slot into the one below. */
export function merge(slot: number): void {
  const { sums, masses, ends, sumCarries, massCarries } = stack();
  sumCarries[slot - 1] += sumCarries[slot];
  massCarries[slot - 1] += massCarries[slot];
  sumCarries[slot] = massCarries[slot] = 0;
  extend(slot - 1, ends[slot], sums[slot], masses[slot]);
}

/** Lets a slot reach to `end`, over entries with this sum and mass. */
export function extend(slot: number, end: number, sum: number, mass: number): void {
  const { levels, sums, masses, ends, sumCarries, massCarries } = stack();
  const newSum = sums[slot] + sum;
  const newMass = masses[slot] + mass;
  if (end - ends[slot - 1] >= BATCH) {
    sumCarries[slot] += roundoff(sums[slot], sum, newSum);
    massCarries[slot] += roundoff(masses[slot], mass, newMass);
  }
  sums[slot] = newSum;
  masses[slot] = newMass;
  ends[slot] = end;
  levels[slot] = (newSum + sumCarries[slot]) / (newMass + massCarries[slot]);
}

/**
 * Moves the only block up, and puts below it written entries that must be pooled with it: the last
 * block, or up to `reach` entries at once. Returns how far to reach next time.
 */
function recall(pooling: Pooling, reach: number): number {
  const { levels, sums, masses, ends, sumCarries, massCarries } = stack();
  const { fit, sign, starts, longBlocks } = pooling;
  const end = ends[0];
  sums[2] = sums[1];
  masses[2] = masses[1];
  sumCarries[2] = sumCarries[1];
  massCarries[2] = massCarries[1];
  ends[2] = ends[1];

  const floor = longBlocks.length > 0 ? longBlocks[longBlocks.length - 1].end : 0;
  let start: number;
  if (floor === end) {
    const block = longBlocks.pop()!;
    ({ start, sum: sums[1], mass: masses[1] } = block);
    ({ sumCarry: sumCarries[1], massCarry: massCarries[1] } = block);
  } else {
    for (; ; reach >>= 1) {
      start = Math.max(end - reach, floor);
      const lastBlock = reach === 1 || fit[start] === fit[end - 1];
      while (start > floor && fit[start - 1] === fit[start]) start += lastBlock ? -1 : 1;
      ends[0] = start;
      sumAgain(pooling, start, end);
      // Written blocks are in order, so if the farthest must be pooled, all must.
      if (lastBlock || sign * fit[start] > (sums[1] + sums[2]) / (masses[1] + masses[2])) break;
    }
  }
  ends[0] = start;
  levels[0] = start > 0 ? sign * fit[start - 1] : -Infinity;
  if (start < pooling.unmoved) pooling.unmoved = start;
  if (starts) pooling.runs = runsBefore(starts, pooling.runs, start);
  return Math.min(2 * reach, BATCH);
}

function sumAgain({ values, weights, sign }: Pooling, start: number, end: number): void {
  const { sums, masses, sumCarries, massCarries } = stack();
  sums[1] = masses[1] = sumCarries[1] = massCarries[1] = 0;
  for (let i = start | 0; i < end;) {
    let sum = 0;
    let mass = 0;
    const stop = end - i > BATCH ? (i + BATCH) | 0 : end | 0;
    for (; weights === null && i < ((stop - 3) | 0); i = (i + 4) | 0) {
      sum += values[i] + values[(i + 1) | 0] + (values[(i + 2) | 0] + values[(i + 3) | 0]);
      mass += 4;
    }
    for (; i < stop; i++) {
      const weight = weights === null ? 1 : weights[i];
      sum += weight * values[i];
      mass += weight;
    }
    extend(1, i, sign * sum, mass);
  }
}

/** Empties the stack into the fit, but sets long blocks aside. */
export function flush(pooling: Pooling): void {
  const { levels, sums, masses, ends, sumCarries, massCarries } = stack();
  const { top, longBlocks } = pooling;
  const anyLong = writeBlocks(pooling);
  for (let k = 1; anyLong && k <= top; k++) {
    const start = ends[k - 1];
    const end = ends[k];
    if (end - start < BATCH) continue;
    const sumCarry = sumCarries[k];
    const massCarry = massCarries[k];
    longBlocks.push({ start, end, sum: sums[k], mass: masses[k], sumCarry, massCarry });
    sumCarries[k] = massCarries[k] = 0;
  }
  levels[0] = levels[top];
  ends[0] = ends[top];
  pooling.top = 0;
}

/** Of a long block only the last place is written. Returns whether there was one. */
function writeBlocks(pooling: Pooling): boolean {
  const { levels, ends } = stack();
  const { fit, starts, sign } = pooling;
  const top = pooling.top | 0;
  const long = BATCH | 0;
  let runs = pooling.runs | 0;
  let previous = levels[0];
  let anyLong = 0;
  let fault = 0;
  for (let k = 1, i = ends[0]; k <= top; k = (k + 1) | 0) {
    const level = levels[k];
    const end = ends[k];
    if (starts !== null && level > previous) {
      starts[runs] = i;
      runs = (runs + 1) | 0;
    }
    // Adding zero turns −0 into 0.
    const written = sign * level + 0;
    const last = (end - 1) | 0;
    if (((last - i) | 0) > 3) {
      if (((end - i) | 0) >= long) {
        anyLong = 1;
        i = last;
      }
      for (; ((last - i) | 0) > 3; i = (i + 4) | 0) {
        fit[i] = fit[(i + 1) | 0] = fit[(i + 2) | 0] = fit[(i + 3) | 0] = written;
      }
    }
    // The last four places or fewer take no branch.
    fit[i] = fit[(i + last) >> 1] = fit[(i + end) >> 1] = fit[last] = written;
    fault += level - level;
    previous = level;
    i = end;
  }
  if (fault !== 0) pooling.finite = false;
  pooling.runs = runs;
  return anyLong === 1;
}

/** Flushes for the last time. */
export function finish(pooling: Pooling): void {
  const { fit, longBlocks } = pooling;
  flush(pooling);
  for (const { start, end } of longBlocks) fillLong(fit, fit[end - 1], start, end);
}

/** `fill` writes one number at a time, and so is slower than copying what it has written. */
export function fillLong(fit: Float64Array, level: number, start: number, end: number): void {
  let filled = end - start < 2 * BATCH ? end - start : BATCH / 2;
  fit.fill(level, start, start + filled);
  while (start + filled < end) {
    const more = Math.min(filled, end - start - filled, 8 * BATCH);
    fit.copyWithin(start + filled, start, start + more);
    filled += more;
  }
}

/** How many of the first `runs` start before `index`. */
function runsBefore(starts: Int32Array, runs: number, index: number): number {
  for (let step = 64; step > 0; step >>= 3) {
    while (runs >= step && starts[runs - step] >= index) runs -= step;
  }
  return runs;
}
