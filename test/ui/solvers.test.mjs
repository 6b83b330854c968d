import assert from 'node:assert/strict';
import { seeded } from '../support/random.mjs';
import { bench, eventually, inspect, page, press, reads, turnTo } from './support.mjs';

describe('the solvers’ views', () => {
  it('compare the two methods for a hyperplane', async () => {
    const { view } = await inspect(bench.read('hyperplane.mesoc.json'));
    await reads(view.locator('h1'), /Solved/);
    await turnTo(view, 'Convergence');
    await reads(view.locator('table'), /Direct solved \d+ .*Dykstra solved \d+/);
  });

  it('say why a hyperplane misses the cone', async () => {
    const { view } = await inspect(
      '{"z": [1], "w": [], "hyperplane": {"z": [1], "w": [], "offset": -1}}',
    );
    await reads(view.locator('.answer'), /Infeasible.*dual cone/);
  });

  it('show the progress of a long solve, stay usable, and cancel it', async () => {
    const random = seeded(1);
    const [z, normal] = [0, 1].map(() =>
      Array.from(random.normals(100_000), (value) => Number(value.toFixed(3))),
    );
    const { view } = await inspect(
      JSON.stringify({ z, w: [1], hyperplane: { z: normal, w: [1], offset: 50 } }),
    );
    await reads(view.locator('h1'), /Solved/);
    await turnTo(view, 'Convergence');
    await reads(view.getByRole('status'), /Iteration \d+, residual/);
    await press(view, 'Cancel');
    await reads(view.getByRole('note'), /Cancelled/);
    await press(view, 'Copy JSON');
    await eventually(async () =>
      assert.match(await page.evaluate(() => navigator.clipboard.readText()), /"status": "solved"/),
    );
  });
});
