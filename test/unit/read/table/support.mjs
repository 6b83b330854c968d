import assert from 'node:assert/strict';
import { optionOf, preparePortfolio } from '../../../../src/problems/portfolio/prepare';

/** Tables in these tests are synthetic, and a bar ends each of their lines. */
export const lines = (table) => table.replaceAll('|', '\n');

export function read(table, options) {
  const { scenarios, reading } = preparePortfolio(lines(table), options);
  const returns = scenarios.returns.map((row) => [...row]);
  return { ...reading, returns, probabilities: scenarios.probabilities };
}

/** Asserts the message, the text that the error points at, and the option that it names. */
export function refuses(table, options, message, culprit, option) {
  assert.throws(
    () => read(table, options),
    (error) => {
      assert.match(error.message, message);
      assert.equal(error.span && table.slice(error.span.start, error.span.end), culprit);
      assert.equal(optionOf(error), option);
      return true;
    },
  );
}

export const PRICES = ['1024,64', '1280,56', '960,70', '1080,52.5'];
export const RETURNS = [
  [0.25, -0.125],
  [-0.25, 0.25],
  [0.125, -0.25],
];
export const DAYS = ['2024-01-15', '2024-01-16', '2024-01-17', '2024-01-18'];

export const labelled = (labels, rows = PRICES) =>
  rows.map((row, j) => `${labels[j]},${row}`).join('|');
export const BODY = labelled(DAYS);
export const TABLE = `Date,A,B|${BODY}`;
