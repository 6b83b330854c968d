import { type PortfolioData, preparePortfolio, sourceOf } from './prepare';
import { PORTFOLIO_SETTINGS, type PortfolioOptions } from './settings';
import { historyOf } from './table/history';
import { fromPercent } from '../../read/table/numbers';
import { probabilitiesOf } from './table/probabilities';

/** JSON.stringify writes a gap, NaN, as null. */
const list = (items: ArrayLike<string | number>): string =>
  `[${Array.from(items, (item) => JSON.stringify(item)).join(', ')}]`;

/**
 * The text of a *.mesoc.json that gives the same result. It holds the whole table, oldest row first
 * and in fractions, so that the assets and the period can still be changed.
 */
export function portfolioToJson(
  data: PortfolioData,
  options: PortfolioOptions = {},
  name?: string,
): string {
  const { input, assets, percent } = preparePortfolio(data, options).reading;
  const { source, timeline, columns, scaled } = historyOf(sourceOf(data, options), options).whole;
  const rows = timeline.rows.map((row) =>
    columns.map(({ column: { unit, values } }) => {
      return scaled || unit === 'percent' ? fromPercent(values[row]) : values[row];
    }),
  );
  const saved: PortfolioOptions = {
    ...options,
    assets: options.assets && assets,
    percent: input === 'returns' && (percent || options.percent === false) ? false : undefined,
    dateOrder: undefined,
    newestFirst: undefined,
  };
  const probabilities = probabilitiesOf(source, timeline, input);
  const members: [string, string | undefined][] = [
    ['name', JSON.stringify(name)],
    ...Object.entries(PORTFOLIO_SETTINGS).flatMap(([option, { key }]): [string, string][] => {
      const value = saved[option as keyof PortfolioOptions];
      return key ? [[key, Array.isArray(value) ? list(value) : JSON.stringify(value)]] : [];
    }),
    ['assets', list(columns.map((role) => role.name))],
    [timeline.dated ? 'dates' : 'labels', source.table.labels && list(timeline.labels)],
    ['probabilities', probabilities && list(probabilities)],
    [input, `[\n    ${rows.map(list).join(',\n    ')}\n  ]`],
  ];
  const lines = members.flatMap(([key, json]) => (json ? [`  "${key}": ${json}`] : []));
  return `{\n${lines.join(',\n')}\n}\n`;
}
