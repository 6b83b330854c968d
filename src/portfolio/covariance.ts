import type { Market } from './market';

/** The rows of Σ = Σ f_j U_j U_jᵀ. */
export function covarianceOf({ T, n, f, U }: Market): Float64Array[] {
  const rows = Array.from({ length: n }, () => new Float64Array(n));
  // Blocks of scenarios stay in the cache while every row of Σ takes its share of them.
  const block = 32;
  for (let start = 0; start < T; start += block) {
    for (let i = 0; i < n; i++) {
      const row = rows[i];
      for (let j = start; j < Math.min(start + block, T); j++) {
        const factor = f[j] * U[j * n + i];
        for (let k = 0, at = j * n; k <= i; k++) row[k] += factor * U[at + k];
      }
    }
  }
  for (let i = 0; i < n; i++) for (let k = 0; k < i; k++) rows[k][i] = rows[i][k];
  return rows;
}

/** Σw, quick for a w that holds few assets. */
export function times(covariance: Float64Array[], w: Float64Array): Float64Array {
  const product = new Float64Array(w.length);
  for (let i = 0; i < w.length; i++) {
    if (w[i] === 0) continue;
    const row = covariance[i];
    for (let k = 0; k < w.length; k++) product[k] += w[i] * row[k];
  }
  return product;
}
