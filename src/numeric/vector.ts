// The inner loops of the solvers: unchecked and uncompensated, for vectors already scaled near 1.

export function plainDot(a: Float64Array, b: Float64Array, length = a.length): number {
  // Two running sums, since each addition must wait for the one before it.
  let even = 0;
  let odd = 0;
  let i = 0;
  for (; i < length - 3; i = (i + 4) | 0) {
    even += a[i] * b[i] + a[(i + 2) | 0] * b[(i + 2) | 0];
    odd += a[(i + 1) | 0] * b[(i + 1) | 0] + a[(i + 3) | 0] * b[(i + 3) | 0];
  }
  for (; i < length; i++) even += a[i] * b[i];
  return even + odd;
}

/** Writes base + factor·step to `out`, which may be either of them. */
export function addMultiple(
  base: Float64Array,
  factor: number,
  step: Float64Array,
  out: Float64Array,
): Float64Array {
  for (let i = 0; i < out.length; i++) out[i] = base[i] + factor * step[i];
  return out;
}

/** Adds Σ weightsᵢ·rowsᵢ to `out`, four rows to a pass. */
export function addCombination(
  rows: readonly Float64Array[],
  weights: Float64Array,
  out: Float64Array,
): Float64Array {
  const used: number[] = [];
  for (let i = 0; i < rows.length; i++) if (weights[i] !== 0) used.push(i);
  let k = 0;
  for (; k + 3 < used.length; k += 4) {
    const [a, b, c, d] = [rows[used[k]], rows[used[k + 1]], rows[used[k + 2]], rows[used[k + 3]]];
    const ofA = weights[used[k]];
    const ofB = weights[used[k + 1]];
    const ofC = weights[used[k + 2]];
    const ofD = weights[used[k + 3]];
    for (let j = 0; j < out.length; j++) {
      out[j] += ofA * a[j] + ofB * b[j] + (ofC * c[j] + ofD * d[j]);
    }
  }
  for (; k < used.length; k++) addMultiple(out, weights[used[k]], rows[used[k]], out);
  return out;
}

export const plainNorm = (vector: Float64Array): number => Math.sqrt(plainDot(vector, vector));

export function plainDistance(a: Float64Array, b: Float64Array): number {
  let squares = 0;
  for (let i = 0; i < a.length; i++) squares += (a[i] - b[i]) * (a[i] - b[i]);
  return Math.sqrt(squares);
}
