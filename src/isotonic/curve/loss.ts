import { Sum } from '../../numeric/float';
import type { Points } from './points';

/** The weighted sum of squares, or with a quantile of the pinball loss. */
export function lossOf({ y, weights }: Points, fit: Float64Array, quantile?: number): number {
  const sum = new Sum();
  for (let i = 0; i < y.length; i++) {
    const miss = y[i] - fit[i];
    const slope = quantile === undefined ? miss : quantile - +(miss < 0);
    sum.add((weights ? weights[i] : 1) * miss * slope);
  }
  return sum.value;
}

/** The binary logarithm of the loss, which tells apart two losses beyond the range of doubles. */
export function logLossOf({ y, weights }: Points, fit: Float64Array, quantile?: number): number {
  const terms = y.map((value, i) => {
    const miss = Math.abs(value - fit[i]);
    const size =
      miss < Infinity ? Math.log2(miss) : 1 + Math.log2(Math.abs(value / 2 - fit[i] / 2));
    const slope = quantile === undefined ? size : Math.log2(Math.abs(quantile - +(value < fit[i])));
    return Math.log2(weights?.[i] ?? 1) + size + slope;
  });
  const top = terms.reduce((a, b) => Math.max(a, b));
  if (top === -Infinity) return top;
  return top + Math.log2(terms.reduce((sum, term) => sum + 2 ** (term - top), 0));
}
