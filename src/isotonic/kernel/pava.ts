// The pool-adjacent-violators algorithm, and the only entry to this folder.
//
// Pooling in any order gives the same fit, so each part of the input goes to the pass that suits it.
// All but the first feed one stack (stack.ts), with or without weights.
//
//   Input                         Pass            Why it is quick there
//   a few entries, unweighted     textbook.ts     it has nothing to set up
//   in order                      ordered.ts      it is only compared and copied
//   rare or regular violations    look-ahead.ts   the processor predicts its branches
//   long blocks                   sieve.ts        it skips the chunks in which no block can end
//   short, irregular blocks       sweep.ts        it has no branches to mispredict
//
// The look-ahead runs for as long as its blocks are short and its branches predictable, and copies
// ordered runs on the way. The sieve takes the rest, and hands the stretches in which it finds short
// blocks to the sweeps, or in a short input back to the look-ahead.
//
// The loops are written for V8. `| 0` says that an index cannot overflow, which spares a check. An
// array that is passed in is checked afresh on every turn, so hot loops take several entries a turn.
// A call within a loop pushes its numbers out of the registers, so the hottest loops return instead.

import { lookAhead } from './look-ahead';
import { copyOrdered } from './ordered';
import { CHUNK, MAX_CHUNKS, sieve } from './sieve';
import { finish, type Pooling, sink, stack, type Task } from './stack';
import { poolShortBlocks } from './sweep';
import { FEW, fewBlocks, poolFew } from './textbook';

export interface Outcome {
  /** How many runs of equal levels were listed in `starts`. */
  runs: number;
  /** This many leading entries of the fit are known to be those of the input. */
  unmoved: number;
  /** Where the block of the appended entry starts, and its level. Without one, n and 0. */
  lastStart: number;
  lastLevel: number;
}

/** Fewer entries than this are not worth sieving. */
const SHORT = 8 * CHUNK;

/**
 * Writes the fit, or returns null if an entry is not finite or a sum overflows. An `appended` entry
 * of weight 1 is fitted as if it followed the values, but its block is left to the caller to write.
 */
export function pava(task: Task, appended?: number): Outcome | null {
  const few = task.values.length <= FEW && !task.weights;
  return few ? fitFew(task, appended) : fitInPasses(task, appended);
}

function fitFew({ values, sign, fit, starts }: Task, appended?: number): Outcome | null {
  const n = values.length;
  const { levels, ends } = fewBlocks();
  const top = poolFew(values, 0, n, appended ?? sign * Infinity, sign);
  const lastStart = ends[top - 1];
  const lastLevel = appended === undefined ? 0 : sign * levels[top];
  for (let i = 0, k = 1; i < lastStart; i++) {
    k += +(i === ends[k]);
    if (!Number.isFinite(levels[k])) return null;
    fit[i] = sign * levels[k] + 0;
  }
  if (!Number.isFinite(lastLevel)) return null;
  return { runs: starts ? listRuns(fit, starts) : 0, unmoved: 0, lastStart, lastLevel };
}

function fitInPasses(
  { values, weights, sign, fit, starts }: Task,
  appended?: number,
): Outcome | null {
  const { levels, sums, masses, ends, sumCarries, massCarries } = stack();
  const n = values.length;
  const pooling: Pooling = {
    values,
    weights,
    sign,
    fit,
    starts,
    runs: 0,
    top: 0,
    unmoved: 0,
    finite: true,
    calm: 0,
    longBlocks: [],
  };
  levels[0] = -Infinity;
  ends[0] = 0;
  copyOrdered(pooling, n);
  pooling.unmoved = ends[0];
  while (ends[pooling.top] < n) {
    lookAhead(pooling, n);
    const rest = n - ends[pooling.top];
    if (rest < SHORT) poolShortBlocks(pooling, n);
    else sieve(pooling, Math.min(MAX_CHUNKS, Math.floor(rest / CHUNK)));
  }

  let lastLevel = 0;
  if (appended !== undefined) {
    const slot = pooling.top + 1;
    levels[slot] = sums[slot] = sign * appended;
    masses[slot] = 1;
    ends[slot] = n + 1;
    const top = sink(pooling, slot);
    lastLevel = sign * levels[top];
    sumCarries[top] = massCarries[top] = 0;
    pooling.top = top - 1;
  }
  finish(pooling);
  const end = ends[0];

  // A copied entry has been through no sum, so it may be −0, or at either end infinite.
  const finiteEnds = end === 0 || (Number.isFinite(fit[0]) && Number.isFinite(fit[end - 1]));
  if (!(pooling.finite && finiteEnds && Number.isFinite(lastLevel))) return null;
  const zeros = reaching(fit, sign, 0, end);
  if (zeros < end && fit[zeros] === 0) {
    fit.fill(0, zeros, reaching(fit, sign, sign * Number.MIN_VALUE, end));
  }
  return { runs: pooling.runs, unmoved: pooling.unmoved, lastStart: end, lastLevel };
}

/** Writes where each run of equal entries starts, and counts the runs. */
export function listRuns(fit: Float64Array, starts: Int32Array): number {
  let runs = 0;
  for (let i = 0, previous = NaN; i < fit.length; previous = fit[i++]) {
    starts[runs] = i;
    runs += +(fit[i] !== previous);
  }
  return runs;
}

/** The first index below `end` at which a monotone fit has reached or passed `level`, or else `end`. */
export function reaching(fit: Float64Array, sign: number, level: number, end: number): number {
  if (end === 0 || sign * fit[end - 1] < sign * level) return end;
  if (sign * fit[0] >= sign * level) return 0;
  let low = 0;
  while (low < end) {
    const middle = (low + end) >>> 1;
    if (sign * fit[middle] < sign * level) low = middle + 1;
    else end = middle;
  }
  return low;
}

export { FEW, fewBlocks, poolFew } from './textbook';
export { fillLong, type Task } from './stack';
