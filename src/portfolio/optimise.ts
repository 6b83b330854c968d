import { solveMad } from './mad';
import { equalWeights, type Market, marketOf, portfolioOf } from './market';
import { solveMeanVariance } from './mean-variance';
import { solveMesoc } from './mesoc';
import { checkScenarios } from './scenarios';
import { checkPortfolioSettings, unusedSettings } from './settings';
import type {
  Portfolio,
  PortfolioModel,
  PortfolioResult,
  PortfolioSettings,
  Scenarios,
} from './types';

export interface PortfolioComparison extends Record<PortfolioModel, PortfolioResult> {
  equal: Portfolio;
}

const SOLVERS = { mesoc: solveMesoc, mad: solveMad, mv: solveMeanVariance };

/** Solves one model of Section 6. Bad input rejects; a model without an optimum has a `status`. */
export async function optimisePortfolio(
  scenarios: Scenarios,
  settings: PortfolioSettings = {},
): Promise<PortfolioResult> {
  const market = checkedMarket(scenarios, settings);
  const result = await solveModel(settings.model ?? 'mesoc', market, settings);
  result.notes.push(...unusedSettings(settings));
  return result;
}

/** The three models and equal weights. Each takes the settings that apply to it. */
export async function comparePortfolios(
  scenarios: Scenarios,
  settings: PortfolioSettings = {},
): Promise<PortfolioComparison> {
  return compare(checkedMarket(scenarios, settings), settings);
}

export async function compare(
  market: Market,
  settings: PortfolioSettings,
): Promise<PortfolioComparison> {
  return {
    mesoc: await solveModel('mesoc', market, settings),
    mad: await solveModel('mad', market, settings),
    mv: await solveModel('mv', market, settings),
    equal: portfolioOf(market, equalWeights(market.n)),
  };
}

export function checkedMarket(scenarios: Scenarios, settings: PortfolioSettings): Market {
  checkScenarios(scenarios);
  checkPortfolioSettings(settings, scenarios.returns.length);
  return marketOf(scenarios);
}

const solveModel = async (
  model: PortfolioModel,
  market: Market,
  settings: PortfolioSettings,
): Promise<PortfolioResult> => SOLVERS[model](market, settings);
