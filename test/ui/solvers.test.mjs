import assert from 'node:assert/strict';
import { seeded } from '../support/random.mjs';
import {
  bench,
  eventually,
  inspect,
  openNew,
  page,
  press,
  reads,
  saveAs,
  saved,
  turnTo,
} from './support.mjs';

const weights = (view) => view.getByRole('region', { name: 'Weights' });

async function optimise(csv) {
  await openNew('.csv', csv);
  await bench.command('MESOC: Optimise Portfolio');
  return bench.view();
}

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

  it('optimise a table, follow the slider, and save it as a problem', async () => {
    const view = await optimise(bench.read('prices.csv'));
    await reads(view.locator('h1'), /9 assets over 500 periods/);
    await reads(weights(view), /Bonds( −?\d+\.\d%){3}/);
    const before = await weights(view).innerText();
    await view.getByRole('slider').press('PageDown');
    await eventually(async () => assert.notEqual(await weights(view).innerText(), before));
    await view.getByRole('checkbox', { name: 'Long only' }).click();
    await reads(weights(view), /^Asset MESOC MAD Mean-variance( \w+( \d+\.\d%){3}){9}$/);
    const after = await weights(view).innerText();

    await press(view, 'Save CSV');
    assert.match(
      await saveAs('weights.csv'),
      /^asset,MESOC,MAD,mean-variance\r\nSoftware,0\.\d{10}/,
    );
    await press(view, 'Save problem');
    assert.match(await saveAs('kept.mesoc.json'), /"riskAversion": 0\.4,\s+"longOnly": true/);
    await page.locator('.tab.active', { hasText: 'kept.mesoc.json' }).waitFor();
    const kept = await bench.view('.where:has-text("kept")');
    await eventually(async () => assert.equal(await weights(kept).innerText(), after));
    await kept.getByRole('checkbox', { name: 'Long only' }).click();
    assert.doesNotMatch(await saved('kept.mesoc.json'), /longOnly/);
  });

  it('sort the weights, take a target in percent, and warn of a wild one', async () => {
    const view = await optimise(bench.read('prices.csv'));
    await press(view, 'MAD');
    await press(view, 'MAD');
    await reads(weights(view), /Mean-variance Bonds .* Utilities( \S+){3}$/);
    await view.getByText('Targets and limits').click();
    const least = view.getByRole('textbox', { name: /Least return/ });
    for (const [text, part, expected] of [
      ['0.07%', view.getByRole('region', { name: 'Per period' }), /Mean-variance 0\.07% /],
      [
        '6',
        view.getByRole('alert'),
        /Mean-variance: its positions add up to \d+ times the capital/,
      ],
      ['six', view.getByRole('alert').first(), /Least return: “six” is not a finite number/],
    ]) {
      await least.fill(text);
      await page.keyboard.press('Enter');
      await reads(part, expected);
    }
  });

  it('show frontiers, deviations and a walk forward', async () => {
    const view = await optimise(bench.read('prices.csv'));
    await turnTo(view, 'Frontiers');
    await reads(view.locator('.figures'), /Return against volatility.*Gold.*Return against MAD/);
    await turnTo(view, 'Deviations');
    await view.getByRole('textbox', { name: /Scenario j/ }).fill('7');
    await page.keyboard.press('Enter');
    await reads(view.getByRole('alert'), /j\* = 7 .* is not self-consistent/);
    await turnTo(view, 'Walk-forward');
    await reads(view.locator('table'), /Equal weights( −?[\d.]+%){5}/);
  });

  it('say what was left out, and let the user correct the reading', async () => {
    const rows = [
      '01/02/2024;10;20;1',
      '02/02/2024;11;NA;2',
      '03/02/2024;12;21;x',
      '04/02/2024;11;23;1',
      '05/02/2024;13;22;2',
      '06/02/2024;12;24;1',
    ];
    const view = await optimise(['Date;<b>A</b>;B;C', ...rows].join('\n'));
    await reads(view.locator('main'), /need attention/);
    await view.getByRole('combobox', { name: 'Date order' }).click();
    await view.getByRole('option', { name: 'Day first' }).click();
    await reads(view.getByRole('alert').first(), /Row 4, column “C”/);
    await view.getByRole('checkbox', { name: 'C', exact: true }).click();
    await reads(view.locator('details').last(), /Read as prices.*2 rows.* left out/);
    await reads(weights(view), /<b>A<\/b>/);
  });
});
