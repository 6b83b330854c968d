import assert from 'node:assert/strict';
import fc from 'fast-check';
import { fromPercent, readNumber } from '../../../../src/read/table/numbers';
import { readTable } from '../../../../src/read/table/read';
import { seeded } from '../../../support/random.mjs';
import { DAYS, labelled, read, refuses, RETURNS, TABLE } from './support.mjs';

describe('a number in a cell', () => {
  it('may carry a unit, a sign and separators', () => {
    for (const [cell, decimal, value, unit = ''] of [
      ['$1,234.50', 'point', 1234.5, '$'],
      ['1.234,5 €', 'comma', 1234.5, '€'],
      ['1\u202f234\u202f567,5', 'comma', 1234567.5],
      ['CHF 1’234.5', 'point', 1234.5, 'CHF'],
      ['₹12,34,567', 'point', 1234567, '₹'],
      ['−1,5 %', 'comma', -1.5, '%'],
      ['(1.5%)', 'point', -1.5, '%'],
      ['-$3', 'point', -3, '$'],
      ['2.5-', 'point', -2.5],
      ['+.5E-2', 'point', 0.005],
      ['１２．５', 'point', 12.5],
    ]) {
      assert.deepEqual(readNumber(cell, decimal), { value, unit }, cell);
    }
  });

  it('is never made of what only resembles one', () => {
    const cells = [
      '1,23',
      '0,123',
      '1.2.3',
      '1 2',
      '0x10',
      '12²',
      '--1',
      '(-1)',
      '1e',
      '$5%',
      '.',
      '5k',
    ];
    assert.deepEqual(
      cells.filter((cell) => readNumber(cell, 'point')),
      [],
    );
  });

  it('is the nearest double, however many digits it has', () => {
    const random = seeded(1);
    const digits = (most) =>
      Array.from({ length: 1 + most * random() }, () => (10 * random()) | 0).join('');
    const cells = Array.from({ length: 20_000 }, () => `${digits(12)}.${digits(14)}`);
    assert.deepEqual(
      [...readTable(`A\n${cells.join('\n')}\n`).columns[0].values],
      cells.map(Number),
    );
  });

  it('is the same double in percent as in a fraction', () => {
    assert.deepEqual([0.07, -1.1, 3e-7].map(fromPercent), [0.0007, -0.011, 3e-9]);
    const digits = fc.bigInt(-(10n ** 15n) + 1n, 10n ** 15n - 1n);
    const property = fc.property(digits, fc.nat(16), fc.nat(15), (all, places, cut) => {
      const kept = all / 10n ** BigInt(cut);
      assert.equal(fromPercent(Number(`${kept}e-${places}`)), Number(`${kept}e-${places + 2}`));
    });
    fc.assert(property, { seed: 1, numRuns: 2000 });
  });

  it('needs the decimal mark only where both marks fit and disagree', () => {
    const table = 'A;B|1.024;64|1.280;56|960;70';
    refuses(table, {}, /may be 1.024 or 1024/, '1.024', 'decimal');
    assert.deepEqual(read(table, { decimal: 'comma' }).returns, RETURNS.slice(0, 2));
    assert.deepEqual(read(`${table}|1.080;52,5`).returns, RETURNS);
    assert.deepEqual(read('A;B|1,000;2,000|1,250;1,750|1,250;1,750').returns[0], RETURNS[0]);
    refuses('A;B|10,5;20|11.5;21|12;22', {}, /decimal comma/, '11.5', 'decimal');
  });

  it('must keep to its column’s unit', () => {
    refuses('A|1%|-2%|0|0.03', {}, /lacks the percent sign/, '0.03');
    refuses('A|$10|11|€12', {}, /is not in \$/, '€12');
  });
});

describe('prices or returns', () => {
  const fractions = 'A,B|0.015,-0.02|-0.03,0.01|0.02,0.005';
  const percentages = 'A,B|1.5,-2|-3,1|2,0.5';
  const { returns } = read(fractions);

  it('are told apart', () => {
    assert.deepEqual([read(TABLE).input, read(fractions).input], ['prices', 'returns']);
    assert.deepEqual(returns[0], [0.015, -0.02]);
    refuses('A,B|0.01,0.02|0.03,0.01|0.002,0.05', {}, /a price or a return/, '0.01', 'input');
  });

  it('are not taken for one another', () => {
    refuses(TABLE, { input: 'returns' }, /looks like a price/, '1024', 'input');
    refuses(TABLE, { input: 'returns', percent: true }, /looks like a price/, '1024', 'input');
    refuses(fractions, { input: 'prices' }, /looks like returns/, '-0.03', 'input');
    refuses('A|1%|2%|3%', { input: 'prices' }, /is a return, not a price/, '2%', 'input');
  });

  it('are not confused with 1 plus a return', () => {
    const random = seeded(1);
    const table = ['A', ...random.normals(60).map((draw) => 1 + draw / 50)].join('|');
    assert.throws(() => read(table), /1 plus a return/);
    assert.throws(() => read(table, { input: 'returns' }), /1 plus a return/);
  });

  it('may be in percent, by sign or by option', () => {
    assert.deepEqual(read('A,B|1.5%,-0.02|-3%,0.01|2%,0.005').returns, returns);
    assert.deepEqual(read(percentages, { percent: true }).returns, returns);
    assert.deepEqual(read(percentages, { percent: false }).returns[1], [-3, 1]);
  });

  it('need the percent option where the size or a heading suggests it', () => {
    refuses(percentages, {}, /would be a return of -300%/, '-3', 'percent');
    refuses('A|0.1|-0.2|-1.5|0.1', {}, /a loss of more than everything/, '-1.5', 'percent');
    refuses(`Returns (%)|${fractions}`, {}, /heading/, 'Returns (%)', 'percent');
    const daily = `Date,A|${labelled(DAYS, [0.2, -0.3, 0.25, -0.1])}`;
    refuses(daily, {}, /return of 20%/, '0.2', 'percent');
  });

  it('may not hold an impossible value', () => {
    refuses(TABLE.replace('70', '0'), {}, /Row 4, column “B”: the price 0 is not positive/, '0');
    refuses(TABLE.replace('70', '-70'), {}, /not positive/, '-70');
    refuses(TABLE.replace('70', '7000'), {}, /goes from 56 to 7000/, '7000');
    refuses(TABLE.replace('70', '1e999'), {}, /too large/, '1e999');
  });
});

describe('the gap rule', () => {
  const months = ['01', '02', '03', '04', '05', '06'].map((month) => `2024-${month}`);
  const prices = ['16,64', '20,56', '25,70', '30,80', '32,64', '40,48'];
  const table = (rows, labels = months) => `Date,A,B|${labelled(labels, rows)}`;

  for (const gap of ['', 'NA', '#N/A', 'NaN', 'null', '-']) {
    it(`drops both returns that touch the price “${gap}”`, () => {
      const { labels, returns, rowsLeftOut } = read(table(prices.with(2, `25,${gap}`)));
      assert.deepEqual(labels, ['2024-02', '2024-05', '2024-06']);
      assert.deepEqual(returns[2], [0.25, -0.25]);
      assert.deepEqual(
        rowsLeftOut.map(({ from, reason }) => `${from}: ${reason}`),
        ['2024-03: no price for B', '2024-04: no price for B in the row before'],
      );
    });
  }

  it('drops a return that spans a missing row, but not a weekend or a holiday', () => {
    const { labels, rowsLeftOut } = read(table(prices.toSpliced(2, 1), months.toSpliced(2, 1)));
    assert.deepEqual(labels, ['2024-02', '2024-05', '2024-06']);
    assert.match(rowsLeftOut[0].reason, /several periods/);
    const easter = ['03-26', '03-27', '03-28', '04-02', '04-03', '04-04'].map((d) => `2024-${d}`);
    assert.equal(read(table(prices, easter)).returns.length, 5);
  });

  it('looks only at the assets in use, and counts `last` in returns', () => {
    const text = table(['0.01,', '0.02,', '-0.01,0.03', '0.03,-0.02', '-0.02,', '0.01,0.01']);
    assert.deepEqual(
      read(text).rowsLeftOut.map(({ from, to, count }) => [from, to, count]),
      [
        ['2024-01', '2024-02', 2],
        ['2024-05', '2024-05', 1],
      ],
    );
    assert.equal(read(text, { assets: ['A'] }).returns.length, 6);
    assert.deepEqual(read(text, { last: 2 }).labels, ['2024-04', '2024-06']);
    refuses(text, { last: 4 }, /only 3 without a gap/, undefined, 'last');
  });

  it('names the asset whose gaps leave too little', () => {
    const text = table(['16,NA', '20,56', '25,NA', '30,80', '32,NA', '40,48']);
    refuses(text, {}, /gaps leave 0.*“B”/, 'NA', 'assets');
  });

  it('scales the probabilities of the rows that remain', () => {
    const text = 'Scenario,A,Probability|boom,0.1,0.125|calm,NA,0.5|bust,-0.1,0.375';
    const { assets, probabilities, notes } = read(text);
    assert.deepEqual([assets, [...probabilities]], [['A'], [0.25, 0.75]]);
    assert.match(notes.join(), /scaled to add up to 1/);
  });
});
