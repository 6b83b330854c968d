// A portfolio's results as JSON. Weights are Maps, since an object would reorder "2020".
import {
  type Frontiers,
  type Portfolio,
  PORTFOLIO_MODELS,
  type PortfolioComparison,
  type PortfolioResult,
  type Track,
  type WalkForward,
} from '../../portfolio';
import { STRATEGIES } from '../../portfolio/types';
import type { Output } from '../kind';
import type { WithReading } from './jobs';
import type { Reading } from './prepare';

const byName = <T>({ assets }: Reading, values: ArrayLike<T>): Map<string, T> =>
  new Map(assets.map((name, i) => [name, values[i]]));

const forEach = <Key extends string>(keys: readonly Key[], output: (key: Key) => object): object =>
  Object.fromEntries(keys.map((key) => [key, output(key)]));

const named = (reading: Reading, portfolio: Portfolio): object => ({
  ...portfolio,
  weights: byName(reading, portfolio.weights),
});

function dataOf(reading: Reading): object {
  const { input, labels, from, to, periodsPerYear, rowsLeftOut, assetsLeftOut } = reading;
  return { input, returns: labels.length, from, to, periodsPerYear, rowsLeftOut, assetsLeftOut };
}

export function portfolioOutput(reading: Reading, result: PortfolioResult): object {
  const { weights, scenario } = result;
  const { leastRiskAversion, nearest } = result.status === 'solved' ? {} : result;
  return {
    status: result.status,
    reason: result.reason,
    leastRiskAversion,
    nearest,
    model: result.model,
    weights: weights && byName(reading, weights),
    objective: result.objective,
    scenario,
    scenarioLabel: scenario && reading.labels[scenario - 1],
    selfConsistent: result.selfConsistent,
    bound: result.bound,
    exceeding: result.exceeding,
    expectedReturn: result.expectedReturn,
    volatility: result.volatility,
    mad: result.mad,
    yearly: result.yearly,
    grossExposure: result.grossExposure,
    copies: result.copies,
    residuals: result.residuals,
    iterations: result.iterations,
    data: dataOf(reading),
    notes: [...reading.notes, ...result.notes],
  };
}

export const comparisonOutput = (results: WithReading<PortfolioComparison>): Output =>
  forEach(STRATEGIES, (name) =>
    name === 'equal'
      ? named(results.reading, results.equal)
      : portfolioOutput(results.reading, results[name]),
  );

export const frontiersOutput = ({ reading, ...frontiers }: WithReading<Frontiers>): object => ({
  ...forEach(PORTFOLIO_MODELS, (model) => ({
    ...frontiers[model],
    points: frontiers[model].points.map((point) => named(reading, point)),
  })),
  equal: named(reading, frontiers.equal),
  assets: byName(reading, frontiers.assets),
  data: dataOf(reading),
  notes: reading.notes,
});

/** Rows are given by their dates or names. */
export function walkOutput({ reading, ...walk }: WithReading<WalkForward>): object {
  const { labels } = reading;
  const trackOutput = ({
    weights,
    returns,
    wealth,
    ruinedAt,
    failures,
    ...figures
  }: Track): object => ({
    ...figures,
    ruinedAt: ruinedAt === null ? null : labels[ruinedAt],
    failures: failures.map(({ row, ...failure }) => ({ fit: labels[row], ...failure })),
    weights: weights.map((held) => byName(reading, held)),
    returns,
    wealth,
  });
  const { window, step, drift, tradingCost } = walk;
  return {
    window,
    step,
    drift,
    tradingCost,
    fits: walk.fits.map((row) => labels[row]),
    periods: labels.slice(window),
    ...forEach(STRATEGIES, (name) => trackOutput(walk[name])),
    data: dataOf(reading),
    notes: [...reading.notes, ...walk.notes],
  };
}
