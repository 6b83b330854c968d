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

/** Scenarios with their rows of returns one after another. */
export type FlatScenarios = Omit<Scenarios, 'returns'> & { returns: Float64Array };

/** The scenarios must have passed `checkScenarios`. */
export function marketOf({ assets, returns, probabilities }: Scenarios, bounds?: Bounds): Market {
  const flat = new Float64Array(returns.length * assets.length);
  for (let j = 0; j < returns.length; j++) flat.set(returns[j], j * assets.length);
  return marketIn({ assets, returns: flat, probabilities }, bounds);
}

/** It overwrites the returns with U. */
export function marketIn(
  { assets, returns: U, probabilities }: FlatScenarios,
  bounds = sameBounds(assets.length),
): Market {
  const n = assets.length;
  const T = U.length / n;
  const f = probabilities ? Float64Array.from(probabilities) : new Float64Array(T).fill(1);
  const total = probabilities ? sum(f) : T;
  for (let j = 0; j < T; j++) f[j] /= total;

  // Measured from the likeliest row, a constant asset has deviations of exactly zero.
  const likeliest = probabilities ? f.indexOf(maximum(f)) : 0;
  const origin = U.slice(likeliest * n, (likeliest + 1) * n);
  const shift = new Float64Array(n);
  let size = 0;
  for (let j = 0; j < T; j++) size += f[j] * addRow(U, j * n, origin, f[j], shift);
  for (let j = 0; j < T; j++) centre(U, j * n, origin, shift);

  const r = shift.map((value, i) => origin[i] + value);
  const best = maximum(r);
  // Returns that were centred beforehand differ by rounding, which is no reason for leverage.
  const noise = (1e-13 * size) / n;
  const d = r.map((value) => (best - value <= noise ? 0 : value - best));
  return { assets, T, n, f, r, d, U, noise, bounds };
}

/** Adds a `share` of a row's distance from the origin to `shift`. Returns the sum of its sizes. */
function addRow(
  rows: Float64Array,
  at: number,
  origin: Float64Array,
  share: number,
  shift: Float64Array,
): number {
  let size = 0;
  for (let i = 0; i < shift.length; i++) {
    const value = rows[(at + i) | 0];
    shift[i] += share * (value - origin[i]);
    size += Math.abs(value);
  }
  return size;
}

function centre(rows: Float64Array, at: number, origin: Float64Array, shift: Float64Array): void {
  for (let i = 0, k = at | 0; i < shift.length; i++, k = (k + 1) | 0)
    rows[k] = rows[k] - origin[i] - shift[i];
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
