// Pooling for stretches whose blocks are short. Where order and disorder alternate at random, the
// stack loses most of its time to mispredicted branches, so sweeps without branches go first.

import { isLearnable, lookAhead } from './look-ahead';
import { BATCH, FULL, type Pooling, flush, sink, stack } from './stack';

/** Batches swept before the look-ahead gets another try. */
const BATCHES = 16;

/** Pools the entries up to `to`. */
export function poolShortBlocks(pooling: Pooling, to: number): void {
  const { ends } = stack();
  for (let batch = 0; ends[pooling.top] < to; batch++) {
    // A shorter stretch is over before its rate of violations is known.
    const retry = batch % BATCHES === 1 && to - ends[pooling.top] >= BATCH;
    if (retry || isLearnable(pooling)) lookAhead(pooling, to);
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
  for (let next = spare + 1; next <= last;) {
    next = stackPieces(pooling, next, last);
    pooling.top = sink(pooling, pooling.top);
  }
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

/**
 * Moves the pieces from slot `first` on down onto the stack, until one is left for `sink` to pool.
 * Returns the slot of the next piece.
 */
function stackPieces(pooling: Pooling, first: number, last: number): number {
  const { levels, sums, masses, ends } = stack();
  const { values, weights, sign } = pooling;
  const reach = (ends[last] - BATCH) | 0;
  let top = pooling.top | 0;
  let below = levels[top];
  let k = first | 0;
  while (k <= last) {
    let sum = sums[k];
    let mass = masses[k];
    let level = sum / mass;
    const end = ends[k];
    if (weights !== null) {
      // A single entry keeps its value, which its weight may have rounded.
      const single = +(((end - ends[top]) | 0) === 1);
      level = level * (single ^ 1) + sign * values[ends[top]] * single;
    }
    while (below > level && top > 0 && ends[(top - 1) | 0] > reach) {
      sum += sums[top];
      mass += masses[top];
      level = sum / mass;
      top = (top - 1) | 0;
      below = levels[top];
    }
    top = (top + 1) | 0;
    levels[top] = level;
    sums[top] = sum;
    masses[top] = mass;
    ends[top] = end;
    k = (k + 1) | 0;
    if (below > level) break;
    below = level;
  }
  pooling.top = top;
  return k;
}
