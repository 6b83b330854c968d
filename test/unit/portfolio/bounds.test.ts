import assert from 'node:assert/strict';
import {
  comparePortfolios,
  frontiers,
  optimisePortfolio,
  walkForward,
} from '../../../src/portfolio';
import { seeded } from '../../support/random.mjs';
import { solveScs } from '../../support/scs.mjs';
import { assertHoldable, conicForm, moments, near, oracle, range, synthetic } from './support.mjs';

const TRIALS = Number(process.env.MESOC_TRIALS ?? 24);
const MODELS = ['mesoc', 'mad', 'mv'];

/** Bounds of every sort, on a grid so that they often tie or add up to exactly 1. */
function someBounds(random, assets) {
  const pick = (choices) => choices[Math.floor(random() * choices.length)];
  const byName = (choices) =>
    Object.fromEntries(assets.filter(() => random() < 0.7).map((name) => [name, pick(choices)]));
  const [low, high] = [
    [-0.5, -0.1, 0, 0.1, 0.2],
    [0.2, 0.25, 0.5, 1],
  ];
  return {
    minWeight: pick([undefined, pick(low), byName(low)]),
    maxWeight: pick([undefined, pick(high), byName(high)]),
    longOnly: random() < 0.25,
  };
}

async function peerOf(scenarios, settings) {
  if (settings.model !== 'mesoc') return oracle(scenarios, settings);
  const data = moments(scenarios);
  const radius = Math.hypot(...data.U[settings.scenario - 1]);
  const { status, info } = await solveScs(conicForm(data, radius, settings));
  return { status, objective: info.pobj };
}

describe('bounds on the weights', () => {
  it('give the optimum that SCS finds, in every model', async () => {
    const statuses = new Set();
    for (const seed of range(TRIALS)) {
      const random = seeded(1000 + seed);
      const scenarios = synthetic(seed, seed % 6 ? 16 : 4, 4 + (seed % 3), { size: 1 });
      if (seed % 4 === 1) scenarios.returns.forEach((row) => (row[2] = row[0]));
      if (seed % 7 === 2) scenarios.returns.forEach((row) => (row[1] = 0.1));
      const bounds = someBounds(random, scenarios.assets);
      for (const aim of [
        { model: 'mesoc', scenario: 2, riskAversion: 0.02 },
        { model: 'mesoc', scenario: 3, riskAversion: 0.7 },
        { model: 'mad', riskAversion: 0.2 },
        { model: 'mad', minRisk: true },
        { model: 'mv', minRisk: true },
        { model: 'mv', minReturn: 0.31 },
        { model: 'mv', maxVariance: 0.6 },
      ]) {
        const settings = { ...aim, ...bounds };
        const what = `seed ${seed}, ${JSON.stringify(settings)}`;
        const ours = await optimisePortfolio(scenarios, settings);
        const peer = await peerOf(scenarios, settings);
        statuses.add(ours.status);
        // Once in some thousand problems SCS gives up.
        if (peer.status === 'failed') continue;
        assert.equal(ours.status, peer.status, what);
        if (!ours.weights) continue;
        assertHoldable(ours.weights, settings);
        near(ours.objective, peer.objective, 1e-6 * (1 + Math.abs(peer.objective)), what);
      }
    }
    assert.deepEqual([...statuses].sort(), ['infeasible', 'solved', 'unbounded']);
  });

  const scenarios = synthetic(3, 40, 3);

  for (const [bounds, reason, nearest] of [
    [{ maxWeight: 0.3 }, /Raise the greatest weight to 0.333334/, { maxWeight: 1 / 3 }],
    [{ minWeight: 0.4 }, /Lower the least weight to 0.333333/, { minWeight: 1 / 3 }],
    [
      { maxWeight: { A1: 0.125, A2: 0.125, A3: 0.375 } },
      /A1 0.25, A2 0.25, A3 0.5/,
      { maxWeight: { A1: 0.25, A2: 0.25, A3: 0.5 } },
    ],
    [
      { minWeight: { A1: 0.75, A2: 0.75 }, longOnly: true },
      /A1 0.5, A2 0.5, A3 0/,
      { minWeight: { A1: 0.5, A2: 0.5, A3: 0 } },
    ],
  ]) {
    it(`are infeasible as ${JSON.stringify(bounds)}, and name the nearest that are not`, async () => {
      const refused = await comparePortfolios(scenarios, bounds);
      const mended = await comparePortfolios(scenarios, { ...bounds, ...nearest });
      const [lines, walk] = [
        await frontiers(scenarios, bounds),
        await walkForward(scenarios, bounds),
      ];
      for (const model of MODELS) {
        assert.equal(refused[model].status, 'infeasible');
        assert.match(refused[model].reason, reason);
        assert.deepEqual(refused[model].nearest, nearest);
        assertHoldable(mended[model].weights, { ...bounds, ...nearest });
        assert.deepEqual([lines[model].status, lines[model].points], ['infeasible', []]);
        assert.equal(walk[model].failures.length, walk.fits.length);
      }
    });
  }

  it('are refused for an unknown asset, or the wrong way round', async () => {
    const refused = (bounds, path) =>
      assert.rejects(optimisePortfolio(scenarios, bounds), { path });
    await refused({ maxWeight: { Gold: 0.5 } }, ['maxWeight', 'Gold']);
    await refused({ minWeight: 0.2, maxWeight: { A2: 0.1 } }, ['maxWeight', 'A2']);
    await refused({ maxWeight: [0.5, 0.5, 0.5] }, ['maxWeight']);
    await refused({ minWeight: NaN }, ['minWeight']);
  });
});
