// The work on a portfolio that the view and the command line ask for.
import { MesocError } from '../../numeric/errors';
import {
  comparePortfolios,
  type Frontiers,
  frontiers,
  type PortfolioComparison,
  type PortfolioProgress,
  type WalkForward,
  walkForward,
} from '../../portfolio';
import { count } from '../../read/digits';
import { InputError } from '../../read/input-error';
import { Memo, type Report } from '../job';
import type { Portfolio } from './json';
import { assetsOf, preparePortfolio, type PreparedPortfolio, type Reading } from './prepare';

/** What could be read of a table. Its fault, if it has one, is reported by the job that solves. */
export interface TableReading {
  allAssets: string[];
  reading?: Reading;
}

/** A result with the reading that it belongs to. */
export type WithReading<Result> = Result & { reading: Reading };

/** While the view waits for the MAD model, it has the others. */
export type Comparison = WithReading<Partial<PortfolioComparison>>;

/** From this many returns on, the linear programme is slow enough to show the other models first. */
const SLOW = 20_000;

const memo = new Memo();

export function prepared({ data, options, unsettled }: Portfolio): PreparedPortfolio {
  try {
    return preparePortfolio(data, options);
  } catch (error) {
    // The reader of the text met the same fault, and knew its place.
    throw unsettled ? new InputError(unsettled.message, unsettled.span) : error;
  }
}

function unlessRefused<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError || error instanceof MesocError) return undefined;
    throw error;
  }
}

export function readTable({ data, options }: Portfolio): TableReading {
  const reading = unlessRefused(() => preparePortfolio(data, options).reading);
  const allAssets = reading?.allAssets ?? unlessRefused(() => assetsOf(data, options));
  return { allAssets: allAssets ?? [], reading };
}

/** Keeps a result until the table, the models' settings or the job's own options change. */
async function solved<Result>(
  problem: Portfolio,
  job: string,
  own: object,
  solve: (table: PreparedPortfolio) => Promise<Result>,
): Promise<WithReading<Result>> {
  const table = prepared(problem);
  const result = memo.get(table.scenarios, job, [table.settings, own], () => solve(table));
  return { ...(await result), reading: table.reading };
}

const counting =
  (what: string, report: Report) =>
  ({ done, total }: PortfolioProgress): void =>
    report({ message: `${what}: ${count(done)} of ${count(total)}` });

export const compare = (
  problem: Portfolio,
  report: Report,
): Promise<WithReading<PortfolioComparison>> =>
  solved(problem, 'compare', {}, ({ scenarios, settings, reading }) =>
    comparePortfolios(scenarios, settings, {
      onPartial(results) {
        if (reading.labels.length * reading.assets.length > SLOW)
          report({ message: 'Solving the MAD model…', partial: { ...results, reading } });
      },
    }),
  );

export function traceFrontiers(
  problem: Portfolio,
  report: Report,
): Promise<WithReading<Frontiers>> {
  const { points } = problem.options;
  return solved(problem, 'frontiers', { points }, ({ scenarios, settings }) =>
    frontiers(scenarios, settings, { points, onProgress: counting('Frontiers', report) }),
  );
}

export function walk(problem: Portfolio, report: Report): Promise<WithReading<WalkForward>> {
  const { window, step, drift, tradingCost } = problem.options;
  const plan = { window, step, drift, tradingCost };
  return solved(problem, 'walk', plan, ({ scenarios, settings }) =>
    walkForward(scenarios, settings, { ...plan, onProgress: counting('Fits', report) }),
  );
}
