import { type Bounds, clip, nearestWithin, sameBounds } from './bounds';
import { type Market, sum, sumOfSizes } from './market';
import { MODEL_NAMES } from './settings';
import type {
  Portfolio,
  PortfolioModel,
  PortfolioResiduals,
  PortfolioResult,
  PortfolioSettings,
  UnsolvedPortfolio,
} from './types';

/** Weights with a larger residual are withheld. */
const TOLERANCE = 1e-6;

/** Positions that add up to more than this many times the capital get a warning. */
export const EXTREME_EXPOSURE = 5;

interface Evidence {
  objective: number;
  iterations: number;
  /** The relative miss of a target, if there is one. */
  shortfall?: number;
  optimality: number;
}

/** A solved result if the residuals bear it out, and otherwise one with the status `limit`. */
export function verified(
  model: PortfolioModel,
  portfolio: Portfolio,
  { objective, iterations, shortfall = 0, optimality }: Evidence,
): PortfolioResult {
  const w = portfolio.weights;
  const grossExposure = sumOfSizes(w);
  const feasibility = Math.max(Math.abs(sum(w) - 1) / grossExposure, shortfall);
  const residuals: PortfolioResiduals = { feasibility, optimality };
  if (feasibility <= TOLERANCE && optimality <= TOLERANCE && Number.isFinite(objective)) {
    const notes = grossExposure > EXTREME_EXPOSURE ? [exposureWarning(grossExposure)] : [];
    const figures = { objective, grossExposure, iterations, residuals };
    return { model, status: 'solved', ...portfolio, ...figures, notes };
  }
  return { ...inaccurate(model), iterations };
}

export const exposureWarning = (gross: number): string =>
  `The gross exposure is extreme: long and short positions add up to ${Number(gross.toPrecision(3)).toLocaleString('en-US')} times the capital. Bound the weights, or choose long-only.`;

export function unsolved(
  model: PortfolioModel,
  status: UnsolvedPortfolio['status'],
  reason: string,
): UnsolvedPortfolio {
  return {
    model,
    status,
    reason,
    weights: null,
    objective: null,
    expectedReturn: null,
    volatility: null,
    mad: null,
    grossExposure: null,
    iterations: 0,
    residuals: null,
    notes: [],
  };
}

export const inaccurate = (model: PortfolioModel): UnsolvedPortfolio =>
  unsolved(
    model,
    'limit',
    `The ${MODEL_NAMES[model]} model could not be solved accurately. Leave out assets that ` +
      'nearly copy one another, or choose less extreme settings.',
  );

export const tooLittleAversion = (model: PortfolioModel, least: number): UnsolvedPortfolio => ({
  ...unsolved(
    model,
    'unbounded',
    'At this risk aversion, ever larger short positions gain more return than they are charged ' +
      `for risk. Raise the risk aversion to ${roundUp(least)} or more, or choose long-only.`,
  ),
  leastRiskAversion: least,
});

export function arbitrage(model: PortfolioModel, T: number, n: number): UnsolvedPortfolio {
  const cause =
    n > T
      ? `With more assets (${n}) than rows (${T}), some mix of long and short positions`
      : 'Some mix of long and short positions, such as two riskless assets with different returns,';
  const remedy = n > T ? 'Use more rows or fewer assets' : 'Leave one of its assets out';
  return unsolved(
    model,
    'unbounded',
    `${cause} earns a return at no cost and with no risk in these scenarios. ` +
      `${remedy}, or choose long-only.`,
  );
}

/** The refusal of bounds that cannot add up to 1, with the nearest that can. */
export function outOfBudget(
  model: PortfolioModel,
  { assets, n, bounds: { lower, upper } }: Pick<Market, 'assets' | 'n' | 'bounds'>,
  settings: PortfolioSettings,
): UnsolvedPortfolio | undefined {
  const tooLow = sum(upper) < 1 - 1e-12;
  if (!tooLow && sum(lower) <= 1 + 1e-12) return undefined;
  const [key, given, word, verb, round] = tooLow
    ? (['maxWeight', upper, 'greatest', 'Raise', roundUp] as const)
    : (['minWeight', lower, 'least', 'Lower', roundDown] as const);
  const nearest = nearestWithin(given, sameBounds(n, settings.longOnly ? 0 : -Infinity));
  const inWords = (weight: number): number => {
    const short = Number(weight.toPrecision(6));
    return Math.abs(short - weight) < 1e-12 / n ? short : round(weight);
  };
  const byName = typeof settings[key] === 'object';
  const listed = assets.slice(0, 8).map((name, i) => `${name} ${inWords(nearest[i])}`);
  const remedy = byName
    ? `The nearest that can are ${listed.join(', ')}${n > 8 ? ` and ${n - 8} more` : ''}.`
    : `${verb} the ${word} weight to ${inWords(1 / n)} or ${tooLow ? 'more' : 'less'}.`;
  const reason = `The ${word} weights add up to ${Number(sum(given).toPrecision(12))}, so the weights cannot add up to 1. ${remedy}`;
  const bound = byName ? Object.fromEntries(assets.map((name, i) => [name, nearest[i]])) : 1 / n;
  return { ...unsolved(model, 'infeasible', reason), nearest: { [key]: bound } };
}

/** A solver's weights within their bounds. The smallest with room takes up what rounding left over. */
export function tidied(rough: Float64Array, bounds: Bounds): Float64Array {
  const w = rough.map((weight, i) => clip(bounds, i, weight));
  const rest = 1 - sum(w);
  const margin = (i: number): number => Math.min(w[i] - bounds.lower[i], bounds.upper[i] - w[i]);
  const [taker] = [...w.keys()]
    .filter((i) => w[i] !== 0 && margin(i) > Math.abs(rest))
    .sort((a, b) => Math.abs(w[a]) - Math.abs(w[b]));
  if (taker !== undefined && Math.abs(rest) < TOLERANCE) w[taker] += rest;
  return w;
}

/**
 * How far w is from a minimum, given a subgradient g there: no weight that can fall may have a
 * greater entry of g than one that can rise.
 */
export function stationarity(g: Float64Array, w: Float64Array, { lower, upper }: Bounds): number {
  let [falling, rising] = [-Infinity, Infinity];
  g.forEach((value, i) => {
    if (w[i] > lower[i] + 1e-9) falling = Math.max(falling, value);
    if (w[i] < upper[i] - 1e-9) rising = Math.min(rising, value);
  });
  return Math.max(falling - rising, 0);
}

export const relative = (error: number, scale: number): number => (error === 0 ? 0 : error / scale);

/** Six digits, strictly on the safe side, so that a number copied from a message works. */
export const roundUp = (value: number): number => rounded(value, 1);
export const roundDown = (value: number): number => rounded(value, -1);

function rounded(value: number, direction: 1 | -1): number {
  if (value === 0) return 0;
  const unit = 10 ** (Math.floor(Math.log10(Math.abs(value))) - 5);
  return Number((value + direction * 0.51 * unit).toPrecision(6));
}
