import assert from 'node:assert/strict';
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
const figures = (view) => view.getByRole('region', { name: 'Figures' });

async function optimise(csv) {
  await openNew('.csv', csv);
  await bench.command('MESOC: Optimise Portfolio');
  return bench.view();
}

async function enter(view, name, text) {
  await view.getByRole('textbox', { name }).fill(text);
  await page.keyboard.press('Enter');
}

describe('a portfolio’s view', () => {
  it('optimises a table, follows the slider, and saves it as a problem', async () => {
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

  it('sorts the weights, takes a target in percent, and warns of a wild one', async () => {
    const view = await optimise(bench.read('prices.csv'));
    await press(view, 'MAD');
    await press(view, 'MAD');
    await reads(weights(view), /Mean-variance Bonds .* Utilities( \S+){3}$/);
    await view.getByText('Targets and limits').click();
    const least = view.getByRole('textbox', { name: /Least return/ });
    for (const [text, part, expected] of [
      ['0.07%', figures(view), /Period return \S+ \S+ 0\.0700% /],
      [
        '6',
        view.getByRole('alert'),
        /Mean-variance: The gross exposure is extreme.* \d+ times the capital/,
      ],
      ['six', view.getByRole('alert').first(), /Least return: “six” is not a finite number/],
    ]) {
      await least.fill(text);
      await page.keyboard.press('Enter');
      await reads(part, expected);
    }
  });

  it('shows frontiers, deviations and a walk forward', async () => {
    const view = await optimise(bench.read('prices.csv'));
    await turnTo(view, 'Frontiers');
    await reads(view.locator('.figures'), /Return against volatility.*Gold.*Return against MAD/);
    await turnTo(view, 'Deviations');
    await view.getByRole('textbox', { name: /Scenario j/ }).fill('7');
    await page.keyboard.press('Enter');
    await reads(view.getByRole('alert'), /j\* = 7 .* is not self-consistent/);
    await turnTo(view, 'Walk-forward');
    const outcome = view.getByRole('region', { name: 'Outcome' });
    await reads(
      outcome,
      /Drawdown( [\d.]+%){4} Turnover( [\d.]+%){3} 0\.0+% Lost to costs( 0\.0%){4}/,
    );
    await enter(view, /Periods to fit on/, '500');
    await reads(view.getByRole('alert'), /from 2 to 499/);
    await enter(view, /Periods to fit on/, '480');
    await enter(view, /Trading cost/, '0.1%');
    await view.getByRole('checkbox', { name: 'Let weights drift' }).click();
    await reads(
      view.locator('main'),
      /Lost to costs( 0\.\d+%){4}.*latest 480 periods.*drift with the prices/,
    );
  });

  it('says what was left out, and lets the user correct the reading', async () => {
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

  it('bounds the weights, offers the nearest bounds that fit, and annualises when told how', async () => {
    const returns = [
      [0.01, -0.02],
      [-0.03, 0.01],
      [0.05, 0.015],
      [0.01, 0.035],
    ];
    const { name, view } = await inspect(JSON.stringify({ assets: ['A', 'B'], returns }));
    await reads(view.locator('h1'), /returned 1\.00% a period/);
    await enter(view, /Periods a year/, '12');
    await reads(view.locator('h1'), /returned 12\.0% a year/);
    await view.getByText('Targets and limits').click();
    await enter(view, /Greatest weight/, '40');
    await reads(
      view.getByRole('alert'),
      /^Infeasible for MESOC, MAD, Mean-variance: .* less than 100%/,
    );
    await press(view, 'Use greatest weight 50%');
    await reads(weights(view), /A( 50\.0%){3} B( 50\.0%){3}/);
    assert.match(await saved(name), /"maxWeight": ?0\.5/);
    await enter(view, /Least weight/, '60');
    await reads(view.getByRole('alert'), /below its least/);
    await enter(view, /Least weight/, '');
    await reads(figures(view), /Yearly return( 12\.0%){4}/);
  });

  it('warns of suspect data above the weights', async () => {
    const prices = [100, 101, 99, 102, 101, 100, 50.4, 50, 51, 50.5, 50.8, 51];
    const rows = prices.map((price, k) => `2024-04-${10 + k},${price},${20 + (k % 3) / 10}`);
    const view = await optimise(`Date,A,B\n${rows.join('\n')}`);
    await reads(view.getByRole('alert').first(), /Check the data: .*“A”.*split/);
  });
});
