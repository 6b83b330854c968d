import assert from 'node:assert/strict';
import { bench, inspect, openNew, page, press, reads, saveAs, saved, turnTo } from './support.mjs';

// sales = 10 + 3·tv + 2·radio − promo, and the last row has a gap.
const TABLE = `shop,radio,sales,tv,promo,n
a,0,13,1,0,1
b,1,12,0,0,2
c,0,9,0,1,1
d,1,14,1,1,3
e,0,15,2,1,1
f,,99,0,1,1
`;

async function answer(title, item) {
  await reads(page.locator('.quick-input-title'), title);
  await page.locator('.quick-input-list .monaco-list-row', { hasText: item }).click();
}

describe('a regression', () => {
  it('is fitted to the target and the order that are picked in a CSV file', async () => {
    await openNew('.csv', TABLE);
    await bench.command('MESOC: Fit Regression over the Cone');
    await answer(/target/, 'sales');
    await answer(/in order.*\(1\)/, 'tv');
    await answer(/in order.*\(2\)/, 'radio');
    await answer(/in order.*\(3\)/, 'Done: tv, radio');
    await answer(/either sign.*\(1\)/, 'promo');
    await answer(/either sign.*\(2\)/, 'Done');
    await answer(/weighs/, 'None');
    const view = await bench.view();
    await reads(view.locator('h1'), /Solved.*misses sales by .* over 5 rows/);
    await view.getByRole('checkbox', { name: 'Intercept' }).click();
    await reads(view.locator('.answer'), /fall from 3 to 2.*u = \[.1\].*Intercept Its value 10/);
    await view.getByText('1 row left out').click();
    await reads(view.locator('.remarks'), /row 7 is left out: no value for radio/i);

    await turnTo(view, 'Columns');
    await reads(
      view.getByRole('combobox', { name: 'Target' }).locator('.selected-value'),
      /^sales/,
    );
    await press(view, 'Move up');
    await reads(view.locator('h1'), /coefficients are all/);
    await press(view, 'Remove');
    await reads(view.locator('h1'), /the ordered coefficient is.*over 6 rows/);
    await press(view, 'Remove');
    await reads(view.getByRole('alert'), /Choose the ordered columns/);
    for (const name of ['tv', 'radio']) {
      await view.getByRole('combobox', { name: 'Add to the order' }).click();
      await view.getByRole('option', { name, exact: true }).click();
      await reads(view.locator('h1'), /Solved/);
      await reads(view.getByRole('table'), new RegExp(name));
    }
    await reads(view.locator('h1'), /fall from 3 to 2/);
    await press(view, 'Save CSV');
    assert.match(await saveAs('coefficients.csv'), /x,1,tv,.*x,2,radio,.*u,1,promo,.*intercept,/s);
  });

  it('shows what it gains on held-out rows, its checks, and its description once', async () => {
    const { view } = await inspect(bench.read('signal-source.mesoc.json'));
    await reads(view.locator('h1'), /Solved.*held-out rows by 1\.88, .* misses them by 2\.51/);
    assert.equal(await view.getByText('Synthetic data').count(), 1);
    await turnTo(view, 'Fit');
    await reads(view.locator('.figures'), /Fitted against observed.*Residuals/);
    await turnTo(view, 'Checks');
    await reads(view.locator('main'), /✓ The coefficients lie in the cone.*✓ No others/);
  });

  it('writes an intercept to its file, and says what it ignores there', async () => {
    const { name, view } = await inspect(
      '{"A": [[1], [2], [3]], "b": [-8, -6, -4], "p": 1, "sample_weight": [9, 1, 1]}',
    );
    await reads(view.getByRole('alert'), /“sample_weight” is ignored/);
    await view.getByRole('checkbox', { name: 'Intercept' }).click();
    await reads(view.locator('h1'), /coefficient is 2,/);
    assert.equal(JSON.parse(await saved(name)).intercept, true);
  });
});
