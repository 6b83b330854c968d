// Skips the places where no block can end.
//
// The fit is the slope of the hull of the running sum, and a block ends only where that sum touches
// its hull. A point above any chord cannot. So the entries are summed in chunks, a rough fit to the
// chunks supplies the chords, and a chunk is opened only if it might reach down to its own.

import { constant } from './constant';
import { FULL, type Pooling, extend, flush, merge, sink, stack } from './stack';
import { poolShortBlocks } from './sweep';

export const CHUNK = 32;
export const MAX_CHUNKS = 32768;

/** A chord across this many chunks or fewer is too short to rule much out. */
const FEW = 4;

const scratch = constant({
  chunkSums: new Float64Array(MAX_CHUNKS),
  chunkMasses: new Float64Array(MAX_CHUNKS),
  /** The square of how far the running sum within a chunk can stray from the chord across that chunk. */
  strays: new Float64Array(MAX_CHUNKS),
  /** Rough block k holds the chunks from edges[k] to edges[k + 1]. */
  edges: new Int32Array(MAX_CHUNKS + 1),
  roughSums: new Float64Array(MAX_CHUNKS),
  roughMasses: new Float64Array(MAX_CHUNKS),
});

/** Pools the next `chunks` whole chunks. */
export function sieve(pooling: Pooling, chunks: number): void {
  const { ends } = stack();
  const { edges } = scratch();
  const { values, weights, sign } = pooling;
  const from = ends[pooling.top];
  if (weights) surveyWeighted(values, weights, sign, from, chunks);
  else survey(values, sign, from, chunks);
  const count = fitRoughly(chunks);
  for (let k = 0; k < count;) {
    const first = k;
    while (k < count && edges[k + 1] - edges[k] <= FEW) k++;
    if (k > first) poolShortBlocks(pooling, from + CHUNK * edges[k]);
    else poolAboveChord(pooling, k++);
  }
}

function survey(values: Float64Array, sign: number, from: number, chunks: number): void {
  for (let chunk = 0, i = from | 0; chunk < chunks; chunk++) {
    let sum = 0;
    let squares = 0;
    for (const end = (i + CHUNK) | 0; i < end; i = (i + 8) | 0) {
      const a = values[i];
      const b = values[(i + 1) | 0];
      const c = values[(i + 2) | 0];
      const d = values[(i + 3) | 0];
      const e = values[(i + 4) | 0];
      const f = values[(i + 5) | 0];
      const g = values[(i + 6) | 0];
      const h = values[(i + 7) | 0];
      sum += a + b + (c + d) + (e + f + (g + h));
      squares += a * a + b * b + (c * c + d * d) + (e * e + f * f + (g * g + h * h));
    }
    record(chunk, sign * sum, CHUNK, squares);
  }
}

function surveyWeighted(
  values: Float64Array,
  weights: Float64Array,
  sign: number,
  from: number,
  chunks: number,
): void {
  for (let chunk = 0, i = from | 0; chunk < chunks; chunk++) {
    let sum = 0;
    let mass = 0;
    let squares = 0;
    for (const end = (i + CHUNK) | 0; i < end; i = (i + 4) | 0) {
      const second = (i + 1) | 0;
      const third = (i + 2) | 0;
      const fourth = (i + 3) | 0;
      const a = weights[i] * values[i];
      const b = weights[second] * values[second];
      const c = weights[third] * values[third];
      const d = weights[fourth] * values[fourth];
      sum += a + b + (c + d);
      mass += weights[i] + weights[second] + (weights[third] + weights[fourth]);
      squares += a * values[i] + b * values[second] + (c * values[third] + d * values[fourth]);
    }
    record(chunk, sign * sum, mass, squares);
  }
}

function record(chunk: number, sum: number, mass: number, squares: number): void {
  const { chunkSums, chunkMasses, strays } = scratch();
  chunkSums[chunk] = sum;
  chunkMasses[chunk] = mass;
  // By Cauchy–Schwarz, with an allowance for squares that were rounded or underflowed.
  strays[chunk] = (mass * (squares * 1.00000000000001 + 1e-300) - sum * sum) / 4 + 1e-300;
}

/** Plain PAVA on the chunks. It need not be accurate, since any chord will do. */
function fitRoughly(chunks: number): number {
  const { chunkSums, chunkMasses, edges, roughSums, roughMasses } = scratch();
  let count = 0;
  for (let end = 0; end < chunks;) {
    let sum = chunkSums[end];
    let mass = chunkMasses[end++];
    for (;;) {
      while (end < chunks && chunkSums[end] * mass < sum * chunkMasses[end]) {
        sum += chunkSums[end];
        mass += chunkMasses[end++];
      }
      if (count === 0 || !(roughSums[count - 1] * mass > sum * roughMasses[count - 1])) break;
      sum += roughSums[--count];
      mass += roughMasses[count];
    }
    roughSums[count] = sum;
    roughMasses[count++] = mass;
    edges[count] = end;
  }
  return count;
}

/** The slope of the chord across rough block k, and a bound on the rounding of a height above it. */
function chord(k: number): { slope: number; margin: number } {
  const { chunkSums, chunkMasses, strays, edges, roughSums, roughMasses } = scratch();
  const roughSlope = roughSums[k] / roughMasses[k];
  let excess = 0;
  let wander = 0;
  let magnitude = 0;
  for (let chunk = edges[k], last = edges[k + 1]; chunk < last; chunk++) {
    const rise = chunkSums[chunk] - roughSlope * chunkMasses[chunk];
    excess += rise;
    wander += Math.abs(rise);
    magnitude += Math.abs(chunkSums[chunk]) + Math.sqrt(strays[chunk]);
  }
  // Rounding within a chunk goes with the entries, but from chunk to chunk only with their spread.
  const margin = 4 * (CHUNK * magnitude + (edges[k + 1] - edges[k]) * wander) * Number.EPSILON;
  return { slope: roughSlope + excess / roughMasses[k], margin };
}

/** Pools rough block k, cut into pieces only where the running sum may reach the chord. */
function poolAboveChord(pooling: Pooling, k: number): void {
  const { ends } = stack();
  const { chunkSums, chunkMasses, strays, edges } = scratch();
  const { values, weights } = pooling;
  const sign = pooling.sign;
  const { slope, margin } = chord(k);
  // The least by which the running sum lies above the chord. After an overflow, never positive.
  let height = -margin;
  let i = ends[pooling.top];
  let slot = openPiece(pooling) | 0;
  for (let chunk = edges[k], last = edges[k + 1]; chunk < last;) {
    let sum = 0;
    let mass = 0;
    let next = height + (chunkSums[chunk] - slope * chunkMasses[chunk]);
    // At the share s of a chunk the sum strays by 2·√(strays·s(1 − s)) at most, and the height of
    // its chord is at least 2·√(height·next·s(1 − s)).
    if (height > 0 && height * next > strays[chunk]) {
      for (const stop = Math.min(chunk + 64, last) | 0; ;) {
        sum += chunkSums[chunk];
        mass += chunkMasses[chunk];
        i = (i + CHUNK) | 0;
        height = next;
        if (++chunk >= stop) break;
        next = height + (chunkSums[chunk] - slope * chunkMasses[chunk]);
        if (!(height * next > strays[chunk])) break;
      }
      extend(slot, i, sum, mass);
      continue;
    }
    for (const end = (i + CHUNK) | 0; i < end;) {
      if (!(height > 0) && i > ends[slot - 1]) {
        extend(slot, i, sum, mass);
        closePiece(pooling);
        slot = openPiece(pooling) | 0;
        sum = mass = 0;
      }
      // On to the next touch: four entries a turn while all are clear, then one by one.
      for (const stop = weights === null ? (end - 3) | 0 : 0; i < stop; i = (i + 4) | 0) {
        const a = sign * values[i];
        const b = sign * values[(i + 1) | 0];
        const c = sign * values[(i + 2) | 0];
        const d = sign * values[(i + 3) | 0];
        const first = height + (a - slope);
        const second = first + (b - slope);
        const third = second + (c - slope);
        const fourth = second + (c - slope + (d - slope));
        if (!(first > 0 && second > 0 && third > 0 && fourth > 0)) break;
        height = fourth;
        sum += a + b + (c + d);
        mass += 4;
      }
      while (i < end) {
        const entry = sign * values[i];
        const weight = weights === null ? 1 : weights[i];
        sum += weight * entry;
        mass += weight;
        height += weight * (entry - slope);
        i = (i + 1) | 0;
        if (!(height > 0)) break;
      }
    }
    extend(slot, i, sum, mass);
    height = next;
    chunk++;
  }
  closePiece(pooling);
}

/** Returns an empty slot above the top. */
function openPiece(pooling: Pooling): number {
  const { sums, masses } = stack();
  if (pooling.top >= FULL) flush(pooling);
  const slot = pooling.top + 1;
  sums[slot] = masses[slot] = 0;
  return slot;
}

function closePiece(pooling: Pooling): void {
  const { levels, ends } = stack();
  let top = pooling.top + 1;
  const start = ends[top - 1];
  if (ends[top] - start === 1) levels[top] = pooling.sign * pooling.values[start];
  top = sink(pooling, top);
  // Pooled blocks that tie are joined, since one long block is written faster than many.
  const pooled = top > 1 && ends[top] - ends[top - 1] > 1 && ends[top - 1] - ends[top - 2] > 1;
  if (pooled && levels[top] === levels[top - 1]) {
    merge(top);
    top = sink(pooling, top - 1);
  }
  pooling.top = top;
}
