import assert from 'node:assert/strict';
import { preparePortfolio } from '../../../../src/problems/portfolio/prepare';
import { seeded } from '../../../support/random.mjs';

const DAY = 86_400_000;
const dayOf = (k) => new Date(Date.UTC(2021, 0, 4) + k * DAY);
const iso = (date) => date.toISOString().slice(0, 10);
const list = (n, item) => Array.from({ length: n }, (_, k) => item(k));
const weekdays = (n, open) =>
  list(n, dayOf)
    .filter((day) => open.includes(day.getUTCDay()))
    .map(iso);
const monthEnds = (months) => list(20, (k) => iso(new Date(Date.UTC(2001, months * k, 0))));

function periodsOf(dates, options) {
  const random = seeded(1);
  const rows = dates.map((date) => `${date},${(0.01 * random.normal()).toFixed(4)}`);
  return preparePortfolio(`Date,A\n${rows.join('\n')}`, options).settings.periodsPerYear;
}

describe('the periods in a year', () => {
  const hours = (days, n) =>
    days.flatMap((day) => list(n, (h) => `${day} ${String(h).padStart(2, '0')}:00`));
  for (const [name, dates, expected] of [
    ['weekdays', weekdays(90, [1, 2, 3, 4, 5]), 252],
    ['four days of one week', weekdays(4, [1, 2, 3, 4, 5]), 252],
    ['Sunday to Thursday', weekdays(90, [0, 1, 2, 3, 4]), 252],
    ['every day', list(90, (k) => iso(dayOf(k))), 365],
    ['Mondays and Thursdays', weekdays(365, [1, 4]), 104],
    ['weeks', weekdays(200, [5]), 52],
    ['four weeks', list(20, (k) => iso(dayOf(28 * k))), 13],
    ['months', monthEnds(1), 12],
    ['months as 200101', monthEnds(1).map((date) => date.slice(0, 7).replace('-', '')), 12],
    ['quarters', monthEnds(3), 4],
    ['years', list(20, (k) => 1990 + k), 1],
    ['seven hours on weekdays', hours(weekdays(20, [1, 2, 3, 4, 5]), 7), 1764],
    [
      'every hour',
      hours(
        list(14, (k) => iso(dayOf(k))),
        24,
      ),
      8760,
    ],
  ]) {
    it(`are ${expected} for ${name}`, () => assert.equal(periodsOf(dates), expected));
  }

  it('are unknown without dates, and can be given', () => {
    assert.equal(preparePortfolio('A\n0.01\n-0.02\n0.01').settings.periodsPerYear, undefined);
    assert.equal(periodsOf(monthEnds(1), { periodsPerYear: 250 }), 250);
  });
});
