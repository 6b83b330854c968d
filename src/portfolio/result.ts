import { sum, sumOfSizes } from './market';
import { MODEL_NAMES } from './settings';
import type {
  Portfolio,
  PortfolioModel,
  PortfolioResiduals,
  PortfolioResult,
  UnsolvedPortfolio,
} from './types';

/** Weights with a larger residual are withheld. */
const TOLERANCE = 1e-6;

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
  const feasibility = Math.max(Math.abs(sum(w) - 1) / sumOfSizes(w), shortfall);
  const residuals: PortfolioResiduals = { feasibility, optimality };
  if (feasibility <= TOLERANCE && optimality <= TOLERANCE && Number.isFinite(objective)) {
    return { model, status: 'solved', ...portfolio, objective, iterations, residuals, notes: [] };
  }
  return { ...inaccurate(model), iterations };
}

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

export const tooFewRows = (T: number, n: number): string =>
  `With ${n} assets and only ${T} rows, some portfolios show no risk at all, so these weights say little about the future.`;

/**
 * How far w is from a minimum, given a subgradient g there: with shorts every entry of g must be
 * the same, and long-only none may lie below those of the assets held.
 */
export function stationarity(g: Float64Array, w: Float64Array, longOnly: boolean): number {
  const least = g.reduce((a, b) => Math.min(a, b));
  if (longOnly) return g.reduce((gap, value, i) => gap + Math.abs(w[i]) * (value - least), 0);
  return g.reduce((gap, value) => Math.max(gap, value - least), 0);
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
