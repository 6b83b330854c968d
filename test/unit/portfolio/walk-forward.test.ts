import assert from 'node:assert/strict';
import { optimisePortfolio, walkForward } from '../../../src/portfolio';
import { allNear, inner, near, synthetic } from './support.mjs';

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
