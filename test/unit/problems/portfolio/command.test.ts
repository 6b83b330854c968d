import assert from 'node:assert/strict';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import Papa from 'papaparse';
import { optimisePortfolio } from '../../../../src/portfolio';
import { optimiseTable } from '../../../../src/portfolio/optimise';
import { preparePortfolio } from '../../../../src/problems/portfolio/prepare';
import { mesoc } from '../../cli/support';

const EXAMPLE = 'examples/prices.csv';
const MODELS = ['mesoc', 'mad', 'mv'];
const ROWS = '[[0.01, -0.02, 0], [-0.03, 0.01, 0.01], [0.02, 0.015, -0.01], [0.01, 0, 0.02]]';

const run = (file, line = '') => mesoc(['portfolio', file, ...line.split(' ').filter(Boolean)]);

function json(file, line) {
  const { status, stdout } = run(file, line);
  return { code: status, ...JSON.parse(stdout) };
}

const table = (line) =>
  Papa.parse(run(EXAMPLE, `${line} --format csv`).stdout.trim(), { header: true }).data;

function refuses(file, line, message) {
  const { status, stderr } = run(file, line);
  assert.match(stderr.trim(), message);
  assert.equal(status, 2);
}

describe('mesoc portfolio', () => {
  let folder;
  before(() => (folder = mkdtempSync(join(tmpdir(), 'mesoc-'))));
  after(() => rmSync(folder, { recursive: true }));
  const saved = (name, content) => {
    writeFileSync(join(folder, name), content);
    return join(folder, name);
  };
  const withKeys = (keys) =>
    saved('problem.json', `{${keys}, "assets": ["A", "B", "C"], "returns": ${ROWS}}`);

  it('overwrites only its own copy of the returns, and solves as the library does', async () => {
    const table = preparePortfolio(readFileSync(EXAMPLE, 'utf8'), { last: 77 });
    const solve = () =>
      optimiseTable({ assets: table.reading.assets, returns: table.takeReturns() }, {});
    const first = await solve();
    assert.equal(first.status, 'solved');
    assert.deepEqual(await optimisePortfolio(table.scenarios), first);
    assert.deepEqual(await solve(), first);
    assert.deepEqual(await optimisePortfolio(table.scenarios), first);
  });

  it('refuses returns that are too small to work with', () => {
    const file = saved('tiny.csv', 'A,B\n1e-60,-2e-60\n-3e-60,1e-60\n2e-60,0\n');
    refuses(file, '--input returns', /Every return is below 1e-50/);
  });

  it('solves each model, alone and in the comparison', () => {
    const line = '--last 200 --assets Gold,Banks,Bonds --min-weight=-0.1 --max-weight 0.4';
    const comparison = json(EXAMPLE, `${line} --show comparison`);
    const rows = table(`${line} --show comparison`);
    for (const [k, model] of MODELS.entries()) {
      const { code, ...output } = json(EXAMPLE, `${line} --model ${model}`);
      assert.deepEqual([code, output.model, output.data.returns], [0, model, 200]);
      assert.deepEqual(Object.keys(output.weights), ['Gold', 'Banks', 'Bonds']);
      assert.ok(Math.max(...Object.values(output.weights)) <= 0.4);
      assert.equal(output.yearly.expectedReturn, 252 * output.expectedReturn);
      assert.deepEqual(comparison[model], output);
      assert.equal(Number(rows[k]['weight.Banks']), output.weights.Banks);
      assert.equal(Number(rows[k].sharpe), output.yearly.sharpe);
    }
  });

  it('prints the frontiers', () => {
    const line = '--show frontiers --points 4 --max-weight 0.3 --long-only --last 60';
    const frontiers = json(EXAMPLE, line);
    assert.deepEqual(
      table(line).map((row) => [row.model, Number(row.volatility), Number(row['weight.Gold'])]),
      MODELS.flatMap((model) =>
        frontiers[model].points.map((point) => [model, point.volatility, point.weights.Gold]),
      ),
    );
    assert.deepEqual([frontiers.code, frontiers.mad.points.length], [0, 4]);
  });

  it('prints a walk forward, and its wealth by date', () => {
    const line = '--long-only --last 90 --window 60 --step 10 --drift --trading-cost 0.002';
    const walk = json(EXAMPLE, `${line} --show walk-forward`);
    assert.deepEqual(walk.fits, [walk.periods[0], walk.periods[10], walk.periods[20]]);
    assert.ok(walk.drift && walk.equal.costs > 0.002);
    const [, { turnover, maxDrawdown }] = table(`${line} --show walk-forward`);
    assert.deepEqual([+turnover, +maxDrawdown], [walk.mad.turnover, walk.mad.maxDrawdown]);
    const out = join(folder, 'wealth.csv');
    run(EXAMPLE, `${line} --show wealth --out ${out}`);
    const last = [walk.data.to, ...[...MODELS, 'equal'].map((name) => walk[name].wealth[30])];
    assert.ok(readFileSync(out, 'utf8').endsWith(`\n${last}\r\n`));
  });

  it('exits with 1 where there is no optimum, and says why beside a CSV', () => {
    const unbounded = json(EXAMPLE, '--risk-aversion 0.001');
    assert.deepEqual([unbounded.code, unbounded.status, unbounded.weights], [1, 'unbounded', null]);
    for (const show of ['weights', 'comparison', 'frontiers', 'walk-forward']) {
      const { status, stderr } = run(EXAMPLE, `--max-weight 0.01 --show ${show} --format csv`);
      assert.match(stderr, /Raise the greatest weight/);
      assert.equal(status, 1);
    }
  });

  it('passes on what is suspicious in the data, whatever it shows', () => {
    const prices = [100, 101, 99, 102, 101, 100, 50.4, 50, 51, 50.5, 50.8, 51];
    const rows = prices.map((price, k) => `2024-04-${10 + k},${price},${20 + (k % 3) / 10}`);
    const file = saved('split.csv', `Date,A,B\n${rows.join('\n')}`);
    for (const show of ['weights', 'comparison', 'frontiers', 'walk-forward']) {
      assert.match(run(file, `--show ${show}`).stdout, /split/);
      assert.match(run(file, `--show ${show} --format csv`).stderr, /split/);
    }
  });

  it('takes bounds by name from a file, and places a wrong name', () => {
    const file = withKeys('"minWeight": {"A": 0.6}, "maxWeight": {"A": 0.6, "C": 0}');
    assert.deepEqual(json(file, '--min-risk').weights, { A: 0.6, B: 0.4, C: 0 });
    assert.match(json(file, '--assets A,B').notes.join(), /“C” is not in use/);
    refuses(withKeys('"maxWeight": {"D": 0.5}'), '', /json:1:21: .*"D"/);
  });

  it('reads UTF-16 and a legacy code page', () => {
    const text = 'Café;B\n£10,5;20\n£11;19\n£12;21\n';
    const expected = json(saved('plain.csv', text));
    assert.deepEqual(Object.keys(expected.weights), ['Café', 'B']);
    assert.deepEqual(json(saved('a.csv', Buffer.from(`\ufeff${text}`, 'utf16le'))), expected);
    assert.deepEqual(json(saved('b.csv', Buffer.from(text, 'latin1'))), expected);
  });

  it("lets flags replace a file's settings", () => {
    const file = withKeys('"minReturn": 1, "longOnly": true');
    assert.equal(json(file).status, 'infeasible');
    assert.equal(json(file, '--model mv --min-risk').status, 'solved');
    refuses(file, '--input prices', /holds returns/);
  });

  it('names the place of a fault, and the flag that settles it', () => {
    const file = saved('percent.csv', 'A,B\n1.5,-2\n-3,1\n2,1.5');
    refuses(file, '', /percent\.csv:3:1: Row 3, column “A”.*\(--percent yes\|no\)$/);
    assert.equal(json(file, '--percent yes').code, 0);
    refuses(EXAMPLE, '--last 501', /only 500\. \(--last N\)/);
    refuses(EXAMPLE, '--model mad --min-return 0', /belong to --model mv/);
    refuses(EXAMPLE, '--min-risk --max-variance 1', /not both/);
    refuses(EXAMPLE, '--trading-cost 0.001', /belongs to --show walk-forward/);
    refuses(EXAMPLE, '--show wealth --window 500', /from 2 to 499.*--window N/);
  });
});
