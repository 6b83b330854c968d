import assert from 'node:assert/strict';
import { optimisePortfolio, walkForward } from '../../../src/portfolio';
import { allNear, inner, near, sum, synthetic } from './support.mjs';

const MODELS = ['mesoc', 'mad', 'mv'];

describe('walkForward', () => {
  const scenarios = synthetic(21, 70, 4, { weighted: true });
  const settings = { riskAversion: 2 };
  const options = { window: 30, step: 12 };

  it('never looks ahead: a fit ignores its own rows and all later ones', async () => {
    const before = await walkForward(scenarios, settings, options);
    assert.deepEqual(before.fits, [30, 42, 54, 66]);
    const other = synthetic(22, 70, 4, { weighted: true });
    const changedFrom = (cut) => {
      const returns = scenarios.returns.map((row, j) => (j < cut ? row : other.returns[j]));
      return walkForward({ ...other, returns }, settings, options);
    };
    for (const [k, cut] of before.fits.entries()) {
      const [after, earlier] = [await changedFrom(cut), await changedFrom(cut - 1)];
      for (const model of MODELS) {
        const { weights, wealth } = before[model];
        assert.deepEqual(after[model].weights.slice(0, k + 1), weights.slice(0, k + 1));
        assert.deepEqual(after[model].wealth.slice(0, cut - 29), wealth.slice(0, cut - 29));
        assert.notDeepEqual(earlier[model].weights[k], weights[k]);
      }
    }
  });

  it('holds the optimum of each window over the rows that follow', async () => {
    const { assets, returns } = scenarios;
    const result = await walkForward(scenarios, settings, options);
    for (const model of MODELS) {
      const earned = [];
      for (const row of result.fits) {
        const past = { assets, returns: returns.slice(row - 30, row) };
        const { weights } = await optimisePortfolio(past, { ...settings, model });
        earned.push(...returns.slice(row, row + 12).map((next) => inner(weights, next)));
      }
      allNear(result[model].returns, earned, 1e-14);
      near(result[model].totalReturn, earned.reduce((w, value) => w * (1 + value), 1) - 1, 1e-12);
    }
  });

  // The account is kept in money and shares, where the library keeps it in weights.
  function account(rows, targets, { step, drift, tradingCost }) {
    const prices = rows[0].map(() => 1);
    let shares = prices.map(() => 0);
    const [wealth, trades] = [[1], []];
    rows.forEach((row, k) => {
      const money = wealth[k];
      if (!drift || k % step === 0) {
        const orders = Array.from(targets[Math.floor(k / step)], (weight) => weight * money);
        const volume = sum(orders.map((order, i) => Math.abs(order - shares[i] * prices[i])));
        trades.push(volume / money / 2);
        shares = orders.map(
          (order, i) => (order * (1 - (tradingCost * volume) / money)) / prices[i],
        );
      }
      row.forEach((value, i) => (prices[i] *= 1 + value));
      wealth.push(inner(shares, prices));
    });
    const falls = wealth.flatMap((peak, k) => wealth.slice(k).map((later) => 1 - later / peak));
    return { wealth, trades: trades.slice(1), maxDrawdown: Math.max(...falls) };
  }

  for (const drift of [false, true]) {
    it(`agrees with an account in shares, ${drift ? 'drifting' : 'restored every period'}`, async () => {
      const bounded = { ...settings, minWeight: -0.2, maxWeight: 0.6, periodsPerYear: 12 };
      const free = await walkForward(scenarios, bounded, { ...options, drift });
      for (const tradingCost of [0, 0.004]) {
        const plan = { ...options, drift, tradingCost };
        const result = await walkForward(scenarios, { ...bounded, riskFreeRate: 0.02 }, plan);
        for (const name of [...MODELS, 'equal']) {
          const track = result[name];
          assert.ok(track.weights.every((w) => Math.min(...w) >= -0.2 && Math.max(...w) <= 0.6));
          const peer = account(scenarios.returns.slice(30), track.weights, plan);
          allNear(track.wealth, peer.wealth, 1e-12);
          near(track.maxDrawdown, peer.maxDrawdown, 1e-12);
          near(track.totalTurnover, sum(peer.trades), 1e-12);
          if (drift) near(track.turnover, sum(peer.trades) / 3, 1e-12);
          near(track.costs, 1 - peer.wealth[40] / free[name].wealth[40], 1e-12);
          const earned = peer.wealth.slice(1).map((money, k) => money / peer.wealth[k] - 1);
          const mean = sum(earned) / 40;
          const variance = sum(earned.map((value) => (value - mean) ** 2)) / 40;
          near(track.yearly.sharpe, (12 * mean - 0.02) / Math.sqrt(12 * variance), 1e-10);
        }
      }
    });
  }

  it('measures drawdown and ruin', async () => {
    const alone = (values) =>
      walkForward({ assets: ['A'], returns: values.map((v) => [v]) }, {}, { window: 2 });
    const { equal } = await alone([0, 0.1, 1, -0.25, -0.5, 1]);
    assert.deepEqual([...equal.wealth], [1, 2, 1.5, 0.75, 1.5]);
    assert.equal(equal.maxDrawdown, 0.625);
    const ruined = (await alone([0, 0.1, 1, -1.5, -2])).equal;
    assert.deepEqual([[...ruined.wealth], ruined.ruinedAt], [[1, 2, 0, 0], 3]);
  });

  it('lists fits that have no optimum, and holds equal weights instead', async () => {
    const { mad, equal } = await walkForward(scenarios, { riskAversion: 1e-4 }, options);
    assert.deepEqual(
      mad.failures.map(({ row, status }) => [row, status]),
      [30, 42, 54, 66].map((row) => [row, 'unbounded']),
    );
    assert.deepEqual(mad.wealth, equal.wealth);
  });

  it('refuses a window that leaves nothing to hold', () =>
    assert.rejects(walkForward(scenarios, {}, { window: 70 }), { path: ['window'] }));
});
