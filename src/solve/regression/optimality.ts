import { norm } from '../../cone';
import { rangeSum } from './system';

/**
 * How far the gradient is from meeting Proposition 5 with β. Each condition is measured against the
 * columns that it involves, so that a large column cannot hide an error in a small one.
 */
export interface Optimality {
  /** The conditions that are equations: no block of x, and no entry of u, gains by moving. */
  stationarity: number;
  /** The gradient lies in the dual cone: no block gains by splitting, or by leaving zero. */
  dual: number;
}

/** ‖u‖ within this share of xₚ counts as on the boundary. */
const BOUNDARY = 1e-12;

/** `scales` are the norms of the columns. The residuals are relative to those and to `normB`. */
export function optimality(
  beta: Float64Array,
  gradient: Float64Array,
  scales: Float64Array,
  p: number,
  normB: number,
): Optimality {
  const t = beta[p - 1];
  let stationarity = 0;
  let dual = 0;
  for (let start = 0, end = 0; start < p; start = end) {
    while (end < p && beta[end] === beta[start]) end++;
    const total = rangeSum(gradient, start, end);
    const scale = rangeSum(scales, start, end);
    for (let j = start, sum = 0, size = 0; j < end - 1; j++) {
      dual = Math.max(dual, share(-(sum += gradient[j]), (size += scales[j])));
    }
    if (end === p && t === 0) {
      dual = Math.max(dual, apexShortfall(total, scale, gradient.subarray(p), scales.subarray(p)));
      break;
    }

    // The last block, alone, is held up by ‖u‖: its gradient is λxₚ, and that of u is −λu.
    const { lambda, doubt } =
      end === p ? multiplier(beta, gradient, scales, p, total, scale) : { lambda: 0, doubt: 0 };
    stationarity = Math.max(stationarity, share(Math.abs(total - lambda * t), scale));
    for (let j = end - 1, sum = -lambda * t, size = doubt * t; j > start; j--) {
      dual = Math.max(dual, share((sum += gradient[j]), (size += scales[j])));
    }
    for (let j = p; end === p && j < beta.length; j++) {
      const imbalance = Math.abs(gradient[j] + lambda * beta[j]);
      stationarity = Math.max(stationarity, share(imbalance, scales[j]));
    }
  }
  return { stationarity: share(stationarity, normB), dual: share(dual, normB) };
}

export const worstOf = ({ stationarity, dual }: Optimality): number => Math.max(stationarity, dual);

/** NaN passes through, so that it can never count as small. */
const share = (excess: number, scale: number): number => (excess <= 0 ? 0 : excess / scale);

/** The λ ≥ 0 that fits its equations best, and how far a unit residual in them could move it. */
function multiplier(
  beta: Float64Array,
  gradient: Float64Array,
  scales: Float64Array,
  p: number,
  total: number,
  scale: number,
): { lambda: number; doubt: number } {
  const none = { lambda: 0, doubt: 0 };
  const t = beta[p - 1];
  if (norm(beta.subarray(p)) < t * (1 - BOUNDARY)) return none;
  const slopes = beta.slice(p - 1).map((entry, k) => {
    return entry && entry / t / (k === 0 ? scale : scales[p - 1 + k]);
  });
  // A coefficient on a column of zeros has no gradient to balance λ.
  if (!slopes.every(Number.isFinite)) return none;
  const length = norm(slopes);
  let along = (slopes[0] / length) * (total / scale);
  for (let j = p; j < beta.length; j++) {
    if (beta[j] !== 0) along -= (slopes[j - p + 1] / length) * (gradient[j] / scales[j]);
  }
  return { lambda: Math.max(0, along / length / t), doubt: 1 / length / t };
}

/** The least share of its scale by which each entry must move, for total ≥ ‖gradient‖ to hold. */
function apexShortfall(
  total: number,
  scale: number,
  gradient: Float64Array,
  scales: Float64Array,
): number {
  if (total >= norm(gradient)) return 0;
  const rest = new Float64Array(gradient.length);
  let [low, high] = [-128, 128];
  while (high - low > 1 / 16) {
    const middle = (low + high) / 2;
    const move = 2 ** middle;
    for (let j = 0; j < rest.length; j++) {
      rest[j] = Math.max(0, Math.abs(gradient[j]) - move * scales[j]);
    }
    if (total + move * scale >= norm(rest)) high = middle;
    else low = middle;
  }
  return 2 ** high;
}
