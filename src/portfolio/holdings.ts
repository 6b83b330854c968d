import { dot } from '../cone';
import type { Covariance } from './covariance';
import { sum } from './market';

/** The volatility that hedging an asset leaves, as a share of what the hedge's parts could give. */
export const NEAR_COPY = 1e-4;
const COPY = 1e-9;

/**
 * The assets that a mean-variance portfolio holds, with the Cholesky factor of M = Σ + ρeeᵀ on them.
 * Under the budget M differs from Σ by a constant, yet a riskless asset does not make it singular.
 * Only a riskless position that costs nothing does, and `add` turns away whatever would allow one.
 */
export class Holdings {
  readonly assets: number[] = [];
  /** √M_ii, the scale of each asset's rounding errors. */
  readonly sizes: Float64Array;
  /** Row k of the lower triangular factor has k + 1 entries. */
  private readonly factor: Float64Array[] = [];
  private readonly rho: number;

  constructor(private readonly covariance: Covariance) {
    const variances = Float64Array.from(covariance.rows, (row, i) => row[i]);
    // Small, so as not to drown the variance of cash in that of shares.
    this.rho = (1e-4 * sum(variances)) / variances.length || 1;
    this.sizes = variances.map((variance) => Math.sqrt(variance + this.rho));
  }

  /** Adds the asset unless the others replicate it. The position is long it and short them. */
  add(asset: number, tolerance = COPY): { added: boolean; position: Float64Array } {
    const { covariance, rho, assets } = this;
    let row = this.forward((i) => covariance.rows[asset][i] + rho);
    let pivot = this.sizes[asset] ** 2 - dot(row, row);
    const hedged = (): Float64Array => this.backward(row.map((x) => -x)).with(asset, 1);
    let position = hedged();
    const isBelow = (share: number): boolean => pivot <= (share * this.grossSize(position)) ** 2;
    if (tolerance < NEAR_COPY && isBelow(NEAR_COPY)) {
      // The pivot has cancelled. One step of refinement on the scenarios gives it back its digits.
      const involved = [...assets, asset];
      const [{ product }, cost] = [covariance.ofHedge(position, involved), sum(position)];
      const correction = this.forward((i) => product[i] + rho * cost);
      row = row.map((entry, k) => entry + correction[k]);
      position = hedged();
      pivot = covariance.ofHedge(position, involved).variance + rho * sum(position) ** 2;
    }
    const added = !isBelow(tolerance);
    if (added) {
      this.factor.push(Float64Array.of(...row, Math.sqrt(pivot)));
      assets.push(asset);
    }
    // It may be held many times over, which would magnify any cost that is left in it.
    position[asset] -= sum(position);
    return { added, position };
  }

  /** Drops the asset's row, and rotates the rows below it back into a triangle. */
  remove(asset: number): void {
    const { factor } = this;
    const place = this.assets.indexOf(asset);
    this.assets.splice(place, 1);
    factor.splice(place, 1);
    for (let k = place; k < factor.length; k++) {
      const length = Math.hypot(factor[k][k], factor[k][k + 1]);
      const [cos, sin] = [factor[k][k] / length, factor[k][k + 1] / length];
      for (let below = k; below < factor.length; below++) {
        const row = factor[below];
        const left = row[k];
        row[k] = cos * left + sin * row[k + 1];
        row[k + 1] = cos * row[k + 1] - sin * left;
      }
      factor[k] = factor[k].subarray(0, k + 1);
    }
  }

  /** The change x in these assets that costs nothing and minimises ½xᵀΣx − cᵀx. */
  direction(c: Float64Array): Float64Array {
    const ones = this.forward(() => 1);
    // Measured from one of them, equal entries of c give exactly zero.
    const pull = this.forward((i) => c[i] - c[this.assets[0]]);
    const level = dot(pull, ones) / dot(ones, ones);
    const x = this.backward(pull.map((entry, k) => entry - level * ones[k]));
    x[this.assets[0]] -= sum(x);
    return x;
  }

  /** What a position that only rounds to riskless can earn. */
  gainNoise(position: Float64Array): number {
    return 10 * COPY * this.grossSize(position);
  }

  /** The volatility that the position would have if nothing in it hedged anything. */
  grossSize(position: Float64Array): number {
    return position.reduce((total, weight, i) => total + Math.abs(weight) * this.sizes[i], 0);
  }

  private forward(entry: (asset: number) => number): Float64Array {
    const x = new Float64Array(this.assets.length);
    this.factor.forEach((row, k) => {
      let rest = entry(this.assets[k]);
      for (let m = 0; m < k; m++) rest -= row[m] * x[m];
      x[k] = rest / row[k];
    });
    return x;
  }

  /** The result has an entry for every asset, held or not. */
  private backward(right: Float64Array): Float64Array {
    const rest = right.slice();
    const w = new Float64Array(this.sizes.length);
    for (let k = rest.length - 1; k >= 0; k--) {
      const row = this.factor[k];
      const value = rest[k] / row[k];
      for (let m = 0; m < k; m++) rest[m] -= row[m] * value;
      w[this.assets[k]] = value;
    }
    return w;
  }
}
