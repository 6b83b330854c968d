import { addCombination } from '../numeric/vector';
import type { Market } from './market';

/** Σ = Σ f_j U_j U_jᵀ. */
export class Covariance {
  readonly rows: Float64Array[];

  constructor(private readonly market: Market) {
    const { T, n, f, U } = market;
    const rows = (this.rows = Array.from({ length: n }, () => new Float64Array(n)));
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
  }

  /** Σw, quick for a w that holds few assets. */
  times(w: Float64Array): Float64Array {
    return addCombination(this.rows, w, new Float64Array(w.length));
  }

  /**
   * wᵀΣw and Σw on some assets, which must include all that w holds. They come from the scenarios,
   * since the matrix has lost half the digits of a position whose risks nearly cancel.
   */
  ofHedge(w: Float64Array, assets: number[]): { variance: number; product: Float64Array } {
    const { T, n, f, U } = this.market;
    const product = new Float64Array(n);
    let variance = 0;
    for (let j = 0; j < T; j++) {
      let deviation = 0;
      for (const i of assets) deviation += U[j * n + i] * w[i];
      for (const i of assets) product[i] += f[j] * deviation * U[j * n + i];
      variance += f[j] * deviation * deviation;
    }
    return { variance, product };
  }
}
