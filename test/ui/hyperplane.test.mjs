import assert from 'node:assert/strict';
import { seeded } from '../support/random.mjs';
import {
  bench,
  dirtyTabs,
  eventually,
  inspect,
  isClean,
  page,
  press,
  reads,
  turnTo,
} from './support.mjs';

describe('the view of a hyperplane', () => {
  it('compares the two methods', async () => {
    const { view } = await inspect(bench.read('hyperplane.mesoc.json'));
    await reads(view.locator('h1'), /Solved.*x adds up to 12/);
    await turnTo(view, 'Convergence');
    await reads(view.locator('table'), /Direct solved \d+ .*Dykstra solved \d+/);
  });

  it('follows an entry while it is on the move', async () => {
    const { view } = await inspect(
      '{"z": [3, 1], "w": [], "hyperplane": {"z": [1, 1], "w": [], "offset": 4}}',
    );
    const answer = view.locator('.found');
    await reads(answer, /x = \[3, 1\]/);
    await view.locator('.plot-area').press('Home');
    await page.keyboard.down('ArrowUp');
    await reads(answer, /x = \[3\.\d+, 0\.9\d+\]/);
    await isClean();
    await page.keyboard.up('ArrowUp');
    await dirtyTabs().waitFor();
  });

  it('says why it misses the cone', async () => {
    const { view } = await inspect(
      '{"z": [1], "w": [], "hyperplane": {"z": [1], "w": [], "offset": -1}}',
    );
    await reads(view.locator('.answer'), /Infeasible.*dual cone/);
  });

  it('shows the progress of a long solve, stays usable, and cancels it', async () => {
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
