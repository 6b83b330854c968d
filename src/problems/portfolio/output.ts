import {
  MODEL_NAMES,
  PORTFOLIO_MODELS,
  type PortfolioComparison,
  type PortfolioResult,
} from '../../portfolio';
import { toCsv } from '../csv';
import type { PortfolioReading, PreparedPortfolio } from './prepare';

type Figures = 'model' | 'status' | 'reason' | 'objective' | 'scenario' | 'selfConsistent';
type Measures = 'expectedReturn' | 'volatility' | 'mad' | 'residuals' | 'iterations' | 'notes';

export interface PortfolioOutput extends Pick<PortfolioResult, Figures | Measures> {
  /** A Map, since an object would reorder "2020" and lose "__proto__". `toJson` writes it. */
  weights: Map<string, number> | null;
  leastRiskAversion?: number;
  scenarioLabel?: string;
  bound?: number;
  exceeding?: number;
  data: { returns: number } & Pick<
    PortfolioReading,
    'input' | 'from' | 'to' | 'rowsLeftOut' | 'assetsLeftOut'
  >;
}

/** What the command line prints and the editor exports for one model. */
export function portfolioOutput(
  { reading }: Pick<PreparedPortfolio, 'reading'>,
  result: PortfolioResult,
): PortfolioOutput {
  const { assets, labels, input, from, to, rowsLeftOut, assetsLeftOut } = reading;
  const { weights, scenario } = result;
  return {
    status: result.status,
    reason: result.reason,
    leastRiskAversion: result.status === 'solved' ? undefined : result.leastRiskAversion,
    model: result.model,
    weights: weights && new Map(assets.map((name, i) => [name, weights[i]])),
    objective: result.objective,
    scenario,
    scenarioLabel: scenario === undefined ? undefined : labels[scenario - 1],
    selfConsistent: result.selfConsistent,
    bound: result.bound,
    exceeding: result.exceeding,
    expectedReturn: result.expectedReturn,
    volatility: result.volatility,
    mad: result.mad,
    residuals: result.residuals,
    iterations: result.iterations,
    data: { input, returns: labels.length, from, to, rowsLeftOut, assetsLeftOut },
    notes: [...reading.notes, ...result.notes],
  };
}

/** A row for each asset and a column for each model, empty where the model has no optimum. */
export function weightsCsv(
  { reading }: Pick<PreparedPortfolio, 'reading'>,
  results: PortfolioResult | PortfolioComparison,
): string {
  const columns = 'status' in results ? [results] : PORTFOLIO_MODELS.map((model) => results[model]);
  return toCsv([
    ['asset', ...columns.map(({ model }) => MODEL_NAMES[model])],
    ...reading.assets.map((name, i) => [name, ...columns.map(({ weights }) => weights?.[i])]),
  ]);
}
