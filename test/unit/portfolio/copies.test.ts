// Seeded sweeps over markets that are nearly degenerate. MESOC_TRIALS makes them longer.
import assert from 'node:assert/strict';
import { optimisePortfolio } from '../../../src/portfolio';
import { seeded } from '../../support/random.mjs';
import { inner, moments, range, sum, synthetic } from './support.mjs';

const TRIALS = Number(process.env.MESOC_TRIALS ?? 150);

/** Runs a check on markets of many shapes, and lists what it complains of. */
async function sweep(check) {
  const complaints = [];
  for (const seed of range(TRIALS)) {
    const random = seeded(5000 + seed);
    const [T, n] = [[3, 8, 30, 60][seed % 4], 1 + (seed % 5)];
    const market = synthetic(seed, T, n, { size: 0.02 });
    const withColumn = (value) => ({
      assets: [...market.assets, 'Copy'],
      returns: market.returns.map((row, j) => [...row, value(row, j)]),
    });
    const complaint = await check({ seed, random, T, n, withColumn });
    if (complaint) complaints.push(`seed ${seed}: ${complaint}`);
  }
  assert.equal(
    complaints.length,
    0,
    `${complaints.length} of ${TRIALS}\n${complaints.slice(0, 12).join('\n')}`,
  );
}

const madOf = ({ f, U }, w) => sum(U.map((row, j) => f[j] * Math.abs(inner(row, w))));

describe('nearly degenerate markets', () => {
  it('mean-variance reaches its default target beside a near copy', () =>
    sweep(async ({ seed, random, n, withColumn }) => {
      const gap = 10 ** (-5 - 10 * random());
      const scenarios = withColumn((row) => row[0] + gap * random.normal());
      const { f, r, U } = moments(scenarios);
      const result = await optimisePortfolio(scenarios, { model: 'mv', longOnly: seed % 3 === 0 });
      const ofEqual = sum(U.map((row, j) => f[j] * (sum(row) / (n + 1)) ** 2));
      if (result.status !== 'solved') return result.status;
      if (result.expectedReturn < sum(r) / (n + 1) - 1e-9) return 'misses the target';
      return result.objective > ofEqual * (1 + 1e-6) && 'is worse than equal weights';
    }));

  it('long-only MAD takes a tiny risk aversion', () =>
    sweep(async ({ seed, random, withColumn }) => {
      const scenarios = withColumn(() => 0.02 * random.normal());
      const riskAversion = 10 ** (-12 + 7 * random());
      const settings = { model: 'mad', longOnly: true, riskAversion };
      if (seed % 3 === 0) settings.maxWeight = 1;
      const { status, objective } = await optimisePortfolio(scenarios, settings);
      const data = moments(scenarios);
      const alone = data.r.map(
        (mean, i) =>
          riskAversion *
            madOf(
              data,
              data.r.map((_, k) => Number(k === i)),
            ) -
          mean,
      );
      return status === 'solved' ? objective > Math.min(...alone) + 1e-12 && 'above' : status;
    }));

  it('MAD takes an index beside its members', () =>
    sweep(async ({ seed, random, T, n, withColumn }) => {
      const digits = 4 + Math.floor(11 * random());
      const scenarios = withColumn((row) => Number((sum(row) / n).toFixed(digits)));
      const aims = [{ longOnly: true }, { minRisk: true }, { riskAversion: 5 }, { minWeight: -1 }];
      const aim = aims[Math.floor(seed / 4) % 4];
      const { status, notes } = await optimisePortfolio(scenarios, { model: 'mad', ...aim });
      // With shorts, the rounding itself may be worth ever more leverage.
      if (status === 'unbounded' && aim.riskAversion) return false;
      if (status !== 'solved') return status;
      return digits > 7 && T > n + 1 && !/replicate/.test(notes.join()) && 'has no note';
    }));

  // With shorts, the size of a copy's difference changes the weights but not the optimal value.
  for (const aim of [
    { model: 'mv', minRisk: true },
    { model: 'mv', minReturn: 0.01 },
    { model: 'mv', maxVariance: 0.002 },
    { model: 'mad', minRisk: true },
    { model: 'mad', riskAversion: 10 },
  ]) {
    it(`${JSON.stringify(aim)} finds the optimum, or says that it took an asset for a copy`, () =>
      sweep(async ({ random, T, n, withColumn }) => {
        if (T < n + 3) return false;
        const difference = range(T).map(() => 0.02 * random.normal());
        const gap = 10 ** (-2 - 10 * random());
        const solve = (size) =>
          optimisePortfolio(
            withColumn((row, j) => row[0] + size * difference[j]),
            aim,
          );
        const [plain, close] = [await solve(1), await solve(gap)];
        if (/exact copy/.test(close.notes.join())) return gap > 1e-7 && `a copy at ${gap}`;
        if (close.status !== plain.status) return `${close.status}, not ${plain.status}, at ${gap}`;
        const error = Math.abs(close.objective / plain.objective - 1);
        // Leverage magnifies the rounding of the returns themselves.
        return error > 1e-6 + 1e-14 * close.grossExposure && `off by ${error} at ${gap}`;
      }));
  }
});
