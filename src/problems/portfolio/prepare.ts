// From a table and its options to the models' input. The other portfolio files are reached here.
import { MesocError } from '../../numeric/errors';
import {
  checkPortfolioSettings,
  checkScenarios,
  type PortfolioSettings,
  type Scenarios,
} from '../../portfolio';
import { checkOptions, type PortfolioOptions, SETTING_NAMES } from './options';
import { type AssetLeftOut, chooseAssets, usableColumns } from './table/assets';
import { inputOf } from './table/meaning';
import { choosePeriods, returnsOf } from './table/periods';
import { probabilitiesOf } from './table/probabilities';
import { readTable } from '../../read/table/read';
import { cellError, type DateOrder, type RowsLeftOut } from '../../read/table/table';
import { layoutOf } from './table/layout';
import type { Input } from './table/options';
import { type AssetTable, remembered, type Source } from './table/source';
import { timelineOf } from './table/timeline';

export { type OptionName, optionOf, type PortfolioOptions } from './options';
export { portfolioOutput, type PortfolioOutput, weightsCsv } from './output';
export { portfolioToJson } from './save';
export { DATE_ORDERS, DECIMALS } from '../../read/table/table';
export { INPUTS } from './table/options';

/** CSV text, or the table of a JSON file. */
export type PortfolioData = string | { table: AssetTable; rowNumbers: number[]; starts: number[] };

const layoutOnce = remembered(layoutOf);

export function sourceOf(data: PortfolioData, options: PortfolioOptions): Source {
  if (typeof data === 'string') return layoutOnce(readTable(data, options));
  const { table, rowNumbers, starts } = data;
  return { table, rowNumbers, spanAt: (row) => ({ start: starts[row], end: starts[row] + 1 }) };
}

/** What was read, for a person to check. */
export interface PortfolioReading {
  input: Input;
  /** Whether any returns in use were written in percent. */
  percent: boolean;
  /** Every column that could be used. */
  allAssets: string[];
  assets: string[];
  assetsLeftOut: AssetLeftOut[];
  /** The date or name of each return in use, oldest first: entry j − 1 is scenario j. */
  labels: string[];
  /** The first and last of them. */
  from: string;
  to: string;
  /** How many returns there are without `last`. */
  available: number;
  /** Those before the `last` returns are not listed. */
  rowsLeftOut: RowsLeftOut[];
  dated: boolean;
  newestFirst: boolean;
  /** Where dates such as 01/02/2024 needed one. */
  dateOrder?: DateOrder;
  /** The usual number of days between rows. */
  step?: number;
  /** Whether the file gives probabilities. */
  weighted: boolean;
  csv?: AssetTable['csv'];
  notes: string[];
}

/** `scenarios` and `settings` are the arguments of `optimisePortfolio` and its kin. */
export interface PreparedPortfolio {
  scenarios: Scenarios;
  settings: PortfolioSettings;
  reading: PortfolioReading;
}

/** The assets to choose from, which are known even when `preparePortfolio` refuses their cells. */
export const assetsOf = (data: PortfolioData, options: PortfolioOptions = {}): string[] =>
  usableColumns(sourceOf(data, options).table).map(({ name }) => name);

/**
 * Throws an `InputError` for a fault with a place in the text, and a `MesocError` for a bad option.
 * For either, `optionOf` names the option that can settle it.
 */
export function preparePortfolio(
  data: PortfolioData,
  options: PortfolioOptions = {},
): PreparedPortfolio {
  checkOptions(options);
  return prepareSource(sourceOf(data, options), options);
}

export function prepareSource(source: Source, options: PortfolioOptions): PreparedPortfolio {
  const { table } = source;
  const timeline = timelineOf(source, options);
  const { chosen, leftOut } = chooseAssets(source, options.assets);
  const notes = [...table.notes, ...timeline.notes];
  const input = inputOf(source, chosen, options, timeline.step, notes);
  const periods = choosePeriods(source, timeline, chosen, input, options.last);
  const { ends, available } = periods;
  const assets = chosen.map(({ name }) => name);
  const returns = returnsOf(source, timeline, chosen, input, ends, options);
  try {
    checkScenarios({ assets, returns });
  } catch (error) {
    if (!(error instanceof MesocError)) throw error;
    const [, j = 0, i = 0] = error.path as [string, number?, number?];
    throw cellError(source, timeline.rows[ends[j]], chosen[i], 'the return is out of range.');
  }

  const all = probabilitiesOf(source, timeline, input);
  const probabilities = all && shareOf(all, input === 'prices' ? ends.map((k) => k - 1) : ends);
  if (all && ends.length < all.length) {
    notes.push('The probabilities of the rows in use are scaled to add up to 1.');
  }
  const ordered = input === 'prices' || options.last !== undefined;
  if (!timeline.dated && ordered && options.newestFirst === undefined && table.csv) {
    notes.push('There are no dates, so the first row is taken to be the oldest.');
  }

  const settings = Object.fromEntries(
    SETTING_NAMES.flatMap((name) => (options[name] === undefined ? [] : [[name, options[name]]])),
  ) as PortfolioSettings;
  checkPortfolioSettings(settings, ends.length);
  const labels = ends.map((k) => timeline.labels[k]);
  const { dated, newestFirst, dateOrder, step } = timeline;
  const signed = chosen.some(({ unit }) => unit === 'percent');
  const reading: PortfolioReading = {
    input,
    percent: input === 'returns' && (signed || options.percent === true),
    allAssets: usableColumns(table).map(({ name }) => name),
    assets,
    assetsLeftOut: leftOut,
    labels,
    from: labels[0],
    to: labels[labels.length - 1],
    available,
    rowsLeftOut: [...periods.leftOut, ...table.footer],
    dated,
    newestFirst,
    dateOrder,
    step,
    weighted: all !== undefined,
    csv: table.csv,
    notes,
  };
  return { scenarios: { assets, returns, probabilities }, settings, reading };
}

function shareOf(probabilities: Float64Array, used: number[]): Float64Array {
  const kept = Float64Array.from(used, (j) => probabilities[j]);
  const total = kept.reduce((a, b) => a + b);
  if (total > 0) return kept.map((value) => value / total);
  throw new MesocError('bad-value', 'Every row in use has a probability of 0.', ['last']);
}
