// From a table and its options to the models' input.
import { checkPortfolioSettings, type PortfolioSettings } from '../../portfolio';
import { readTable } from '../../read/table/read';
import { checkOptions, type PortfolioOptions, SETTING_NAMES } from './options';
import { assetNames, type History, historyOf } from './table/history';
import { layoutOf } from './table/layout';
import { remembered, type Source } from './table/source';

export type { PortfolioReading } from './table/history';
export { type OptionName, optionOf, type PortfolioOptions } from './options';
export { portfolioOutput, type PortfolioOutput, weightsCsv } from './output';
export { portfolioToJson } from './save';
export { DATE_ORDERS, DECIMALS } from '../../read/table/table';
export { INPUTS } from './table/options';

/** CSV text, or the table of a JSON file. */
export type PortfolioData = string | Pick<Source, 'table' | 'rowNumbers'>;

const layoutOnce = remembered(layoutOf);

export function sourceOf(data: PortfolioData, options: PortfolioOptions): Source {
  if (typeof data === 'string') return layoutOnce(readTable(data, options));
  // A fault in JSON is found and placed as the text is read.
  return { ...data, spanAt: () => ({ start: 0, end: 0 }) };
}

/** `scenarios` and `settings` are the arguments of `optimisePortfolio` and its kin. */
export interface PreparedPortfolio extends Pick<History, 'scenarios' | 'reading'> {
  settings: PortfolioSettings;
}

/** The assets to choose from, which are known even when `preparePortfolio` refuses their cells. */
export const assetsOf = (data: PortfolioData, options: PortfolioOptions = {}): string[] =>
  assetNames(sourceOf(data, options), options);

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
  const { scenarios, reading } = historyOf(source, options);
  const settings = Object.fromEntries(
    SETTING_NAMES.flatMap((name) => (options[name] === undefined ? [] : [[name, options[name]]])),
  ) as PortfolioSettings;
  checkPortfolioSettings(settings, scenarios.returns.length);
  return { scenarios, settings, reading };
}
