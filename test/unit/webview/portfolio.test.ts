import assert from 'node:assert/strict';
import { percentages } from '../../../webview/problems/portfolio/decimals';
import * as portfolio from '../../../webview/problems/portfolio/plots';
import { snapshots } from './support';

const of = (...values) => Float64Array.from(values);

const held = (risk, expectedReturn) => ({ volatility: risk, mad: 0.8 * risk, expectedReturn });
const frontier = (least) => ({
  points: [1, 2, 3].map((k) => held(least + 0.002 * k * k, 0.001 * k)),
});
const frontiers = {
  mesoc: frontier(0.008),
  mad: frontier(0.003),
  mv: frontier(0.002),
  equal: held(0.011, 0.001),
  assets: [held(0.02, 0.002), held(0.0205, 0.002), held(0.004, 0.0002)],
};
const comparison = {
  mesoc: { status: 'solved', ...frontiers.mesoc.points[1] },
  reading: { assets: ['R&D <b>', 'Gold', 'Bonds'] },
};
const labels = ['Jan', 'Feb', 'Mar', 'Apr'];
const growth = (rate) => ({ wealth: [1, 1 + rate, 1 - rate] });
const walk = {
  reading: { labels },
  window: 2,
  mesoc: growth(0.1),
  mad: growth(0.02),
  mv: growth(0.05),
  equal: growth(-0.03),
};

describe('a portfolio’s snapshot', () => {
  snapshots({
    frontier: () => portfolio.frontierPlot(comparison, frontiers, 'volatility'),
    deviations: () =>
      portfolio.deviationsPlot(
        { deviations: of(0.02, 0.001, 0.01, 0.03), y: of(0.012, 0.012, 0.012, 0.012), scenario: 2 },
        labels,
      ),
    growth: () => portfolio.growthPlot(walk),
  });
});

describe('a row of percentages', () => {
  it('has the same decimals throughout, and no negative zero', () => {
    assert.deepEqual(percentages([0.0006, -0.0000558, null]), ['0.0600%', '−0.0056%', '–']);
    assert.deepEqual(percentages([0.151, -1e-9, 0]), ['15.1%', '0.0%', '0.0%']);
    assert.deepEqual(percentages([33.91, 0.5]), ['3391%', '50.0%']);
  });
});
