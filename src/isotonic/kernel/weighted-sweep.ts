// The sweeps of sweep.ts with weights, for input whose products neither overflow nor underflow.

/** Entries swept together. Their sums are plain, so this also bounds the rounding error. */
export const BATCH = 128;

/** Piece k has the weighted sum sums[k] and the weight masses[k], and ends at ends[k]. */
interface Pieces {
  sums: Float64Array;
  masses: Float64Array;
  ends: Int32Array;
  /** Pools a batch into pieces, and counts them. An entry of weight zero stays a piece by itself. */
  sweep(
    values: Float64Array,
    weights: Float64Array,
    sign: number,
    from: number,
    to: number,
  ): number;
}

export const pieces = createPieces();

/** A closure, so that the engine compiles its arrays as constants. */
function createPieces(): Pieces {
  const sums = new Float64Array(BATCH);
  const masses = new Float64Array(BATCH);
  const ends = new Int32Array(BATCH);
  return { sums, masses, ends, sweep };

  function sweep(
    values: Float64Array,
    weights: Float64Array,
    sign: number,
    from: number,
    to: number,
  ): number {
    let before = to - from;
    let count = sweepEntries(values, weights, sign, from, to);
    while (count < 0.8 * before) {
      before = count;
      count = sweepPieces(count, sign);
    }
    return count;
  }

  function sweepEntries(
    values: Float64Array,
    weights: Float64Array,
    sign: number,
    from: number,
    to: number,
  ): number {
    let last = -1;
    let sum = 0;
    let mass = 0;
    // Out of order with neither neighbour. Named here, since a global first read within the loop is boxed.
    const apart = NaN;
    let previous = apart;
    for (let i = from | 0; i < to; i++) {
      const entry = values[i];
      const weight = weights[i];
      const level = weight > 0 ? sign * entry : apart;
      const pooled = +(previous < level);
      last = (last + (pooled ^ 1)) | 0;
      sums[last] = sum = sum * pooled + weight * entry;
      masses[last] = mass = mass * pooled + weight;
      ends[last] = (i + 1) | 0;
      previous = level;
    }
    return last + 1;
  }

  /** Products that overflow or underflow can only hide a violation, which the stack then finds. */
  function sweepPieces(count: number, sign: number): number {
    let last = 0;
    let sum = sums[0];
    let mass = masses[0];
    let previous = sum;
    let previousWeight = mass;
    for (let k = 1; k < count; k++) {
      const piece = sums[k];
      const weight = masses[k];
      const pooled = +(sign * previous * weight < sign * piece * previousWeight);
      last = (last + (pooled ^ 1)) | 0;
      ends[last] = ends[k];
      sums[last] = sum = sum * pooled + piece;
      masses[last] = mass = mass * pooled + weight;
      previous = piece;
      previousWeight = weight;
    }
    return last + 1;
  }
}
