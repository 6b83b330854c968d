import assert from 'node:assert/strict';
import { denseProgramme } from '../bench/programmes/problem.mjs';
import { bench, inspect, press, reads, saveAs, turnTo } from './support.mjs';

const table = (view, name) => view.getByRole('region', { name, exact: true });

describe('a programme', () => {
  it('says which constraints bind and what each costs, and saves that', async () => {
    const { view } = await inspect(bench.read('budget.mesoc.json'));
    await reads(view.locator('h1'), /Solved: the least cost is −310, and 4 of 5 constraints bind/);
    await reads(view.locator('.chart'), /Schools.*Park/);
    await reads(table(view, 'Constraints'), /budget ≤ 100 100 Upper −2\.25 .*builders ≤ 70 56 – 0/);
    await turnTo(view, 'Values');
    await reads(view.getByRole('grid'), /x₂ Clinic 25/);
    await press(view, 'Save CSV');
    assert.match(await saveAs('budget.csv'), /constraint,,2,clinic staff,/);
  });

  it('names the constraints in conflict, as text', async () => {
    const text = bench.read('budget.mesoc.json').replace('"atMost": 100', '"atMost": 30');
    const { view } = await inspect(text.replace('promised park', '<b>park</b>'));
    await reads(view.locator('h1'), /Infeasible: .* meets "budget" and "<b>park<\/b>" together/);
    const names = await table(view, 'Constraints in conflict')
      .getByRole('rowheader')
      .allInnerTexts();
    assert.deepEqual(names, ['budget', '<b>park</b>']);
  });

  it('plots each cone, with the ray along which the cost falls for ever', async () => {
    const cones = [
      { p: 2, q: 1, name: 'Ranked' },
      { type: 'free', n: 1 },
    ];
    const { view } = await inspect(JSON.stringify({ cones, cost: [1, 1, 0, 1] }));
    await reads(view.locator('h1'), /Unbounded: the cost has no least value/);
    const captions = await view.locator('figcaption').allInnerTexts();
    assert.match(captions.join(' '), /Ranked · Ordered.*Ranked · Norm part.*Cone 2 · Free.*ray/s);
  });

  it('shows the progress of a long solve, and cancels it', async () => {
    const short = (_, value) =>
      value instanceof Float64Array ? Array.from(value, (entry) => +entry.toFixed(3)) : value;
    const { view } = await inspect(JSON.stringify(denseProgramme(1000, 20, 600, 'cost'), short));
    await reads(view.getByRole('status'), /Iteration \d+, residual/);
    await press(view, 'Cancel');
    await reads(view.getByRole('note'), /Cancelled/);
    await press(view, 'Solve again');
    await reads(view.getByRole('status'), /Iteration \d+, residual/);
  });
});
