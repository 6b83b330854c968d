import { boundsOf } from './bounds';
import { solveMad } from './mad';
import {
  equalWeights,
  type Market,
  marketOf,
  marketIn,
  portfolioOf,
  type FlatScenarios,
} from './market';
import { solveMeanVariance } from './mean-variance';
import { solveMesoc } from './mesoc';
import { outOfBudget } from './result';
import { checkTable, requireScenarios } from './scenarios';
import { checkPortfolioSettings, requireSettings, settingNotes, unusedSettings } from './settings';
import type {
  Portfolio,
  PortfolioModel,
  PortfolioResult,
  PortfolioSettings,
  Scenarios,
} from './types';
import { withYearly } from './yearly';

export interface PortfolioComparison extends Record<PortfolioModel, PortfolioResult> {
  equal: Portfolio;
}

export interface ComparisonOptions {
  /** Gets all but the MAD model, which takes far longer, before that is started. */
  onPartial?: (results: Omit<PortfolioComparison, 'mad'>) => void;
}

const SOLVERS = { mesoc: solveMesoc, mad: solveMad, mv: solveMeanVariance };

/** Solves one model of Section 6. Bad input rejects; a model without an optimum has a `status`. */
export async function optimisePortfolio(
  scenarios: Scenarios,
  settings: PortfolioSettings = {},
): Promise<PortfolioResult> {
  return optimise(checkedMarket(scenarios, settings), settings);
}

/** The same for a table whose reader has checked it and the settings. It overwrites the returns. */
export async function optimiseTable(
  scenarios: FlatScenarios,
  settings: PortfolioSettings,
): Promise<PortfolioResult> {
  checkTable(scenarios);
  return optimise(marketIn(scenarios, boundsOf(scenarios.assets, settings)), settings);
}

async function optimise(market: Market, settings: PortfolioSettings): Promise<PortfolioResult> {
  const result = await solveModel(settings.model ?? 'mesoc', market, settings);
  result.notes.push(...unusedSettings(settings));
  return result;
}

/** The three models and equal weights. Each takes the settings that apply to it. */
export async function comparePortfolios(
  scenarios: Scenarios,
  settings: PortfolioSettings = {},
  options: ComparisonOptions = {},
): Promise<PortfolioComparison> {
  return compare(checkedMarket(scenarios, settings), settings, options);
}

export async function compare(
  market: Market,
  settings: PortfolioSettings,
  options?: ComparisonOptions,
): Promise<PortfolioComparison> {
  const mesoc = await solveModel('mesoc', market, settings);
  const mv = await solveModel('mv', market, settings);
  const equal = withYearly(portfolioOf(market, equalWeights(market.n)), settings);
  options?.onPartial?.({ mesoc, mv, equal });
  return { mesoc, mad: await solveModel('mad', market, settings), mv, equal };
}

export function checkInput(scenarios: Scenarios, settings: PortfolioSettings): void {
  requireScenarios(scenarios);
  requireSettings(settings);
  checkPortfolioSettings(settings, scenarios.returns.length);
}

export function checkedMarket(scenarios: Scenarios, settings: PortfolioSettings): Market {
  checkInput(scenarios, settings);
  return marketOf(scenarios, boundsOf(scenarios.assets, settings));
}

async function solveModel(
  model: PortfolioModel,
  market: Market,
  settings: PortfolioSettings,
): Promise<PortfolioResult> {
  const result = outOfBudget(model, market, settings) ?? (await SOLVERS[model](market, settings));
  result.notes.push(...settingNotes(settings));
  return result.status === 'solved' ? withYearly(result, settings) : result;
}
