import { MesocError } from '../../cone';
import { count } from '../../read/digits';
import { InputError } from '../../read/input-error';
import {
  assetsOf,
  type PortfolioOutput,
  portfolioOutput,
  type PortfolioReading,
  preparePortfolio,
  type PreparedPortfolio,
} from './prepare';
import type { Portfolio } from './json';
import {
  comparePortfolios,
  type Frontiers,
  frontiers,
  optimisePortfolio,
  PORTFOLIO_MODELS,
  type PortfolioComparison,
  type PortfolioProgress,
  type WalkForward,
  walkForward,
} from '../../portfolio';
import { Memo, type Report } from '../job';

/** What could be read of a table. Its fault, if it has one, is reported by the job that solves. */
export interface TableReading {
  allAssets: string[];
  reading?: PortfolioReading;
}

/** From this many returns on, the linear programme is slow enough to show the other models first. */
const SLOW = 20_000;

const memo = new Memo();

export function prepared({ data, options, unsettled }: Portfolio): PreparedPortfolio {
  if (unsettled) throw new InputError(unsettled.message, unsettled.span);
  return memo.get(data, 'prepare', options, () => preparePortfolio(data, options));
}

const counting =
  (what: string, report: Report) =>
  ({ done, total }: PortfolioProgress): void =>
    report({ message: `${what}: ${count(done)} of ${count(total)}` });

function unlessRefused<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError || error instanceof MesocError) return undefined;
    throw error;
  }
}

export function readTable(problem: Portfolio): TableReading {
  const reading = unlessRefused(() => prepared(problem).reading);
  const allAssets =
    reading?.allAssets ?? unlessRefused(() => assetsOf(problem.data, problem.options));
  return { allAssets: allAssets ?? [], reading };
}

/** The results, with the reading that they belong to. */
export type Comparison = Partial<PortfolioComparison> & { reading: PortfolioReading };

export function compare(problem: Portfolio, report: Report): Promise<Required<Comparison>> {
  return memo.get(problem.data, 'compare', problem.options, async () => {
    const { scenarios, settings, reading } = prepared(problem);
    if (scenarios.returns.length * scenarios.assets.length > SLOW) {
      const { minReturn, maxVariance, riskAversion, scenario, ...shared } = settings;
      const mesoc = await optimisePortfolio(scenarios, {
        ...shared,
        riskAversion,
        scenario,
        model: 'mesoc',
      });
      const mv = await optimisePortfolio(scenarios, {
        ...shared,
        minReturn,
        maxVariance,
        model: 'mv',
      });
      report({ message: 'Solving the MAD model…', partial: { mesoc, mv, reading } });
    }
    return { ...(await comparePortfolios(scenarios, settings)), reading };
  });
}

export function traceFrontiers(problem: Portfolio, report: Report): Promise<Frontiers> {
  return memo.get(problem.data, 'frontiers', problem.options, () => {
    const { scenarios, settings } = prepared(problem);
    return frontiers(scenarios, settings, { onProgress: counting('Frontiers', report) });
  });
}

export function walk(
  problem: Portfolio,
  report: Report,
): Promise<WalkForward & { labels: string[] }> {
  return memo.get(problem.data, 'walk', problem.options, async () => {
    const { scenarios, settings, reading } = prepared(problem);
    const result = await walkForward(scenarios, settings, { onProgress: counting('Fits', report) });
    return { ...result, labels: reading.labels };
  });
}

export function comparisonOutput(
  comparison: Required<Comparison>,
): Record<string, PortfolioOutput> {
  return Object.fromEntries(
    PORTFOLIO_MODELS.map((model) => [model, portfolioOutput(comparison, comparison[model])]),
  );
}
