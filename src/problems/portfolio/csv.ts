// A portfolio's results as tables. A cell is empty where a model has no optimum.
import {
  type Frontiers,
  MODEL_NAMES,
  type Portfolio,
  PORTFOLIO_MODELS,
  type PortfolioComparison,
  type PortfolioResult,
  type WalkForward,
  type YearlyFigures,
} from '../../portfolio';
import { STRATEGIES } from '../../portfolio/types';
import { type Cell, toCsv } from '../csv';
import type { WithReading } from './jobs';
import type { Reading } from './prepare';

/** A row for each asset and a column for each model. */
export const weightsCsv = ({ assets }: Reading, results: PortfolioResult[]): string =>
  toCsv([
    ['asset', ...results.map(({ model }) => MODEL_NAMES[model])],
    ...assets.map((name, i) => [name, ...results.map(({ weights }) => weights?.[i])]),
  ]);

const YEARLY = ['yearlyReturn', 'yearlyVolatility', 'sharpe'];

const yearlyCells = (yearly?: YearlyFigures): Cell[] => [
  yearly?.expectedReturn,
  yearly?.volatility,
  yearly?.sharpe ?? undefined,
];

/** A row for each portfolio. The first two columns say which it is. */
function portfoliosCsv(
  { assets }: Reading,
  second: string,
  rows: [string, Cell, Portfolio | PortfolioResult][],
): string {
  const figures = ['expectedReturn', 'volatility', 'mad'] as const;
  return toCsv([
    ['model', second, ...figures, ...YEARLY, ...assets.map((name) => `weight.${name}`)],
    ...rows.map(([model, which, portfolio]) => [
      model,
      which,
      ...figures.map((key) => portfolio[key] ?? undefined),
      ...yearlyCells(portfolio.yearly),
      ...assets.map((_, i) => portfolio.weights?.[i]),
    ]),
  ]);
}

export const comparisonCsv = (results: WithReading<PortfolioComparison>): string =>
  portfoliosCsv(
    results.reading,
    'status',
    STRATEGIES.map((name) => [name, name === 'equal' ? '' : results[name].status, results[name]]),
  );

export const frontiersCsv = (frontiers: WithReading<Frontiers>): string =>
  portfoliosCsv(
    frontiers.reading,
    'point',
    PORTFOLIO_MODELS.flatMap((model) =>
      frontiers[model].points.map((point, k): [string, Cell, Portfolio] => [model, k + 1, point]),
    ),
  );

export function walkCsv(walk: WalkForward): string {
  const returns = ['totalReturn', 'meanReturn', 'volatility', 'mad'] as const;
  const figures = [...returns, 'maxDrawdown', 'turnover', 'totalTurnover', 'costs'] as const;
  return toCsv([
    ['model', ...figures, ...YEARLY, 'failures'],
    ...STRATEGIES.map((name) => [
      name,
      ...figures.map((key) => walk[name][key]),
      ...yearlyCells(walk[name].yearly),
      walk[name].failures.length,
    ]),
  ]);
}

/** The first row is the last one of the first fit, when each strategy has 1. */
export const wealthCsv = (walk: WithReading<WalkForward>): string =>
  toCsv([
    ['period', ...STRATEGIES],
    ...walk.reading.labels
      .slice(walk.window - 1)
      .map((label, k) => [label, ...STRATEGIES.map((name) => walk[name].wealth[k])]),
  ]);
