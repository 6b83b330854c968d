import { dot } from '../cone';
import { sum } from './market';

/** A position is riskless if its variance is below this share of what its parts could give. */
const RISKLESS = 1e-13;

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

  constructor(private readonly covariance: Float64Array[]) {
    const variances = Float64Array.from(covariance, (row, i) => row[i]);
    // Small, so as not to drown the variance of cash in that of shares.
    this.rho = (1e-4 * sum(variances)) / variances.length || 1;
    this.sizes = variances.map((variance) => Math.sqrt(variance + this.rho));
  }

  /** Adds the asset; or, if the others replicate it, returns the position long it and short them. */
  add(asset: number): Float64Array | undefined {
    const row = this.forward((i) => this.covariance[asset][i] + this.rho);
    const pivot = this.sizes[asset] ** 2 - dot(row, row);
    const position = this.backward(row).map((weight) => -weight);
    position[asset] = 1;
    if (pivot <= RISKLESS * this.grossSize(position) ** 2) {
      // It may be held many times over, which would magnify any cost that rounding leaves in it.
      position[asset] -= sum(position);
      return position;
    }
    this.factor.push(Float64Array.of(...row, Math.sqrt(pivot)));
    this.assets.push(asset);
    return undefined;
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

  /** On these assets, base + t·slope minimises ½wᵀΣw − t·rᵀw under the budget. */
  line(r: Float64Array): { base: Float64Array; slope: Float64Array } {
    const toBudget = this.backward(this.forward(() => 1));
    const total = sum(toBudget);
    const base = toBudget.map((weight) => weight / total);
    // Measured from one of them, assets with equal returns give a slope of exactly zero.
    const origin = r[this.assets[0]];
    const level = this.assets.reduce((value, i) => value + base[i] * (r[i] - origin), 0);
    const toReturn = this.backward(this.forward((i) => r[i] - origin - level));
    const drift = sum(toReturn);
    return { base, slope: toReturn.map((weight, i) => weight - drift * base[i]) };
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
