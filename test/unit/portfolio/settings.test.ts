import assert from 'node:assert/strict';
import {
  comparePortfolios,
  frontiers,
  optimisePortfolio,
  walkForward,
} from '../../../src/portfolio';
import { near, synthetic } from './support.mjs';

const scenarios = synthetic(4, 30, 4);

describe('yearly figures', () => {
  it('wait to be told how long a period is', async () => {
    const { yearly, notes } = await optimisePortfolio(scenarios, { riskFreeRate: 0.03 });
    assert.equal(yearly, undefined);
    assert.match(notes.join(), /risk-free rate is not used/);
  });

  it('scale the mean by P and the volatility by √P', async () => {
    const alone = { assets: ['A'], returns: [[0.03], [-0.01]] };
    const results = await comparePortfolios(alone, { periodsPerYear: 4, riskFreeRate: 0.01 });
    for (const { yearly } of Object.values(results)) {
      near(yearly.expectedReturn, 0.04, 1e-15);
      near(yearly.volatility, 0.04, 1e-15);
      near(yearly.sharpe, 0.75, 1e-14);
    }
  });

  it('have no Sharpe ratio without risk', async () => {
    const cash = { assets: ['Cash'], returns: [[0.001], [0.001]] };
    assert.equal((await optimisePortfolio(cash, { periodsPerYear: 12 })).yearly.sharpe, null);
  });
});

describe('the gross exposure', () => {
  it('gets a warning only when it is extreme', async () => {
    const wild = await optimisePortfolio(scenarios, { model: 'mv', minReturn: 0.5 });
    near(
      wild.grossExposure,
      wild.weights.reduce((a, b) => a + Math.abs(b), 0),
      1e-12,
    );
    assert.match(wild.notes.join(), /gross exposure is extreme/);
    assert.deepEqual(
      (await optimisePortfolio(scenarios, { model: 'mv', minRisk: true })).notes,
      [],
    );
  });
});

describe('arguments that look like ours', () => {
  const prices = [
    [100, 20.5],
    [101, 20.1],
    [99, 20.7],
  ];
  const assets = ['A', 'B'];

  for (const solve of [optimisePortfolio, comparePortfolios, frontiers, walkForward]) {
    it(`are refused by ${solve.name}, with the right name`, async () => {
      await assert.rejects(solve(scenarios, { long_only: true }), /Use longOnly: true/);
      await assert.rejects(solve(scenarios, { allowShort: false }), /Use longOnly: true/);
      await assert.rejects(solve(scenarios, { max_weight: 0.3 }), /Use maxWeight/);
      await assert.rejects(solve(scenarios, { risk_aversion: 3 }), /Use riskAversion/);
      await assert.rejects(solve(scenarios, [0.25, 0.25, 0.25, 0.25]), /not an array/);
      await assert.rejects(solve({ assets, returns: prices }), /look like prices/);
      await assert.rejects(solve({ assets, prices }), /take no prices/);
    });
  }

  it('are refused among the options of a walk', async () => {
    await assert.rejects(walkForward(scenarios, {}, { trading_cost: 0.01 }), /Use tradingCost/);
    await assert.rejects(walkForward(scenarios, { drift: true }), /third argument/);
    await assert.rejects(walkForward(scenarios, {}, { longOnly: true }), /second argument/);
    await assert.rejects(frontiers(scenarios, {}, { maxWeight: 0.3 }), /second argument/);
  });

  it('pass where they change nothing', async () => {
    const usual = await optimisePortfolio(scenarios);
    assert.deepEqual(
      await optimisePortfolio(scenarios, { long_only: false, title: 'Mine' }),
      usual,
    );
    const vouched = { assets, returns: prices, input: 'returns' };
    assert.equal((await optimisePortfolio(vouched, { longOnly: true })).status, 'solved');
  });
});
