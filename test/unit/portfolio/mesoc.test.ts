import assert from 'node:assert/strict';
import { inCone } from '../../../src/cone';
import { optimisePortfolio } from '../../../src/portfolio';
import { solveScs } from '../../support/scs.mjs';
import { allNear, conicForm, inner, moments, near, range, sum, synthetic } from './support.mjs';

const smallest = (U, w) => {
  const sizes = U.map((row) => Math.abs(inner(row, w)));
  return sizes.indexOf(Math.min(...sizes));
};

describe('the MESOC model', () => {
  it('gives the point of L_{T,n} that SCS finds for the conic form', async () => {
    const statuses = new Set();
    for (const seed of range(40)) {
      const scenarios = synthetic(seed, 12, 5, { size: 1, weighted: seed % 3 === 0 });
      const [longOnly, riskAversion] = [seed % 2 === 0, [0.1, 0.3, 0.5, 1, 4][seed % 5]];
      const j = seed % 12;
      const data = moments(scenarios);
      const radius = Math.hypot(...data.U[j]);
      const peer = await solveScs(conicForm(data, radius, { riskAversion, longOnly }));
      const ours = await optimisePortfolio(scenarios, { riskAversion, longOnly, scenario: j + 1 });
      assert.equal(ours.status, peer.status);
      statuses.add(ours.status);
      if (ours.status !== 'solved') continue;
      assert.ok(inCone(ours.y, ours.u));
      near(ours.objective, peer.info.pobj, 1e-7);
      allNear([...ours.y, ...ours.u], peer.x, 1e-5);
      allNear(
        ours.weights,
        ours.u.map((entry) => entry / radius),
        1e-12,
      );
    }
    assert.deepEqual([...statuses].sort(), ['solved', 'unbounded']);
  });

  it('takes the best self-consistent j*, or else that of equal weights', async () => {
    const counts = new Set();
    for (const seed of range(120)) {
      const scenarios = synthetic(seed, 20, 4);
      const settings = { riskAversion: 0.4, longOnly: seed % 2 === 0 };
      const { U } = moments(scenarios);
      const pinned = await Promise.all(
        U.map((_, j) => optimisePortfolio(scenarios, { ...settings, scenario: j + 1 })),
      );
      const consistent = pinned.filter(({ weights }, j) => weights && smallest(U, weights) === j);
      assert.deepEqual(
        pinned.filter((result) => result.selfConsistent),
        consistent,
      );
      counts.add(Math.min(consistent.length, 2));

      const [best] = consistent.sort((a, b) => a.objective - b.objective);
      const expected = best ?? pinned[smallest(U, [1, 1, 1, 1])];
      const found = await optimisePortfolio(scenarios, settings);
      assert.equal(found.scenario, expected.scenario);
      assert.equal(found.selfConsistent, expected.selfConsistent);
      assert.deepEqual(found.weights, expected.weights);
      if (!best && found.weights)
        assert.match(found.notes.join(), /No scenario is self-consistent/);
    }
    assert.equal(counts.size, 3, 'none, one and several self-consistent scenarios all occur');
  });

  it('reports the deviations, and how many exceed y', async () => {
    const scenarios = synthetic(1, 60, 6);
    const { weights, deviations, y, bound, exceeding } = await optimisePortfolio(scenarios);
    const expected = moments(scenarios).U.map((row) => Math.abs(inner(row, weights)));
    allNear(deviations, expected, 1e-15);
    assert.deepEqual([...y], new Array(60).fill(bound));
    assert.equal(exceeding, expected.filter((value) => value > bound).length);
    assert.ok(exceeding > 0);
  });

  it('names the least risk aversion that has an optimum', async () => {
    const scenarios = synthetic(2, 40, 6);
    const { status, leastRiskAversion, reason, scenario } = await optimisePortfolio(scenarios, {
      riskAversion: 1e-3,
    });
    assert.equal(status, 'unbounded');
    const statusAt = async (riskAversion) =>
      (await optimisePortfolio(scenarios, { riskAversion, scenario })).status;
    assert.equal(await statusAt(leastRiskAversion * 0.9999), 'unbounded');
    assert.equal(await statusAt(Number(/to (\S+) or more/.exec(reason)[1])), 'solved');
  });

  it('has equal weights as its least risk', async () => {
    const { weights } = await optimisePortfolio(synthetic(3, 30, 4), { minRisk: true });
    assert.deepEqual([...weights], [0.25, 0.25, 0.25, 0.25]);
  });

  it('explains a j* that equals the expected returns', async () => {
    const returns = [
      [0.25, 0.5],
      [0, 0.25],
      [-0.25, 0],
    ];
    const scenarios = { assets: ['A', 'B'], returns };
    assert.match((await optimisePortfolio(scenarios, { scenario: 2 })).reason, /charges nothing/);
    const { weights } = await optimisePortfolio(scenarios, { scenario: 2, longOnly: true });
    assert.deepEqual([...weights], [0, 1]);
    near(sum((await optimisePortfolio(scenarios, { scenario: 1 })).weights), 1, 1e-15);
  });
});
