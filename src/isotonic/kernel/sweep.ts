// Pooling for stretches whose blocks are short. Where order and disorder alternate at random, the
// stack loses most of its time to mispredicted branches, so sweeps without branches go first.

import { LEARNABLE, lookAhead } from './look-ahead';
import { BATCH, FULL, type Pooling, flush, push, stack } from './stack';

/** Batches swept before the look-ahead gets another try. */
const BATCHES = 16;

/** Pools the entries up to `to`. */
export function poolShortBlocks(pooling: Pooling, to: number): void {
  const { ends } = stack();
  for (let batch = 0; ends[pooling.top] < to; batch++) {
    // A shorter stretch is over before its rate of violations is known.
    const retry = batch % BATCHES === 1 && to - ends[pooling.top] >= BATCH;
    if (retry || pooling.values.length <= LEARNABLE) lookAhead(pooling, to);
    else sweepBatch(pooling, Math.min(ends[pooling.top] + BATCH, to));
  }
}

// The pieces are swept for as long as that pays. They lie above the top, but for one slot that the
// stack needs when it reaches back.
function sweepBatch(pooling: Pooling, to: number): void {
  const { ends } = stack();
  if (pooling.top >= FULL) flush(pooling);
  const spare = pooling.top + 1;
  let before = to - ends[pooling.top];
  let last = sweepEntries(pooling, to);
  while (last - spare < 0.75 * before) {
    before = last - spare;
    last = sweepPieces(spare + 1, last);
  }
  pushPieces(pooling, last);
}

/** Pools each run of falling entries into a piece, and returns the slot of the last. */
function sweepEntries(pooling: Pooling, to: number): number {
  const { sums, masses, ends } = stack();
  const { values, weights } = pooling;
  const sign = pooling.sign;
  let last = (pooling.top + 1) | 0;
  let sum = 0;
  let mass = 0;
  let i = ends[pooling.top];
  for (let previous = sign * values[i]; i < to;) {
    const entry = sign * values[i];
    const weight = weights === null ? 1 : weights[i];
    const pooled = +(previous > entry);
    last = (last + (pooled ^ 1)) | 0;
    sums[last] = sum = sum * pooled + weight * entry;
    masses[last] = mass = mass * pooled + weight;
    ends[last] = i = (i + 1) | 0;
    previous = entry;
  }
  return last;
}

/** The same for runs of pieces. A product that overflows can only leave a violation to the stack. */
function sweepPieces(first: number, end: number): number {
  const { sums, masses, ends } = stack();
  let last = first | 0;
  let sum = sums[last];
  let mass = masses[last];
  let previousSum = sum;
  let previousMass = mass;
  for (let k = (last + 1) | 0; k <= end; k = (k + 1) | 0) {
    const pieceSum = sums[k];
    const pieceMass = masses[k];
    const pooled = +(previousSum * pieceMass > pieceSum * previousMass);
    last = (last + (pooled ^ 1)) | 0;
    sums[last] = sum = sum * pooled + pieceSum;
    masses[last] = mass = mass * pooled + pieceMass;
    ends[last] = ends[k];
    previousSum = pieceSum;
    previousMass = pieceMass;
  }
  return last;
}

function pushPieces(pooling: Pooling, last: number): void {
  const { sums, masses, ends } = stack();
  const { values, weights, sign } = pooling;
  let top = pooling.top | 0;
  let start = ends[top];
  for (let k = (top + 2) | 0; k <= last; k = (k + 1) | 0) {
    const end = ends[k];
    let level = sums[k] / masses[k];
    if (weights !== null) {
      // A single entry keeps its value, which its weight may have rounded.
      const single = +(((end - start) | 0) === 1);
      level = level * (single ^ 1) + sign * values[start] * single;
    }
    top = push(pooling, top, end, sums[k], masses[k], level);
    start = end;
  }
  pooling.top = top;
}
