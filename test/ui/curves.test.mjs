import assert from 'node:assert/strict';
import { bench, eventually, inspect, openNew, page, press, reads } from './support.mjs';
import { saveAs, saved, turnTo } from './support.mjs';

const field = (view, name) => view.getByRole('textbox', { name });

async function enter(view, name, text) {
  await field(view, name).fill(text);
  await field(view, name).press('Enter');
}

async function choose(view, name, option) {
  await view.getByRole('combobox', { name, exact: true }).click();
  await view.getByRole('option', { name: option, exact: true }).click();
}

describe('a monotone curve', () => {
  it('is fitted to the suggested columns of a CSV file, with dates, weights and a gap', async () => {
    await openNew(
      '.csv',
      'id,n,date,sales\n1,1,2024-01-03,5\n2,2,2024-01-01,1\n3,1,2024-01-02,\n4,3,2024-01-04,1\n',
    );
    await bench.command('MESOC: Fit Monotone Curve');
    for (const [title, guess] of [
      [/is x/, /^date/],
      [/is y/, /^sales/],
      [/weighs/, /^n/],
    ]) {
      await reads(page.locator('.quick-input-title'), title);
      await reads(page.locator('.quick-input-list .monaco-list-row.focused'), guess);
      await page.keyboard.press('Enter');
    }
    const view = await bench.view();
    await reads(view.locator('h1'), /Over time, the mean of sales rises from 1 to 2\./);
    await field(view, 'Predict at').fill('2024-01-02');
    await reads(view.locator('output'), /sales = 1\.5$/);
    await view.getByText(/weighted by n, with 1 row left out/).click();
    await reads(view.locator('.remarks'), /row 4 is left out: no value for sales/i);
    await reads(view.getByRole('combobox', { name: 'Weights' }).locator('.selected-value'), /^n$/);
    await choose(view, 'Weights', 'None');
    await reads(view.locator('h1'), /from 1 to 3\./);
    await turnTo(view, 'Blocks');
    await reads(view.getByRole('grid'), /2024-01-03 2024-01-04 2 3/);
    await press(view, 'Save CSV');
    assert.match(await saveAs('fit.csv'), /^row,date,sales,fitted\s+2,2024-01-03,5,3\s/);
  });

  it('is fitted to one selection or two in source code, which it leaves as it was', async () => {
    await openNew('.py', 'dose = np.array([30, 10, 20, 40])\nalive = [4, 9, 2, 1]\n');
    await bench.goTo(2, 9);
    await page.keyboard.press('Shift+End');
    await bench.command('MESOC: Fit Monotone Curve');
    let view = await bench.view();
    await reads(view.locator('h1'), /position grows.* does not rise: the curve is level at 4\./);

    await bench.command('View: Focus First Editor Group');
    await bench.goTo(1, 8);
    await bench.command('Add Cursor Below');
    await page.keyboard.press('Shift+End');
    await bench.command('MESOC: Fit Monotone Curve');
    view = await bench.view();
    await reads(view.locator('h1'), /x grows.* does not rise/);
    await press(view, 'Fit a falling curve');
    await reads(view.locator('h1'), /falls from 9 to 1\./);
    await view.getByText('Read y against x').click();
    await choose(view, 'x', 'Second selection');
    await reads(view.locator('h1'), /falls from 40 to 10\./);
    assert.equal(await page.locator('.tab.dirty').count(), 0);
  });

  it('writes its direction and quantile to a problem file', async () => {
    const { name, view } = await inspect('{"x": [1, 2, 3, 4], "y": [9, 2, 30, 1]}');
    await choose(view, 'Direction', 'Falling');
    await enter(view, 'Quantile', '1');
    await reads(view.getByRole('alert'), /above 0 and below 1/);
    await enter(view, 'Quantile', '0.5');
    await reads(view.locator('h1'), /the median of y falls from 9 to 1\./);
    const { increasing, quantile } = JSON.parse(await saved(name));
    assert.deepEqual([increasing, quantile], [false, 0.5]);
    await press(view, 'Copy JSON');
    await eventually(async () => {
      const copied = await page.evaluate(() => navigator.clipboard.readText());
      assert.deepEqual(JSON.parse(copied).fitted, [9, 2, 2, 1]);
    });
  });

  it('is fitted to a data frame in JSON, which it leaves as it was', async () => {
    await openNew('.json', '[{"dose": 1, "a": 5, "b": 1}, {"dose": 2, "a": 7, "b": 3}]');
    await bench.command('MESOC: Fit Monotone Curve');
    const view = await bench.view();
    await reads(view.locator('h1'), /dose grows, the mean of a rises from 5 to 7\./);
    await view.getByText('Read a against dose').click();
    await choose(view, 'y', 'b');
    await choose(view, 'Direction', 'Falling');
    await reads(view.locator('h1'), /b does not fall: the curve is level at 2\./);
    assert.equal(await page.locator('.tab.dirty').count(), 0);
  });

  it('is a reliability diagram for outcomes of 0 and 1', async () => {
    const { view } = await inspect('{"x": [0, 0.2, 0.6, 1], "y": [0, 1, 0, 1]}');
    await reads(view.locator('h1'), /Brier score from 0\.25 to 0\.125, in-sample/);
    await reads(view.locator('figcaption'), /Reliability diagram.*perfect calibration/);
  });
});
