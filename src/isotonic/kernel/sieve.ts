// Skips the places where no block can end.
//
// The fit is the slope of the hull of the running sum, and a block ends only where that sum touches
// its hull. A point on the inner side of any chord cannot. So the entries are summed in chunks, a
// rough fit to the chunks supplies the chords, and a chunk is opened only if it might reach its own.

import { roundoff } from '../../numeric/float';
import { type Pooling, push } from './stack';
import { poolStretch } from './sweep';

export const CHUNK = 32;
export const MAX_CHUNKS = 32768;

/** A chord across this many chunks or fewer is too short to rule much out. */
const FEW = 4;

/** Covers a `reach` whose squares underflowed. */
const UNDERFLOW = 1e-150;

const scratch = {
  sums: new Float64Array(MAX_CHUNKS),
  /** How far the running sum within a chunk can stray from the chord across that chunk. */
  reach: new Float64Array(MAX_CHUNKS),
  /** Rough block k has the sum roughSums[k], and holds the chunks from edges[k] to edges[k + 1]. */
  roughSums: new Float64Array(MAX_CHUNKS),
  edges: new Int32Array(MAX_CHUNKS + 1),
};

/** Pools the next `chunks` whole chunks. */
export function sieve(pooling: Pooling, chunks: number): void {
  const { edges } = scratch;
  const from = pooling.done;
  survey(pooling.values, from, chunks);
  const count = fitRoughly(pooling.sign, chunks);
  for (let k = 0; k < count;) {
    const first = k;
    while (k < count && edges[k + 1] - edges[k] <= FEW) k++;
    if (k > first) poolStretch(pooling, from + CHUNK * edges[k]);
    else poolUnderChord(pooling, from, k++);
  }
}

function survey(values: Float64Array, from: number, chunks: number): void {
  const { sums, reach } = scratch;
  for (let chunk = 0, i = from | 0; chunk < chunks; chunk++) {
    const base = values[i];
    let sum = 0;
    let squares = 0;
    for (const end = i + CHUNK; i < end; i = (i + 8) | 0) {
      const a = values[i] - base;
      const b = values[(i + 1) | 0] - base;
      const c = values[(i + 2) | 0] - base;
      const d = values[(i + 3) | 0] - base;
      const e = values[(i + 4) | 0] - base;
      const f = values[(i + 5) | 0] - base;
      const g = values[(i + 6) | 0] - base;
      const h = values[(i + 7) | 0] - base;
      sum += a + b + (c + d) + (e + f + (g + h));
      squares += a * a + b * b + (c * c + d * d) + (e * e + f * f + (g * g + h * h));
    }
    sums[chunk] = CHUNK * base + sum;
    // By Cauchy–Schwarz, from the squares of the deviations from the mean.
    reach[chunk] = Math.sqrt(Math.abs(CHUNK * squares - sum * sum)) / 2;
  }
}

/** Plain PAVA on the sums of the chunks. It need not be accurate, since any chord will do. */
function fitRoughly(sign: number, chunks: number): number {
  const { sums, roughSums, edges } = scratch;
  let count = 0;
  for (let end = 0; end < chunks;) {
    let start = end;
    let sum = sums[end++];
    for (;;) {
      while (end < chunks && sign * sum < sign * sums[end] * (end - start)) sum += sums[end++];
      if (count === 0) break;
      const below = edges[count - 1];
      if (!(sign * roughSums[count - 1] * (end - start) < sign * sum * (start - below))) break;
      sum += roughSums[--count];
      start = below;
    }
    roughSums[count++] = sum;
    edges[count] = end;
  }
  return count;
}

/** Pools rough block k, cut into pieces only where the running sum may reach the chord. */
function poolUnderChord(pooling: Pooling, from: number, k: number): void {
  const { values, fit, sign } = pooling;
  const { sums, reach, edges } = scratch;
  const last = edges[k + 1];
  const { slope, margin } = chord(k);
  const level = (sign * slope) / CHUNK;
  // The least by which the running sum lies inside the chord. After an overflow, never positive.
  let depth = -margin;
  let start = from + CHUNK * edges[k];
  let sum = 0;
  let carry = 0;
  for (let chunk = edges[k]; chunk < last; chunk++) {
    const next = depth + sign * (slope - sums[chunk]);
    // At the share s of a chunk the sum strays by 2·reach·√(s(1 − s)) at most, and the depth of
    // its chord is at least 2·√(depth·next·s(1 − s)).
    const clear = depth > 0 && depth * next > reach[chunk] * reach[chunk];
    let part = clear ? sums[chunk] : 0;
    for (let i = from + CHUNK * chunk, end = i + CHUNK; !clear && i < end;) {
      if (!(depth > 0) && i > start) {
        fit[start] = sum + (carry + part);
        push(pooling, i);
        start = i;
        sum = carry = part = 0;
      }
      // On to the next touch: four entries a turn while all are clear, then one by one.
      for (const stop = (end - 3) | 0; i < stop; i = (i + 4) | 0) {
        const a = values[i];
        const b = values[(i + 1) | 0];
        const c = values[(i + 2) | 0];
        const d = values[(i + 3) | 0];
        const half = depth + (2 * level - sign * (a + b));
        const full = half + (2 * level - sign * (c + d));
        if (!(depth + level > sign * a && half > 0 && half + level > sign * c && full > 0)) break;
        part += a + b + (c + d);
        depth = full;
      }
      while (i < end) {
        part += values[i];
        depth += level - sign * values[i++];
        if (!(depth > 0)) break;
      }
    }
    const total = sum + part;
    carry += roundoff(sum, part, total);
    sum = total;
    depth = next;
  }
  fit[start] = sum + carry;
  push(pooling, from + CHUNK * last);
}

/** The slope per chunk of the chord across rough block k, and a bound on the rounding of a depth. */
function chord(k: number): { slope: number; margin: number } {
  const { sums, reach, roughSums, edges } = scratch;
  const chunks = edges[k + 1] - edges[k];
  const roughSlope = roughSums[k] / chunks;
  let excess = 0;
  let wander = 0;
  let magnitude = 0;
  for (let chunk = edges[k], last = edges[k + 1]; chunk < last; chunk++) {
    excess += sums[chunk] - roughSlope;
    wander += Math.abs(sums[chunk] - roughSlope);
    magnitude += Math.abs(sums[chunk]) + reach[chunk];
  }
  // Rounding within a chunk goes with the entries, but from chunk to chunk only with their spread.
  const margin = 4 * (CHUNK * magnitude + chunks * wander) * Number.EPSILON + UNDERFLOW;
  return { slope: roughSlope + excess / chunks, margin };
}
