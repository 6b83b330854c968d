import assert from 'node:assert/strict';
import { formatDay } from '../../../src/problems/curve/dates';
import { curvePlot } from '../../../webview/problems/curve/plots';
import { snapshots } from './support';

const of = (...values) => Float64Array.from(values);

describe('an axis of dates', () => {
  it('has its ticks at whole hours, days, months or years', () => {
    const none = { x: of(), y: of() };
    const { ticks } = curvePlot({ drawn: none, knots: none, names: {}, dated: true }).x;
    for (const [range, expected] of [
      [[0.1, 0.8], '1970-01-01T06:00 1970-01-01T12:00 1970-01-01T18:00'],
      [[19_722.5, 19_725.5], '2024-01-01 2024-01-02 2024-01-03'],
      [[19_700, 20_000], '2024-01-01 2024-04-01 2024-07-01 2024-10-01'],
      [[-8000, 3000], '1950-01-01 1960-01-01 1970-01-01'],
    ])
      assert.equal(ticks(range, 4).map(formatDay).join(' '), expected);
  });
});

describe('a curve’s snapshot', () => {
  snapshots({
    curve: () =>
      curvePlot(
        {
          drawn: { x: of(19_723, 19_730, 19_754, 19_790), y: of(1, 4, 2, 5) },
          knots: { x: of(19_723, 19_730, 19_754, 19_790), y: of(1, 2, 2, 5) },
          names: { x: 'day', y: 'R&D' },
          dated: true,
          quantile: 0.5,
        },
        { x: 19_766, y: 3 },
      ),
    reliability: () =>
      curvePlot({
        drawn: { x: of(0.1, 0.3, 0.6, 0.9), y: of(0, 1, 0, 1) },
        knots: { x: of(0.1, 0.3, 0.6, 0.9), y: of(0, 0.5, 0.5, 1) },
        names: { x: 'score', y: 'outcome' },
        brier: { before: 0.2175 },
      }),
  });
});
