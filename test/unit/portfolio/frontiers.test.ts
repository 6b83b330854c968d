import assert from 'node:assert/strict';
import { frontiers, optimisePortfolio } from '../../../src/portfolio';
import { allNear, assertHoldable, moments, near, synthetic } from './support.mjs';

const RISKS = {
  mesoc: ({ weights }) => Math.hypot(...weights),
  mad: ({ mad }) => mad,
  mv: ({ volatility }) => volatility,
};

describe('frontiers', () => {
  const scenarios = synthetic(11, 80, 6);

  for (const bounds of [
    {},
    { longOnly: true },
    { minWeight: -0.1, maxWeight: 0.3 },
    { minWeight: { A1: 0.3 }, maxWeight: { A2: 0, A3: 0.1 } },
  ]) {
    it(`each have the least risk by their own measure, within ${JSON.stringify(bounds)}`, async () => {
      const result = await frontiers(scenarios, bounds, { points: 12 });
      const everything = Object.keys(RISKS).flatMap((model) => result[model].points);
      for (const [model, risk] of Object.entries(RISKS)) {
        const { points, reason } = result[model];
        assert.equal(reason, undefined);
        assert.equal(points.length, 12);
        const least = await optimisePortfolio(scenarios, { model, ...bounds, minRisk: true });
        allNear(points[0].weights, least.weights, 1e-9);
        const step = points[1].expectedReturn - points[0].expectedReturn;
        points.forEach((point, k) => {
          assertHoldable(point.weights, bounds);
          near(point.expectedReturn, points[0].expectedReturn + k * step, 1e-9);
          const rivals = everything.filter((other) => other.expectedReturn >= point.expectedReturn);
          assert.ok(rivals.every((other) => risk(other) >= risk(point) - 1e-9));
        });
        if (bounds.longOnly)
          near(points[11].expectedReturn, Math.max(...moments(scenarios).r), 1e-10);
      }
    });
  }

  it('shrink to one point when all expected returns are equal', async () => {
    const result = await frontiers({ ...scenarios, returns: moments(scenarios).U });
    assert.deepEqual(
      Object.keys(RISKS).map((model) => result[model].points.length),
      [1, 1, 1],
    );
  });

  it('report progress up to the total', async () => {
    const seen = [];
    await frontiers(scenarios, {}, { points: 3, onProgress: ({ done }) => seen.push(done) });
    assert.deepEqual(seen, [1, 2, 3, 4, 5, 6, 7, 8, 9]);
  });
});
