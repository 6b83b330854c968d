import assert from 'node:assert/strict';
import { frontiers, optimisePortfolio } from '../../../src/portfolio';
import { allNear, moments, near, sum, synthetic } from './support.mjs';

const RISKS = {
  mesoc: ({ weights }) => Math.hypot(...weights),
  mad: ({ mad }) => mad,
  mv: ({ volatility }) => volatility,
};

describe('frontiers', () => {
  const scenarios = synthetic(11, 80, 6);

  for (const longOnly of [false, true]) {
    it(`each have the least risk by their own measure, ${longOnly ? 'long-only' : 'with shorts'}`, async () => {
      const result = await frontiers(scenarios, { longOnly }, { points: 12 });
      const everything = Object.keys(RISKS).flatMap((model) => result[model].points);
      for (const [model, risk] of Object.entries(RISKS)) {
        const { points, reason } = result[model];
        assert.equal(reason, undefined);
        assert.equal(points.length, 12);
        const least = await optimisePortfolio(scenarios, { model, longOnly, minRisk: true });
        allNear(points[0].weights, least.weights, 1e-9);
        const step = points[1].expectedReturn - points[0].expectedReturn;
        points.forEach((point, k) => {
          near(sum(point.weights), 1, 1e-9);
          near(point.expectedReturn, points[0].expectedReturn + k * step, 1e-9);
          const rivals = everything.filter((other) => other.expectedReturn >= point.expectedReturn);
          assert.ok(rivals.every((other) => risk(other) >= risk(point) - 1e-9));
        });
        if (longOnly) near(points[11].expectedReturn, Math.max(...moments(scenarios).r), 1e-10);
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
