import assert from 'node:assert/strict';
import { DAYS, labelled, PRICES, read, refuses, RETURNS } from './support.mjs';

const dated = (labels, name = 'Date') => `${name},A,B|${labelled(labels)}`;
const newestFirst = (labels, name = 'Date') =>
  `${name},A,B|${labelled(labels.toReversed(), PRICES.toReversed())}`;

describe('dates in a table', () => {
  for (const [spell, name] of [
    [(d) => `2024/1/${d}`],
    [(d) => `1/${d}/2024`],
    [(d) => `${d}/01/2024`],
    [(d) => `${d}.01.24`],
    [(d) => `${d}-Jan-24`],
    [(d) => `"Monday, January ${d}th, 2024"`],
    [(d) => `${d} janv. 2024`],
    [(d) => `2024年1月${d}日`],
    [(d) => `202401${d}`, 'when'],
    [(d) => `${d}012024`],
    [(d) => `202401${d}T160000Z`],
    [(d) => `202401${d}160000`],
    [(d) => `2024-01-${d} 00:00:00+09:00`],
    [(d) => `2024-01-${d}T23:30:00.000-0500`],
    [(d) => `1/${d}/2024 4:00:00 PM EST`],
    [(d) => `2024,1,${d}`, 'Year,Month,Day'],
    [(d) => `2024-01-${d},16:00`, 'Date,Time'],
    [(d) => 45291 + d, 'when'],
    [(d) => Date.UTC(2024, 0, d) / 1000, 'time'],
  ]) {
    it(`may read ${spell(15)}, in either direction`, () => {
      const labels = [15, 16, 17, 18].map(spell);
      for (const table of [dated(labels, name), newestFirst(labels, name)]) {
        const found = read(table);
        assert.deepEqual([found.labels, found.returns], [DAYS.slice(1), RETURNS]);
      }
    });
  }

  for (const [labels, from, to] of [
    [[202311, 202312, 202401, 202402], '2023-12', '2024-02'],
    [['Nov-99', 'Dec-99', 'Jan-00', 'Feb-00'], '1999-12', '2000-02'],
    [['2023Q3', '2023Q4', '2024Q1', '2024Q2'], '2023-12', '2024-06'],
    [[2020, 2021, 2022, 2023], '2021', '2023'],
    [['12/31/58', '12/31/59', '12/31/60', '12/31/61'], '1959-12-31', '1961-12-31'],
    [['11/1/2023', '12/1/2023', '1/1/2024', '2/1/2024'], '2023-12-01', '2024-02-01'],
    [['1/11/2023', '1/12/2023', '1/1/2024', '1/2/2024'], '2023-12-01', '2024-02-01'],
  ]) {
    it(`may run from ${labels[0]} to ${labels[3]}`, () => {
      const found = read(newestFirst(labels, ''));
      assert.deepEqual([found.from, found.to, found.returns], [from, to, RETURNS]);
    });
  }

  it('follow the zone when the clocks go back', () => {
    const times = ['01:00-04:00', '01:30-04:00', '01:00-05:00', '01:30-05:00'];
    assert.deepEqual(read(newestFirst(times.map((time) => `2024-11-03T${time}`))).returns, RETURNS);
  });

  it('stay as written where day and month may swap to no effect', () => {
    const labels = ['01/02/2024', '01/03/2024', '01/04/2024', '01/05/2024'];
    assert.deepEqual(read(dated(labels)).labels, labels.slice(1));
    assert.equal(read(dated(labels), { dateOrder: 'dmy' }).to, '2024-05-01');
  });

  it('need the date order where it changes the returns', () => {
    const table = `Date,A,B|${labelled(['01/03/2024', '02/02/2024', '03/01/2024'], PRICES.slice(1))}`;
    refuses(table, {}, /day first or month first/, '01/03/2024', 'dateOrder');
    assert.deepEqual(read(table, { dateOrder: 'mdy' }).returns, RETURNS.slice(1));
    assert.deepEqual(read(table, { dateOrder: 'dmy' }).labels, ['2024-02-02', '2024-03-01']);
  });

  it('sort rows that were moved, and say so', () => {
    const [a, b, c, d] = labelled(DAYS).split('|');
    const { returns, notes } = read(['Date,A,B', c, a, d, b].join('|'));
    assert.deepEqual(returns, RETURNS);
    assert.match(notes.join(), /sorted by date/);
  });

  it('need the order of the rows when their form is unknown', () => {
    const table = newestFirst(['first', 'second', 'third', 'fourth']);
    refuses(table, {}, /not a known form of date/, 'fourth', 'newestFirst');
    assert.deepEqual(read(table, { newestFirst: true }).returns, RETURNS);
  });

  it('are not seen in names that begin like a month', () => {
    const labels = ['Market 13', 'Market 12', 'Market 11', 'Market 10'];
    assert.deepEqual(read(dated(labels, 'Scenario')).returns, RETURNS);
  });

  for (const [third, message] of [
    ['2024-1-16', /Row 4: the date 2024-01-16 is repeated/],
    ['2024-01-16 16:00', /Row 4: the date .* is repeated/],
    ['2024-02-30', /Row 4: there is no such date/],
    ['soon', /Row 4: “soon” is not a date/],
    ['', /Row 4: the date is missing/],
    ['2004-01-17', /Row 4: 2004-01-17 follows 2024-01-16, out of order/],
  ]) {
    it(`may not include “${third}”`, () => refuses(dated(DAYS.with(2, third)), {}, message, third));
  }
});
