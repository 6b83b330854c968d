import assert from 'node:assert/strict';
import { readPortfolio } from '../../../../../src/problems/portfolio/json';
import { preparePortfolio } from '../../../../../src/problems/portfolio/prepare';
import { parse } from '../../../../../src/read/json/parse';
import { seeded } from '../../../../support/random.mjs';

export const NAMES = ['AAA', 'BBB', 'CCC'];
export const DAY = 864e5;
export const iso = (ms) => new Date(ms).toISOString().slice(0, 10);
const cents = (price) => Math.round(100 * price) / 100;

/** Synthetic daily quotes of three assets, on the weekdays from Monday 4 March 2024. */
export function market(seed = 1, length = 30) {
  const random = seeded(seed);
  const shake = (size) => Math.exp(size * random.normal());
  const reach = () => 1 + 0.006 * Math.abs(random.normal());
  const times = Array.from({ length }, (_, j) => Date.UTC(2024, 2, 4 + j + 2 * Math.floor(j / 5)));
  const quotes = NAMES.map(() => {
    let close = 30 + 200 * random();
    return times.map((_, j) => {
      const open = cents(close * shake(0.004));
      close = cents(open * shake(0.015));
      return {
        open,
        high: cents(Math.max(open, close) * reach()),
        low: cents(Math.min(open, close) / reach()),
        close,
        adjusted: j < length / 2 ? Number((0.98 * close).toFixed(4)) : close,
        volume: Math.round(2e6 * shake(0.35)),
      };
    });
  });
  const column = (i, field = 'close') => quotes[i].map((quote) => quote[field]);
  const all = (field = 'close') => NAMES.map((_, i) => column(i, field));
  return { times, dates: times.map(iso), column, all };
}

export const rowsOf = (columns) => columns[0].map((_, j) => columns.map((column) => column[j]));

export const csv = (header, columns) => [header, ...rowsOf(columns)].join('\n');

export const returnsOf = (prices) =>
  rowsOf(prices.map((column) => column.slice(1).map((price, j) => price / column[j] - 1)));

/** Reads CSV text, or any other value as JSON. */
export function read(table, options = {}) {
  if (typeof table === 'string') return preparePortfolio(table, options);
  const tree = parse(JSON.stringify(table));
  const problem = readPortfolio(tree, tree.top.children[0]);
  return preparePortfolio(problem.data, problem.options);
}

/** Asserts that a table gives the returns of these prices, bit for bit, and no warning. */
export function gives(table, prices, names?, options?) {
  const { scenarios, reading } = read(table, options);
  if (names) assert.deepEqual(reading.assets, names);
  assert.deepEqual(
    scenarios.returns.map((row) => [...row]),
    returnsOf(prices),
  );
  assert.deepEqual(reading.warnings, []);
  return reading;
}
