// From a table and its options to the models' input.
import { checkPortfolioSettings, type PortfolioSettings, type Scenarios } from '../../portfolio';
import { boundsOf } from '../../portfolio/bounds';
import { SETTING_NAMES } from '../../portfolio/settings';
import { readTable } from '../../read/table/read';
import { definedOf } from '../settings';
import { periodsInYear } from './calendar';
import { checkOptions, type PortfolioOptions } from './settings';
import { assetNames, type History, historyOf, type PortfolioReading } from './table/history';
import { layoutOf } from './table/layout';
import { remembered, type Source } from './table/source';

export { optionOf } from './settings';

/** CSV text, or the table of a JSON file. */
export type PortfolioData = string | Pick<Source, 'table' | 'rowNumbers'>;

const layoutOnce = remembered(layoutOf);
const scenariosOnce = remembered(({ takeReturns, probabilities, reading }: History): Scenarios => {
  const { assets, labels } = reading;
  const [all, n] = [takeReturns(), assets.length];
  const returns = labels.map((_, j) => all.subarray(j * n, (j + 1) * n));
  // The table's reader has settled what the numbers are.
  return { assets, returns, probabilities, input: 'returns' };
});
const periodsOnce = remembered(periodsInYear);

export function sourceOf(data: PortfolioData, options: PortfolioOptions): Source {
  if (typeof data === 'string') return layoutOnce(readTable(data, options));
  // A fault in JSON is found and placed as the text is read.
  return { ...data, spanAt: () => ({ start: 0, end: 0 }) };
}

export interface Reading extends PortfolioReading {
  /** As given, or else as the dates say. */
  periodsPerYear?: number;
}

/** `scenarios` and `settings` are the arguments of `optimisePortfolio` and its kin. */
export interface PreparedPortfolio extends Pick<History, 'takeReturns' | 'probabilities'> {
  readonly scenarios: Scenarios;
  reading: Reading;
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
  const history = historyOf(source, options);
  const { takeReturns, probabilities, reading } = history;
  const { periodsPerYear = periodsOnce(history) } = options;
  const given = Object.fromEntries(SETTING_NAMES.map((name) => [name, options[name]]));
  const settings: PortfolioSettings = definedOf({ ...given, periodsPerYear });
  const notes = [...reading.notes];
  const isUnused = (name: string): boolean =>
    reading.allAssets.includes(name) && !reading.assets.includes(name);
  for (const key of ['minWeight', 'maxWeight'] as const) {
    const bound = settings[key];
    if (typeof bound !== 'object') continue;
    settings[key] = Object.fromEntries(Object.entries(bound).filter(([name]) => !isUnused(name)));
    for (const name of Object.keys(bound).filter(isUnused))
      notes.push(`“${name}” is not in use, so its ${key} has no effect.`);
  }
  checkPortfolioSettings(settings, reading.labels.length);
  boundsOf(reading.assets, settings);
  return {
    takeReturns,
    probabilities,
    get scenarios() {
      return scenariosOnce(history);
    },
    settings,
    reading: { ...reading, notes, periodsPerYear },
  };
}
