import { dot, MesocError } from '../cone';
import { boundsOf, nearestWithin } from './bounds';
import { equalWeights, marketOf, portfolioOf, sumOfSizes } from './market';
import { checkInput, compare, type PortfolioComparison } from './optimise';
import { EXTREME_EXPOSURE, outOfBudget } from './result';
import { MODEL_NAMES, requireOwnOptions, settingNotes } from './settings';
import {
  PORTFOLIO_MODELS,
  type PortfolioProgress,
  type PortfolioResult,
  type PortfolioSettings,
  type Scenarios,
  type Strategy,
  type UnsolvedPortfolio,
  type YearlyFigures,
} from './types';
import { withYearly } from './yearly';

export interface WalkForwardOptions {
  /** The rows that each fit sees. By default half of them, and at most 250 or 2n if that is more. */
  window?: number;
  /** The rows between fits. By default enough to make at most 40 fits. */
  step?: number;
  /** Let the weights move with prices between fits. By default they are restored every period. */
  drift?: boolean;
  /** The share of every purchase and sale that is lost: 0.001 is 10 basis points. */
  tradingCost?: number;
  onProgress?: (progress: PortfolioProgress) => void;
}

/** How one strategy fared on the rows from `window` on. */
export interface Track {
  /** The weights bought at each fit. */
  weights: Float64Array[];
  /** The return of each row after costs; it stops short at ruin. */
  returns: Float64Array;
  /** 1 before the first of those rows, then the wealth after each. */
  wealth: Float64Array;
  totalReturn: number;
  /** These three are per period. */
  meanReturn: number;
  volatility: number;
  mad: number;
  yearly?: YearlyFigures;
  /** The greatest fall from a peak, as a share of that peak. */
  maxDrawdown: number;
  /** The mean of ½‖w − w_before‖₁ at each fit after the first. With `drift`, w_before has drifted. */
  turnover: number;
  /** The sum of ½‖w − w_before‖₁ over every trade after the first purchase, restoring ones too. */
  totalTurnover: number;
  /** The share of the final wealth that trading cost. */
  costs: number;
  /** The row in which all wealth was lost, as short positions allow. */
  ruinedAt: number | null;
  /** Fits without an optimum. The weights before were kept, or at first those nearest to equal. */
  failures: { row: number; status: UnsolvedPortfolio['status']; reason: string }[];
}

export interface WalkForward extends Record<Strategy, Track> {
  window: number;
  step: number;
  drift: boolean;
  tradingCost: number;
  /** The first row held after each fit. Rows count from 0. */
  fits: number[];
  notes: string[];
}

type Plan = Pick<WalkForward, 'window' | 'step' | 'drift' | 'tradingCost'>;

const DEFAULTS = { window: undefined, step: undefined, drift: false, tradingCost: 0 };

/**
 * Fits each model on `window` rows, holds its weights for the next `step` rows, and moves on.
 * No fit sees a row that it is judged on, or any later one.
 */
export async function walkForward(
  scenarios: Scenarios,
  settings: PortfolioSettings = {},
  options: WalkForwardOptions = {},
): Promise<WalkForward> {
  checkInput(scenarios, settings);
  requireOwnOptions(settings, options, DEFAULTS);
  const { assets } = scenarios;
  const rows = Array.from(scenarios.returns);
  const bounds = boundsOf(assets, settings);
  const plan = planOf(rows.length, assets.length, options);
  const { window, step } = plan;
  const fits: number[] = [];
  for (let row = window; row < rows.length; row += step) fits.push(row);

  const comparisons: PortfolioComparison[] = [];
  for (const row of fits) {
    const past = marketOf({ assets, returns: rows.slice(row - window, row) }, bounds);
    comparisons.push(await compare(past, { ...settings, scenario: undefined }));
    options.onProgress?.({ done: comparisons.length, total: fits.length });
  }

  const equal = equalWeights(assets.length);
  const allowsEqual = equal.every(
    (weight, i) => bounds.lower[i] <= weight && weight <= bounds.upper[i],
  );
  const isFeasible = !outOfBudget('mesoc', { assets, n: assets.length, bounds }, settings);
  const track = (strategy: Strategy): Track => {
    const failures: Track['failures'] = [];
    let held = allowsEqual || !isFeasible ? equal : nearestWithin(equal, bounds);
    const weights = comparisons.map(({ [strategy]: result }, k) => {
      if (result.weights) held = result.weights;
      else failures.push({ row: fits[k], status: result.status, reason: result.reason });
      return held;
    });
    const { returns, ...trading } = trade(weights, rows.slice(window), plan);
    const figures = performance(returns, rows.length - window, settings);
    return { weights, returns, ...figures, ...trading, failures };
  };
  const tracks = {
    mesoc: track('mesoc'),
    mad: track('mad'),
    mv: track('mv'),
    equal: track('equal'),
  };

  const inSomeFit = PORTFOLIO_MODELS.flatMap((model) => {
    const results = comparisons.map((comparison) => comparison[model]);
    const share = (holds: (result: PortfolioResult) => unknown, what: string): string[] => {
      const count = results.filter(holds).length;
      return count
        ? [`In ${count} of ${fits.length} fits, the ${MODEL_NAMES[model]} model ${what}`]
        : [];
    };
    const { reason } = results.find((result) => result.reason) ?? {};
    return [
      ...share(
        (result) => result.reason,
        `had no optimum, and kept the weights before. At first: ${reason}`,
      ),
      ...share(
        ({ copies }) => copies?.length,
        'met an asset that is a copy or near copy of others.',
      ),
      ...share(
        ({ grossExposure }) => (grossExposure ?? 0) > EXTREME_EXPOSURE,
        `had a gross exposure above ${EXTREME_EXPOSURE} times the capital.`,
      ),
    ];
  });
  const notes = [
    settings.scenario !== undefined &&
      'The pinned scenario is not used: each fit finds its own j*.',
    scenarios.probabilities &&
      'The probabilities are not used: they may reflect rows that a fit must not see.',
    !allowsEqual && 'Equal weights are a benchmark, and break the bounds.',
    ...settingNotes(settings),
    ...inSomeFit,
  ].filter((note) => typeof note === 'string');
  return { ...plan, fits, ...tracks, notes };
}

function planOf(T: number, n: number, options: WalkForwardOptions): Plan {
  if (T < 3) {
    const message = 'A walk forward needs at least three rows: two to fit on and one to hold.';
    throw new MesocError('bad-length', message, ['returns']);
  }
  const { window = Math.min(Math.ceil(T / 2), Math.max(250, 2 * n)) } = options;
  if (!(Number.isInteger(window) && window >= 2 && window < T)) {
    const message = `The window must be a whole number of rows from 2 to ${T - 1}, not ${window}.`;
    throw new MesocError('bad-value', message, ['window']);
  }
  const { step = Math.ceil((T - window) / 40) } = options;
  if (!(Number.isInteger(step) && step >= 1)) {
    const message = `The step must be a whole number of rows, 1 or more, not ${step}.`;
    throw new MesocError('bad-value', message, ['step']);
  }
  const { drift = false, tradingCost = 0 } = options;
  if (typeof drift !== 'boolean') {
    throw new MesocError('bad-value', 'The drift must be true or false.', ['drift']);
  }
  if (!(typeof tradingCost === 'number' && tradingCost >= 0 && tradingCost < 1)) {
    const message = `The trading cost must be a fraction from 0 to below 1 (0.001 is 0.1%), not ${tradingCost}.`;
    throw new MesocError('bad-value', message, ['tradingCost']);
  }
  return { window, step, drift, tradingCost };
}

/** Starts from cash. Each period's trades are paid for at its start, out of every holding alike. */
function trade(
  targets: Float64Array[],
  rows: ArrayLike<number>[],
  { window, step, drift, tradingCost }: Plan,
): Pick<Track, 'returns' | 'turnover' | 'totalTurnover' | 'costs' | 'ruinedAt'> {
  const distance = (a: Float64Array, b: Float64Array): number =>
    sumOfSizes(a.map((weight, i) => weight - b[i]));
  const before = targets.slice(0, -1);
  const returns: number[] = [];
  let held: Float64Array = new Float64Array(targets[0].length);
  let [totalTurnover, kept] = [0, 1];
  let ruinedAt: number | null = null;
  for (let k = 0; k < rows.length && ruinedAt === null; k++) {
    const [fit, isFit] = [Math.floor(k / step), k % step === 0];
    const w = isFit || !drift ? targets[fit] : held;
    if (drift && isFit && fit > 0) before[fit - 1] = held;
    const traded = distance(w, held);
    const charge = Math.min(tradingCost * traded, 1);
    const earned = dot(w, rows[k]);
    if (k > 0) totalTurnover += traded / 2;
    kept *= 1 - charge;
    returns.push(charge === 1 ? -1 : earned - charge * (1 + earned));
    if (returns[k] <= -1) ruinedAt = window + k;
    held = w.map((weight, i) => (weight * (1 + rows[k][i])) / (1 + earned));
  }
  const atFits = before.reduce((total, w, k) => total + distance(targets[k + 1], w) / 2, 0);
  const turnover = atFits / Math.max(before.length, 1);
  return {
    returns: Float64Array.from(returns),
    turnover,
    totalTurnover,
    costs: 1 - kept,
    ruinedAt,
  };
}

function performance(
  returns: Float64Array,
  periods: number,
  settings: PortfolioSettings,
): Pick<
  Track,
  'wealth' | 'totalReturn' | 'meanReturn' | 'volatility' | 'mad' | 'yearly' | 'maxDrawdown'
> {
  const wealth = new Float64Array(periods + 1);
  wealth[0] = 1;
  let peak = 1;
  let maxDrawdown = 0;
  returns.forEach((value, k) => {
    wealth[k + 1] = wealth[k] * Math.max(1 + value, 0);
    peak = Math.max(peak, wealth[k + 1]);
    maxDrawdown = Math.max(maxDrawdown, 1 - wealth[k + 1] / peak);
  });
  const alone = marketOf({ assets: [''], returns: Array.from(returns, (value) => [value]) });
  const figures = withYearly(portfolioOf(alone, equalWeights(1)), settings);
  const { expectedReturn: meanReturn, volatility, mad, yearly } = figures;
  const totalReturn = wealth[periods] - 1;
  return { wealth, totalReturn, meanReturn, volatility, mad, yearly, maxDrawdown };
}
