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

type Row = ArrayLike<number>;

/** The scenarios must have passed `checkScenarios`. */
export function marketOf(
  { assets, returns, probabilities }: Scenarios,
  bounds = sameBounds(assets.length),
): Market {
  const T = returns.length;
  const n = assets.length;
  const f = probabilities ? Float64Array.from(probabilities) : new Float64Array(T).fill(1);
  const total = probabilities ? sum(f) : T;
  for (let j = 0; j < T; j++) f[j] /= total;

  // Measured from the likeliest row, a constant asset has deviations of exactly zero.
  const origin = Float64Array.from(returns[probabilities ? f.indexOf(maximum(f)) : 0]);
  const shift = new Float64Array(n);
  let size = 0;
  for (let j = 0; j < T; j++) size += f[j] * addRow(returns[j], origin, f[j], shift);
  const U = new Float64Array(T * n);
  for (let j = 0; j < T; j++) centre(returns[j], origin, shift, U, j * n);

  const r = shift.map((value, i) => origin[i] + value);
  const best = maximum(r);
  // Returns that were centred beforehand differ by rounding, which is no reason for leverage.
  const noise = (1e-13 * size) / n;
  const d = r.map((value) => (best - value <= noise ? 0 : value - best));
  return { assets, T, n, f, r, d, U, noise, bounds };
}

/** Adds `share` of the row's distance from the origin to `shift`. Returns the sum of its sizes. */
function addRow(row: Row, origin: Float64Array, share: number, shift: Float64Array): number {
  let size = 0;
  for (let i = 0; i < shift.length; i++) {
    shift[i] += share * (row[i] - origin[i]);
    size += Math.abs(row[i]);
  }
  return size;
}

function centre(
  row: Row,
  origin: Float64Array,
  shift: Float64Array,
  U: Float64Array,
  at: number,
): void {
  for (let i = 0; i < shift.length; i++) U[(at + i) | 0] = row[i] - origin[i] - shift[i];
}

/** U_jᵀw. */
export function deviation({ U, n }: Market, j: number, w: Float64Array): number {
  let total = 0;
  let i = 0;
  const at = (j * n) | 0;
  // Four terms a step, as V8 checks both arrays again at every step.
  for (; i < n - 3; i = (i + 4) | 0) {
    const k = (at + i) | 0;
    total += U[k] * w[i];
    total += U[(k + 1) | 0] * w[(i + 1) | 0];
    total += U[(k + 2) | 0] * w[(i + 2) | 0];
    total += U[(k + 3) | 0] * w[(i + 3) | 0];
  }
  for (; i < n; i++) total += U[at + i] * w[i];
  return total;
}

/** |U_jᵀw| for every j. */
export function deviationsOf(market: Market, w: Float64Array): Float64Array {
  const sizes = new Float64Array(market.T);
  for (let j = 0; j < sizes.length; j++) sizes[j] = Math.abs(deviation(market, j, w));
  return sizes;
}

/** The weights with their return, volatility and mean absolute deviation. */
export function portfolioOf(
  market: Market,
  weights: Float64Array,
  deviations = deviationsOf(market, weights),
): Portfolio {
  let variance = 0;
  let mad = 0;
  for (let j = 0; j < market.T; j++) {
    variance += market.f[j] * deviations[j] * deviations[j];
    mad += market.f[j] * deviations[j];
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
