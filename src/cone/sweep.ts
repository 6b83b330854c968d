// Pooling for stretches whose blocks are short. Where order and disorder alternate at random, the
// stack loses most of its time to mispredicted branches, so sweeps without branches go first.

import { copyOrdered } from './ordered';
import { lastMean, lastStart, push, record } from './stack';

/** Entries swept together. Their sums are plain, so this also bounds the rounding error. */
const BATCH = 256;
/** Batches swept before the stack gets another try. */
const BATCHES = 16;
/** The stack gives way to sweeps if it meets more than one violation in this many entries. */
const RARE = 6;

/** Piece k of a batch has the sum sums[k], and ends at ends[k]. */
const scratch = { sums: new Float64Array(BATCH), ends: new Int32Array(BATCH) };

/** Pools the entries from `from` up to `to` onto the stack, and returns its new top. */
export function poolStretch(
  values: Float64Array,
  fit: Float64Array,
  stack: Int32Array,
  top: number,
  sign: number,
  from: number,
  to: number,
): number {
  // A stretch this short is over before its rate of violations is known.
  let credit = to - from < BATCH ? 0 : 2 * RARE;
  for (let i = from; i < to;) {
    if (credit > 0) {
      fit[i] = values[i];
      top = push(fit, stack, top, sign, i, i + 1);
      i++;
      if (lastStart(stack, top, i) < i - 1) credit -= RARE;
      else {
        const end = copyOrdered(values, fit, sign, i - 1, to);
        credit = Math.min(credit + 1 + end - i, BATCH);
        i = end;
      }
      continue;
    }
    for (let batch = 0; batch < BATCHES && i < to; batch++) {
      const end = Math.min(i + BATCH, to);
      top = pushPieces(fit, stack, top, sign, i, sweep(values, sign, i, end));
      i = end;
    }
    credit = 8 * RARE;
  }
  return top;
}

/** Sweeps a batch for as long as that pays, and returns the number of its pieces. */
function sweep(values: Float64Array, sign: number, from: number, to: number): number {
  let before = to - from;
  let pieces = sweepEntries(values, sign, from, to);
  while (pieces < 0.85 * before) {
    before = pieces;
    pieces = sweepPieces(pieces, sign, from);
  }
  return pieces;
}

function pushPieces(
  fit: Float64Array,
  stack: Int32Array,
  top: number,
  sign: number,
  from: number,
  pieces: number,
): number {
  const { sums, ends } = scratch;
  let start = from | 0;
  for (let k = 0; k < pieces;) {
    fit[start] = sums[k];
    top = push(fit, stack, top, sign, start, ends[k]);
    start = ends[k++];
    // After the sweeps most pieces are in order, and need only be recorded.
    for (let previous = sign * lastMean(fit, stack, top, start); k < pieces; k++) {
      const end = ends[k];
      const sum = sums[k];
      const level = (sign * sum) / (end - start);
      if (!(previous >= level)) break;
      fit[end - 1] = 0;
      fit[start] = sum;
      top = record(stack, top, start, end);
      previous = level;
      start = end;
    }
  }
  return top;
}

/** Pools each run of entries that goes the wrong way into a piece, and counts the pieces. */
function sweepEntries(values: Float64Array, sign: number, from: number, to: number): number {
  const { sums, ends } = scratch;
  let last = 0;
  let sum = values[from];
  let previous = sign * sum;
  for (let i = (from + 1) | 0; i < to; i++) {
    const entry = values[i];
    const pooled = +(previous < sign * entry);
    sums[last] = sum;
    ends[last] = i;
    last = (last + (pooled ^ 1)) | 0;
    sum = sum * pooled + entry;
    previous = sign * entry;
  }
  sums[last] = sum;
  ends[last] = to;
  return last + 1;
}

/** The same for runs of pieces, whose means are compared by cross-multiplying. */
function sweepPieces(pieces: number, sign: number, from: number): number {
  const { sums, ends } = scratch;
  let last = 0;
  let start = ends[0];
  let sum = sums[0];
  let previous = sum;
  let previousSize = start - from;
  for (let k = 1; k < pieces; k++) {
    const piece = sums[k];
    const end = ends[k];
    const pooled = +(sign * previous * (end - start) < sign * piece * previousSize);
    sums[last] = sum;
    ends[last] = start;
    last = (last + (pooled ^ 1)) | 0;
    sum = sum * pooled + piece;
    previous = piece;
    previousSize = end - start;
    start = end;
  }
  sums[last] = sum;
  ends[last] = start;
  return last + 1;
}
