// Pooling for stretches whose blocks are short. Where order and disorder alternate at random, the
// stack loses most of its time to mispredicted branches, so sweeps without branches go first.

import { lookAhead } from './look-ahead';
import { type Pooling, push, record } from './stack';

/** Entries swept together. Their sums are plain, so this also bounds the rounding error. */
const BATCH = 256;
/** Batches swept before the look-ahead gets another try. */
const BATCHES = 16;

const sweepBatch = createSweeper();

/** Pools the entries up to `to`. */
export function poolStretch(pooling: Pooling, to: number): void {
  while (pooling.done < to) {
    // A stretch this short is over before its rate of violations is known.
    if (to - pooling.done >= BATCH) lookAhead(pooling, to);
    for (let batch = 0; batch < BATCHES && pooling.done < to; batch++) {
      sweepBatch(pooling, Math.min(pooling.done + BATCH, to));
    }
  }
}

/** A closure, because the engine compiles its arrays as constants, unlike those of a bundled module. */
function createSweeper(): (pooling: Pooling, to: number) => void {
  /** Piece k of a batch has the sum sums[k], and ends at ends[k]. */
  const sums = new Float64Array(BATCH);
  const ends = new Int32Array(BATCH);

  // Sweeps a batch for as long as that pays.
  return (pooling, to) => {
    const { values, sign, done: from } = pooling;
    let before = to - from;
    let pieces = sweepEntries(values, sign, from, to);
    while (pieces < 0.7 * before) {
      before = pieces;
      pieces = sweepPieces(pieces, sign, from);
    }
    pushPieces(pooling, pieces);
  };

  function pushPieces(pooling: Pooling, pieces: number): void {
    const { fit, stack, sign } = pooling;
    for (let k = 0; k < pieces;) {
      fit[pooling.done] = sums[k];
      let start = ends[k++];
      const pooled = push(pooling, start);
      let top = pooling.top | 0;
      // After the sweeps most pieces are in order, and need only be recorded.
      for (let previous = sign * (fit[pooled] / (start - pooled)); k < pieces; k++) {
        const end = ends[k];
        const sum = sums[k];
        const level = (sign * sum) / ((end - start) | 0);
        if (!(previous >= level)) break;
        fit[(end - 1) | 0] = 0;
        fit[start] = sum;
        top = record(stack, top, start, end);
        previous = level;
        start = end;
      }
      pooling.top = top;
      pooling.done = start;
    }
  }

  /** Pools each run of entries that goes the wrong way into a piece, and counts the pieces. */
  function sweepEntries(values: Float64Array, sign: number, from: number, to: number): number {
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
}
