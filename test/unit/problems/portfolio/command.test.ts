import assert from 'node:assert/strict';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { run as runCommand } from '../../../../src/cli/commands';

const EXAMPLE = 'examples/prices.csv';

async function run(file, line = '') {
  const args = line.split(' ').filter(Boolean);
  let output;
  const code = await runCommand(['portfolio', file, ...args], {
    result: (value) => (output = value),
  });
  return { code, ...output };
}

describe('mesoc portfolio', () => {
  let folder;
  before(() => (folder = mkdtempSync(join(tmpdir(), 'mesoc-'))));
  after(() => rmSync(folder, { recursive: true }));
  const saved = (name, content) => {
    writeFileSync(join(folder, name), content);
    return join(folder, name);
  };

  it('solves the example with each model', async () => {
    for (const model of ['mesoc', 'mad', 'mv']) {
      const output = await run(EXAMPLE, `--model ${model} --last 200 --assets Gold,Banks,Bonds`);
      assert.deepEqual([output.code, output.model, output.data.returns], [0, model, 200]);
      assert.deepEqual([...output.weights.keys()], ['Gold', 'Banks', 'Bonds']);
      assert.equal(output.scenario !== undefined, model === 'mesoc');
    }
  });

  it('exits with 1 where there is no optimum', async () => {
    const unbounded = await run(EXAMPLE, '--risk-aversion 0.001');
    assert.deepEqual([unbounded.code, unbounded.status, unbounded.weights], [1, 'unbounded', null]);
    const infeasible = await run(EXAMPLE, '--min-return 1 --long-only');
    assert.deepEqual([infeasible.code, infeasible.status], [1, 'infeasible']);
  });

  it('reads UTF-16 and a legacy code page', async () => {
    const text = 'Café;B\n£10,5;20\n£11;19\n£12;21\n';
    const expected = await run(saved('plain.csv', text));
    assert.deepEqual([...expected.weights.keys()], ['Café', 'B']);
    assert.deepEqual(await run(saved('a.csv', Buffer.from(`\ufeff${text}`, 'utf16le'))), expected);
    assert.deepEqual(await run(saved('b.csv', Buffer.from(text, 'latin1'))), expected);
  });

  it("lets flags replace a file's settings", async () => {
    const returns = '[[0.01, -0.02], [-0.03, 0.01], [0.02, 0.015]]';
    const text = `{"minReturn": 1, "longOnly": true, "assets": ["A", "B"], "returns": ${returns}}`;
    const file = saved('problem.json', text);
    assert.equal((await run(file)).status, 'infeasible');
    assert.equal((await run(file, '--model mv --min-risk')).status, 'solved');
    await assert.rejects(run(file, '--input prices'), /holds returns/);
  });

  it('names the place of a fault, and the flag that settles it', async () => {
    const file = saved('percent.csv', 'A,B\n1.5,-2\n-3,1\n2,1.5');
    await assert.rejects(run(file), /percent\.csv:3:1: Row 3, column “A”.*\(--percent yes\|no\)$/);
    assert.equal((await run(file, '--percent yes')).code, 0);
    await assert.rejects(run(EXAMPLE, '--last 501'), /only 500\. \(--last N\)/);
    await assert.rejects(run(EXAMPLE, '--model mad --min-return 0'), /belong to --model mv/);
    await assert.rejects(run(EXAMPLE, '--min-risk --max-variance 1'), /not both/);
  });
});
