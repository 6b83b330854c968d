import type { PortfolioSettings, WalkForwardOptions } from '../../portfolio';
import { checkPortfolioSettings, DEFAULT_RISK_AVERSION } from '../../portfolio/settings';
import { checkSettings, settingOf, type Settings } from '../settings';
import { TABLE_SETTINGS } from '../table-settings';
import type { TableOptions } from './table/options';

/** How to read a table, what to solve on it, and what to print. Each may be left out. */
export interface PortfolioOptions
  extends PortfolioSettings, TableOptions, Omit<WalkForwardOptions, 'onProgress'> {
  show?: 'weights' | 'comparison' | 'frontiers' | 'walk-forward' | 'wealth';
  format?: 'json' | 'csv';
  points?: number;
}

export const PORTFOLIO_SETTINGS: Settings<PortfolioOptions> = {
  show: {
    type: 'choice',
    choices: {
      weights: 'Weights',
      comparison: 'Comparison',
      frontiers: 'Frontiers',
      'walk-forward': 'Walk-forward',
      wealth: 'Wealth',
    },
    default: 'weights',
    label: 'Show',
    help: 'weights of one model, comparison of all three, frontiers, walk-forward, or its wealth by date.',
    flag: 'show',
    placeholder: 'WHAT',
  },
  format: {
    type: 'choice',
    choices: { json: 'JSON', csv: 'CSV' },
    default: 'json',
    label: 'Format',
    help: 'With csv, reasons and notes go to standard error.',
    flag: 'format',
  },
  input: {
    type: 'choice',
    choices: { prices: 'Prices', returns: 'Returns' },
    label: 'The numbers are',
    help: 'What the numbers are; detected if left out.',
    flag: 'input',
    form: 'data',
  },
  model: {
    type: 'choice',
    choices: { mesoc: 'MESOC', mad: 'MAD', mv: 'Mean-variance' },
    label: 'Model',
    help: 'The model that the command line solves: mesoc by default, or mv with a target.',
    key: 'model',
    flag: 'model',
  },
  riskAversion: {
    type: 'number',
    default: DEFAULT_RISK_AVERSION,
    label: 'Risk aversion',
    help: 'c₀, the price of risk in the MESOC and MAD models.',
    key: 'riskAversion',
    flag: 'risk-aversion',
    placeholder: 'C',
    form: 'model',
    excludes: ['minRisk'],
  },
  minReturn: {
    type: 'number',
    unit: 'percent',
    label: 'Least return',
    help: 'Mean-variance: the least variance with this return per period.',
    key: 'minReturn',
    flag: 'min-return',
    placeholder: 'A',
    form: 'model',
    excludes: ['maxVariance', 'minRisk'],
  },
  maxVariance: {
    type: 'number',
    min: 0,
    label: 'Greatest variance',
    help: 'Mean-variance: the best return with this variance per period.',
    key: 'maxVariance',
    flag: 'max-variance',
    placeholder: 'B',
    form: 'model',
    excludes: ['minReturn', 'minRisk'],
  },
  minRisk: {
    type: 'switch',
    label: 'Minimum risk',
    help: 'The least risk, whatever the return.',
    key: 'minRisk',
    flag: 'min-risk',
    form: 'model',
    excludes: ['minReturn', 'maxVariance'],
  },
  longOnly: {
    type: 'switch',
    label: 'Long only',
    help: 'No short positions.',
    key: 'longOnly',
    flag: 'long-only',
    form: 'model',
  },
  minWeight: {
    type: 'number',
    unit: 'percent',
    byName: true,
    label: 'Least weight',
    help: 'No weight is below this. In a file or a flag, -0.1 is a short position of 10%.',
    key: 'minWeight',
    flag: 'min-weight',
    placeholder: 'L',
    form: 'model',
  },
  maxWeight: {
    type: 'number',
    unit: 'percent',
    byName: true,
    label: 'Greatest weight',
    help: 'No weight is above this. In a file or a flag, 0.25 is 25%.',
    key: 'maxWeight',
    flag: 'max-weight',
    placeholder: 'H',
    form: 'model',
  },
  scenario: {
    type: 'integer',
    min: 1,
    label: 'Scenario j*',
    help: 'MESOC: pins j*, the period that sets the model’s risk, from 1 within the rows used.',
    key: 'scenario',
    flag: 'scenario',
    placeholder: 'J',
  },
  periodsPerYear: {
    type: 'number',
    label: 'Periods a year',
    help: 'For the yearly figures; taken from the dates if left out.',
    key: 'periodsPerYear',
    flag: 'periods-per-year',
    placeholder: 'P',
    form: 'yearly',
  },
  riskFreeRate: {
    type: 'number',
    unit: 'percent',
    min: -1,
    max: 1,
    default: 0,
    label: 'Risk-free rate',
    help: 'A year’s riskless return, for the Sharpe ratio. In a file or a flag, 0.03 is 3%.',
    key: 'riskFreeRate',
    flag: 'risk-free-rate',
    placeholder: 'R',
    form: 'yearly',
  },
  points: {
    type: 'integer',
    min: 2,
    max: 1000,
    default: 25,
    label: 'Points',
    help: 'Frontiers: the portfolios on each.',
    flag: 'points',
  },
  window: {
    type: 'integer',
    min: 2,
    label: 'Periods to fit on',
    help: 'Walk-forward: the returns that each fit sees.',
    key: 'window',
    flag: 'window',
    form: 'walk',
  },
  step: {
    type: 'integer',
    min: 1,
    label: 'Periods to hold',
    help: 'Walk-forward: the returns from one fit to the next.',
    key: 'step',
    flag: 'step',
    form: 'walk',
  },
  tradingCost: {
    type: 'number',
    unit: 'percent',
    min: 0,
    max: 0.99,
    default: 0,
    label: 'Trading cost',
    help: 'Walk-forward: the share of each purchase and sale that is lost. In a file or a flag, 0.001 is 0.1%.',
    key: 'tradingCost',
    flag: 'trading-cost',
    placeholder: 'C',
    form: 'walk',
  },
  drift: {
    type: 'switch',
    label: 'Let weights drift',
    help: 'Walk-forward: trade only at each fit. Otherwise the weights are restored every period.',
    key: 'drift',
    flag: 'drift',
    form: 'walk',
  },
  last: {
    type: 'integer',
    min: 2,
    label: 'Latest returns',
    help: 'Use only this many returns, the latest.',
    key: 'last',
    flag: 'last',
    form: 'data',
  },
  assets: {
    type: 'names',
    label: 'Assets',
    help: 'The assets to use; all by default.',
    // In a file, "assets" names the columns of the table.
    key: 'use',
    flag: 'assets',
  },
  percent: {
    type: 'boolean',
    label: 'Returns in percent',
    help: 'Whether a return of 1.5 means 1.5%.',
    key: 'percent',
    flag: 'percent',
    form: 'data',
  },
  newestFirst: {
    type: 'boolean',
    label: 'Newest row first',
    help: 'The order of rows that have no dates.',
    key: 'newestFirst',
    flag: 'newest-first',
    form: 'data',
  },
  ...TABLE_SETTINGS,
};

export function checkOptions(options: PortfolioOptions): void {
  checkSettings(PORTFOLIO_SETTINGS, options);
  checkPortfolioSettings(options);
}

/** The option that can settle an error of `preparePortfolio` or `readPortfolio`, if one can. */
export const optionOf = (error: unknown): string | undefined =>
  settingOf(PORTFOLIO_SETTINGS, error);
