import { dot, MesocError } from '../cone';
import { equalWeights, marketOf, portfolioOf, sumOfSizes } from './market';
import { compare, type PortfolioComparison } from './optimise';
import { checkScenarios } from './scenarios';
import { checkPortfolioSettings } from './settings';
import type {
  PortfolioModel,
  PortfolioProgress,
  PortfolioSettings,
  Scenarios,
  UnsolvedPortfolio,
} from './types';

export interface WalkForwardOptions {
  /** The rows that each fit sees. By default half of them, and at most 250 or 2n if that is more. */
  window?: number;
  /** The rows between fits. By default enough to make at most 40 fits. */
  step?: number;
  onProgress?: (progress: PortfolioProgress) => void;
}

/** How one strategy fared on the rows from `window` on. */
export interface Track {
  /** The weights held after each fit. */
  weights: Float64Array[];
  /** The return of each row; it stops short at ruin. */
  returns: Float64Array;
  /** 1 before the first of those rows, then the wealth after each. */
  wealth: Float64Array;
  totalReturn: number;
  /** These three are per period. */
  meanReturn: number;
  volatility: number;
  mad: number;
  /** The greatest fall from a peak, as a share of that peak. */
  maxDrawdown: number;
  /** The mean of ½‖w − w_before‖₁ from one fit to the next. */
  turnover: number;
  /** The row in which all wealth was lost, as short positions allow. */
  ruinedAt: number | null;
  /** Fits without an optimum. The weights before were kept, or at first equal weights. */
  failures: { row: number; status: UnsolvedPortfolio['status']; reason: string }[];
}

export interface WalkForward extends Record<PortfolioModel | 'equal', Track> {
  window: number;
  step: number;
  /** The first row held after each fit. Rows count from 0. */
  fits: number[];
  notes: string[];
}

/**
 * Fits each model on `window` rows, holds its weights for the next `step` rows (restored every
 * period, at no cost), and moves on. No fit sees a row that it is judged on, or any later one.
 */
export async function walkForward(
  scenarios: Scenarios,
  settings: PortfolioSettings = {},
  options: WalkForwardOptions = {},
): Promise<WalkForward> {
  checkScenarios(scenarios);
  const { assets } = scenarios;
  const rows = Array.from(scenarios.returns);
  checkPortfolioSettings(settings, rows.length);
  const { window, step } = schedule(rows.length, assets.length, options);
  const fits: number[] = [];
  for (let row = window; row < rows.length; row += step) fits.push(row);

  const comparisons: PortfolioComparison[] = [];
  for (const row of fits) {
    const past = marketOf({ assets, returns: rows.slice(row - window, row) });
    comparisons.push(await compare(past, { ...settings, scenario: undefined }));
    options.onProgress?.({ done: comparisons.length, total: fits.length });
  }

  const track = (strategy: keyof PortfolioComparison): Track => {
    const failures: Track['failures'] = [];
    let held = equalWeights(assets.length);
    const weights = comparisons.map(({ [strategy]: result }, k) => {
      if (result.weights) held = result.weights;
      else failures.push({ row: fits[k], status: result.status, reason: result.reason });
      return held;
    });
    const earned = Float64Array.from(rows.slice(window), (row, k) =>
      dot(weights[Math.floor(k / step)], row),
    );
    return { weights, ...performance(earned, window), turnover: turnover(weights), failures };
  };

  const notes = [];
  if (settings.scenario !== undefined) {
    notes.push('The pinned scenario is not used: each fit finds its own j*.');
  }
  if (scenarios.probabilities) {
    notes.push('The probabilities are not used: they may reflect rows that a fit must not see.');
  }
  return {
    window,
    step,
    fits,
    mesoc: track('mesoc'),
    mad: track('mad'),
    mv: track('mv'),
    equal: track('equal'),
    notes,
  };
}

function schedule(
  T: number,
  n: number,
  options: WalkForwardOptions,
): { window: number; step: number } {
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
  return { window, step };
}

function performance(
  earned: Float64Array,
  firstRow: number,
): Omit<Track, 'weights' | 'turnover' | 'failures'> {
  const ruin = earned.findIndex((value) => value <= -1);
  const returns = ruin < 0 ? earned : earned.slice(0, ruin + 1);
  const wealth = new Float64Array(earned.length + 1);
  wealth[0] = 1;
  let peak = 1;
  let maxDrawdown = 0;
  returns.forEach((value, k) => {
    wealth[k + 1] = wealth[k] * Math.max(1 + value, 0);
    peak = Math.max(peak, wealth[k + 1]);
    maxDrawdown = Math.max(maxDrawdown, 1 - wealth[k + 1] / peak);
  });
  const alone = marketOf({ assets: [''], returns: Array.from(returns, (value) => [value]) });
  const { expectedReturn, volatility, mad } = portfolioOf(alone, equalWeights(1));
  return {
    returns,
    wealth,
    totalReturn: wealth[earned.length] - 1,
    meanReturn: expectedReturn,
    volatility,
    mad,
    maxDrawdown,
    ruinedAt: ruin < 0 ? null : firstRow + ruin,
  };
}

function turnover(weights: Float64Array[]): number {
  let traded = 0;
  for (let k = 1; k < weights.length; k++) {
    traded += sumOfSizes(weights[k].map((weight, i) => weight - weights[k - 1][i])) / 2;
  }
  return traded / Math.max(weights.length - 1, 1);
}
