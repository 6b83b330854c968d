import assert from 'node:assert/strict';
import { readFile } from 'node:fs/promises';
import { optimisePortfolio, setHighsBinary } from '../../../src/portfolio';
import { allNear, inner, moments, near, oracle, range, sum, synthetic } from './support.mjs';

const SETTINGS = [
  { model: 'mad', riskAversion: 0.1 },
  { model: 'mad', riskAversion: 2 },
  { model: 'mad', minRisk: true },
  { model: 'mv', minRisk: true },
  { model: 'mv', minReturn: 0.23 },
  { model: 'mv', minReturn: 1.7 },
  { model: 'mv', maxVariance: 0.9 },
  { model: 'mv', maxVariance: 0.003 },
].flatMap((settings) => [settings, { ...settings, longOnly: true }]);

const withRows = (scenarios, change) => ({ ...scenarios, returns: scenarios.returns.map(change) });
const base = (seed) => synthetic(seed, 24, 5, { size: 1 });

const MARKETS = {
  'ordinary returns': base,
  probabilities: (seed) => synthetic(seed, 24, 5, { size: 1, weighted: true }),
  'one asset': (seed) => synthetic(seed, 10, 1, { size: 1 }),
  'more assets than rows': (seed) => synthetic(seed, 4, 7, { size: 1 }),
  'a constant asset': (seed) => withRows(base(seed), (row) => row.with(2, 0.1)),
  'two constant assets': (seed) => withRows(base(seed), (row) => row.with(0, 0.1).with(3, 0.2)),
  'a duplicated asset': (seed) => withRows(base(seed), (row) => row.with(4, row[1])),
  'a mix of two others': (seed) =>
    withRows(base(seed), (row) => row.with(0, (row[1] + row[2]) / 2)),
  'many ties': (seed) => withRows(base(seed), (row) => row.map(Math.round)),
};

const advised = ({ reason }) => Number(/to (\S+) or (more|less)/.exec(reason)[1]);

describe('MAD and mean-variance', () => {
  for (const [name, market] of Object.entries(MARKETS)) {
    it(`agree with SCS on ${name}`, async () => {
      for (const scenarios of range(3).map(market)) {
        for (const settings of SETTINGS) {
          const ours = await optimisePortfolio(scenarios, settings);
          const peer = await oracle(scenarios, settings);
          const what = JSON.stringify(settings);
          assert.equal(ours.status, peer.status, what);
          if (!ours.weights) {
            assert.match(ours.reason, /Raise|Lower|choose long-only/);
            continue;
          }
          near(ours.objective, peer.objective, 1e-6 * (1 + Math.abs(peer.objective)), what);
          near(sum(ours.weights), 1, 1e-9, what);
          if (settings.longOnly) assert.ok(Math.min(...ours.weights) >= 0, what);
          if (market === base) allNear(ours.weights, peer.weights, 1e-4);
        }
      }
    });
  }

  it('find the same weights when returns are tiny', async () => {
    const k = 1e-5;
    const tiny = withRows(base(5), (row) => row.map((value) => k * value));
    for (const settings of SETTINGS) {
      const { minReturn, maxVariance } = settings;
      const scaled = {
        minReturn: minReturn && k * minReturn,
        maxVariance: maxVariance && k * k * maxVariance,
      };
      const expected = await optimisePortfolio(base(5), settings);
      const found = await optimisePortfolio(tiny, { ...settings, ...scaled });
      assert.equal(found.status, expected.status);
      allNear(found.weights ?? [], expected.weights ?? [], 1e-8);
    }
  });

  it('keep to the budget when a near copy allows great leverage', async () => {
    const returns = [
      [0.3, 0.3004, -0.7],
      [-1.1, -1.0995, 0.9],
    ];
    const settings = { model: 'mv', minReturn: 5 };
    const { weights } = await optimisePortfolio({ assets: ['A', 'B', 'C'], returns }, settings);
    near(sum(weights), 1, 1e-9);
  });

  it('report return, volatility and MAD by their definitions', async () => {
    const scenarios = synthetic(6, 30, 4, { weighted: true });
    const { f, r, U } = moments(scenarios);
    const result = await optimisePortfolio(scenarios, { model: 'mad' });
    const deviations = U.map((row) => inner(row, result.weights));
    near(result.expectedReturn, inner(r, result.weights), 1e-15);
    near(result.mad, inner(f, deviations.map(Math.abs)), 1e-15);
    near(result.volatility ** 2, sum(deviations.map((value, j) => f[j] * value ** 2)), 1e-15);
  });

  it('advise a setting that works, and only just', async () => {
    const scenarios = synthetic(7, 60, 6);
    for (const [settings, key, harder] of [
      [{ model: 'mad', riskAversion: 1e-3 }, 'riskAversion', 0.999],
      [{ model: 'mv', minReturn: 1, longOnly: true }, 'minReturn', 1.001],
      [{ model: 'mv', maxVariance: 1e-9 }, 'maxVariance', 0.999],
    ]) {
      const failure = await optimisePortfolio(scenarios, settings);
      const statusAt = async (value) =>
        (await optimisePortfolio(scenarios, { ...settings, [key]: value })).status;
      assert.equal(await statusAt(advised(failure)), 'solved');
      if (failure.status === 'infeasible')
        assert.deepEqual(failure.nearest, { [key]: advised(failure) });
      assert.equal(await statusAt(advised(failure) * harder), failure.status);
    }
  });

  it('say when too few rows make the risk vanish', async () => {
    for (const model of ['mad', 'mv']) {
      const { volatility, notes } = await optimisePortfolio(synthetic(8, 4, 7), {
        model,
        minRisk: true,
      });
      near(volatility, 0, 1e-9);
      assert.match(notes.join(), /7 assets and only 4 rows/);
    }
  });

  it('refuse a problem beyond their size limit', async () => {
    for (const model of ['mad', 'mv']) {
      const { status, reason } = await optimisePortfolio(synthetic(9, 3, 2001), { model });
      assert.equal(status, 'limit');
      assert.match(reason, /up to 2000 assets/);
    }
  });
});

describe('setHighsBinary', () => {
  afterEach(() => setHighsBinary(undefined));

  it('asks for the bytes on first use, and again only after a failure', async () => {
    let calls = 0;
    setHighsBinary(async () =>
      ++calls === 1 ? new Uint8Array(8) : readFile(require.resolve('highs/runtime')),
    );
    const scenarios = synthetic(1, 20, 3);
    await optimisePortfolio(scenarios, { model: 'mv' });
    assert.equal(calls, 0);
    const solve = () => optimisePortfolio(scenarios, { model: 'mad' });
    await assert.rejects(solve, WebAssembly.CompileError);
    assert.deepEqual([(await solve()).status, (await solve()).status], ['solved', 'solved']);
    assert.equal(calls, 2);
  });
});

describe('optimisePortfolio, on bad input', () => {
  const good = synthetic(1, 3, 2);
  for (const [path, scenarios, settings] of [
    [['assets', 1], { assets: ['A', 'A'] }],
    [['returns'], { returns: [[0, 0]] }],
    [['returns', 1], { returns: good.returns.with(1, [0]) }],
    [['returns', 2, 1], { returns: good.returns.with(2, [0, NaN]) }],
    [['probabilities'], { probabilities: [0.5, 0.5, 0.5] }],
    [['probabilities', 1], { probabilities: [0.6, -0.1, 0.5] }],
    [['riskAversion'], {}, { riskAversion: 0 }],
    [['scenario'], {}, { scenario: 4 }],
    [['minRisk'], {}, { minReturn: 0, minRisk: true }],
  ]) {
    it(`points at ${path.join('.')}`, () =>
      assert.rejects(optimisePortfolio({ ...good, ...scenarios }, settings), { path }));
  }
});
