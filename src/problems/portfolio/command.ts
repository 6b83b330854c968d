// What `mesoc portfolio` prints for each value of --show.
import { MODEL_NAMES, PORTFOLIO_MODELS, type PortfolioModel } from '../../portfolio';
import { optimiseTable } from '../../portfolio/optimise';
import type { Report } from '../job';
import { comparisonCsv, frontiersCsv, walkCsv, wealthCsv, weightsCsv } from './csv';
import { compare, prepared, traceFrontiers, walk } from './jobs';
import type { Portfolio } from './json';
import { comparisonOutput, frontiersOutput, portfolioOutput, walkOutput } from './output';
import { remarksOn } from './remarks';
import { PORTFOLIO_SETTINGS, type PortfolioOptions } from './settings';

interface Shown {
  status?: string;
  json: object;
  csv: string;
  /** What the JSON says in words, for which a table has no place. */
  remarks: (string | undefined)[];
}

export const hasTarget = ({ minReturn, maxVariance }: PortfolioOptions): boolean =>
  (minReturn ?? maxVariance) !== undefined;

const ofEachModel = (remarks: (model: PortfolioModel) => (string | undefined)[]): string[] =>
  PORTFOLIO_MODELS.flatMap((model) =>
    remarks(model).flatMap((remark) => (remark ? `${MODEL_NAMES[model]}: ${remark}` : [])),
  );

async function show(problem: Portfolio, report: Report): Promise<Shown> {
  const { show: what = 'weights' } = problem.options;
  if (what === 'weights') {
    const { takeReturns, probabilities, settings, reading } = prepared(problem);
    const model = settings.model ?? (hasTarget(settings) ? 'mv' : undefined);
    const table = { assets: reading.assets, returns: takeReturns(), probabilities };
    const result = await optimiseTable(table, { ...settings, model });
    return {
      status: result.status,
      json: portfolioOutput(reading, result),
      csv: weightsCsv(reading, [result]),
      remarks: [result.reason, ...result.notes],
    };
  }
  if (what === 'comparison') {
    const results = await compare(problem, report);
    return {
      status: PORTFOLIO_MODELS.map((model) => results[model]).find(({ reason }) => reason)?.status,
      json: comparisonOutput(results),
      csv: comparisonCsv(results),
      remarks: ofEachModel((model) => [results[model].reason, ...results[model].notes]),
    };
  }
  if (what === 'frontiers') {
    const lines = await traceFrontiers(problem, report);
    return {
      status: PORTFOLIO_MODELS.map((model) => lines[model]).find(({ reason }) => reason)?.status,
      json: frontiersOutput(lines),
      csv: frontiersCsv(lines),
      remarks: ofEachModel((model) => [lines[model].reason, ...lines[model].notes]),
    };
  }
  const history = await walk(problem, report);
  // A model that fails in every fit was never tried.
  const untried = PORTFOLIO_MODELS.map((model) => history[model].failures).find(
    (failures) => failures.length === history.fits.length,
  );
  return {
    status: untried?.[0].status,
    json: walkOutput(history),
    csv: what === 'wealth' ? wealthCsv(history) : walkCsv(history),
    remarks: history.notes,
  };
}

/** Refuses a flag that would have no effect, as its user must have meant something else. */
function checkFlags(flags: PortfolioOptions): void {
  const { show: what = 'weights', model, points } = flags;
  const [walking] = Object.entries(PORTFOLIO_SETTINGS).filter(
    ([name, { form }]) => form === 'walk' && name in flags,
  );
  if (walking && what !== 'walk-forward' && what !== 'wealth')
    throw new Error(`--${walking[1].flag} belongs to --show walk-forward.`);
  if (points && what !== 'frontiers') throw new Error('--points belongs to --show frontiers.');
  if (model && what !== 'weights')
    throw new Error(`--show ${what} has every model. Leave out --model.`);
  if (hasTarget(flags) && (model ?? 'mv') !== 'mv')
    throw new Error('--min-return and --max-variance belong to --model mv.');
}

export async function runCommand(
  problem: Portfolio,
  report: Report,
  flags: PortfolioOptions,
): Promise<{ status?: string; output: object | string; notes?: string[] }> {
  checkFlags(flags);
  const { status, json, csv, remarks } = await show(problem, report);
  if (flags.format !== 'csv') return { status, output: json };
  const notes = [...remarksOn(prepared(problem).reading), ...remarks];
  return { status, output: csv, notes: notes.filter((note) => note !== undefined) };
}
