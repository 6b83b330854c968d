import { type Bounds, sameBounds } from './bounds';
import type { Portfolio, Scenarios } from './types';

/** What the three models know about the scenarios, in the letters of Section 6. */
export interface Market {
  assets: readonly string[];
  T: number;
  n: number;
  f: Float64Array;
  r: Float64Array;
  /** r less its largest entry. The budget makes the shift harmless, and it avoids cancellation. */
  d: Float64Array;
  /** The rows U_j = Rʲ − r, one after another. */
  U: Float64Array;
  /** The difference between two expected returns that rounding alone can cause. */
  noise: number;
  bounds: Bounds;
}

/** The scenarios must have passed `checkScenarios`. */
export function marketOf(
  { assets, returns, probabilities }: Scenarios,
  bounds = sameBounds(assets.length),
): Market {
  const T = returns.length;
  const n = assets.length;
  const f = probabilities ? Float64Array.from(probabilities) : new Float64Array(T).fill(1);
  const total = sum(f);
  for (let j = 0; j < T; j++) f[j] /= total;

  // Measured from the likeliest row, a constant asset has deviations of exactly zero.
  const origin = returns[f.indexOf(maximum(f))];
  const U = new Float64Array(T * n);
  const shift = new Float64Array(n);
  let size = 0;
  for (let j = 0; j < T; j++) {
    const row = returns[j];
    for (let i = 0; i < n; i++) {
      U[j * n + i] = row[i] - origin[i];
      shift[i] += f[j] * U[j * n + i];
      size += f[j] * Math.abs(row[i]);
    }
  }
  for (let j = 0; j < T; j++) for (let i = 0; i < n; i++) U[j * n + i] -= shift[i];

  const r = shift.map((value, i) => origin[i] + value);
  const best = maximum(r);
  // Returns that were centred beforehand differ by rounding, which is no reason for leverage.
  const noise = (1e-13 * size) / n;
  const d = r.map((value) => (best - value <= noise ? 0 : value - best));
  return { assets, T, n, f, r, d, U, noise, bounds };
}

/** U_jᵀw. */
export function deviation({ U, n }: Market, j: number, w: Float64Array): number {
  let total = 0;
  for (let i = 0, at = j * n; i < n; i++) total += U[at + i] * w[i];
  return total;
}

/** The weights with their return, volatility and mean absolute deviation. */
export function portfolioOf(market: Market, weights: Float64Array): Portfolio {
  let variance = 0;
  let mad = 0;
  for (let j = 0; j < market.T; j++) {
    const value = deviation(market, j, weights);
    variance += market.f[j] * value * value;
    mad += market.f[j] * Math.abs(value);
  }
  return {
    weights,
    expectedReturn: returnOf(market, weights),
    volatility: Math.sqrt(variance),
    mad,
  };
}

export const returnOf = ({ r }: Market, w: Float64Array): number =>
  w.reduce((total, weight, i) => total + weight * r[i], 0);

export const equalWeights = (n: number): Float64Array => new Float64Array(n).fill(1 / n);

export const sum = (values: Float64Array): number => values.reduce((a, b) => a + b, 0);

export const sumOfSizes = (values: Float64Array): number =>
  values.reduce((a, b) => a + Math.abs(b), 0);

export const maximum = (values: Float64Array): number =>
  values.reduce((a, b) => Math.max(a, b), -Infinity);
