import { shown } from '../../../src/read/digits';
import type { PortfolioOptions } from '../../../src/problems/portfolio/prepare';
import type { Comparison } from '../../../src/problems/portfolio/jobs';
import { PORTFOLIO_MODELS } from '../../../src/portfolio/types';
import type { Look } from '../../plot/spec';

export interface Settings {
  options: PortfolioOptions;
  editable: boolean;
  /** Tries options out without keeping them; without any, goes back to those that are kept. */
  preview: (changes?: PortfolioOptions) => void;
  /** An undefined value clears its option. */
  change: (changes: PortfolioOptions) => void;
}

export interface State extends Settings {
  version: number;
  comparison: Comparison;
}

export const STRATEGIES = {
  mesoc: { label: 'MESOC', ink: 'result', line: 'solid', marker: 'square' },
  mad: { label: 'MAD', ink: 'dual', line: 'dashed', marker: 'diamond' },
  mv: { label: 'Mean-variance', ink: 'third', line: 'dotted', marker: 'triangle' },
  equal: { label: 'Equal weights', ink: 'text', line: 'thin', marker: 'ring' },
} satisfies Record<string, Look & { label: string }>;

export const MODELS = PORTFOLIO_MODELS;
export const ALL = [...MODELS, 'equal'] as const;

export const percent = (value: number | null | undefined, digits = 3): string =>
  typeof value === 'number' && !Number.isNaN(value) ? `${shown(100 * value, digits)}%` : '–';

/** The options without those that only pick a point on a frontier. */
export const marketOptions = (options: PortfolioOptions): PortfolioOptions => ({
  ...options,
  riskAversion: undefined,
  minReturn: undefined,
  maxVariance: undefined,
  minRisk: undefined,
  scenario: undefined,
});
