import assert from 'node:assert/strict';
import {
  bench,
  dirtyTabs,
  eventually,
  inspect,
  isClean,
  page,
  paste,
  pointAtRing,
  press,
  reads,
  saveAs,
  saved,
  turnTo,
} from './support.mjs';

const TEXT =
  '{\r\n\t// mine\r\n\t"id": 12345678901234567890,\r\n\t"z": [9.0, 8, 1e0],\r\n\t"w": [3, 4]\r\n}';

/** Lifts z₃ well above ‖w‖, and keeps hold of it. */
async function lift(view) {
  const { x, y, height } = await pointAtRing(view, 2, 3);
  await page.mouse.down();
  await page.mouse.move(x, y - height / 2, { steps: 8 });
  await reads(view.locator('h1'), /Case 2/);
}

async function drag(view) {
  await lift(view);
  await page.mouse.up();
  await dirtyTabs().first().waitFor();
}

describe('the custom editor', () => {
  it('opens by default, and a drag changes the case and one short number, as one undo step', async () => {
    const { name, view } = await inspect(TEXT);
    await reads(view.locator('h1'), /Case 3/);
    await drag(view);
    const text = await saved(name);
    assert.equal(text.replace(/8, [5-8](\.\d)?\]/, '8, 1e0]'), TEXT);
    assert.notEqual(text, TEXT);
    await view.locator('h1').click();
    await page.keyboard.press('ControlOrMeta+z');
    await reads(view.locator('h1'), /Case 3/);
    assert.equal(await saved(name), TEXT);
    await view.locator('h1').click();
    await page.keyboard.press('ControlOrMeta+Shift+z');
    await reads(view.locator('h1'), /Case 2/);
  });

  it('cancels a drag on Escape', async () => {
    const { view } = await inspect(TEXT);
    await lift(view);
    await page.keyboard.press('Escape');
    await page.mouse.up();
    await reads(view.locator('h1'), /Case 3/);
    await turnTo(view, 'Values');
    await reads(view.getByRole('grid'), /z₃ 1 3 2/);
    await isClean();
  });

  it('follows a revert and a change on disk', async () => {
    const { name, view } = await inspect(TEXT);
    await drag(view);
    await bench.command('File: Revert File');
    await reads(view.locator('h1'), /Case 3/);
    await isClean();
    bench.write(name, '{"z": [-9], "w": [1]}');
    await reads(view.locator('h1'), /Case 1/);
  });

  it('keeps two views in step', async () => {
    await inspect(TEXT);
    await bench.command('View: Split Editor Right');
    const [left, right] = await eventually(async () => {
      const views = await bench.views('h1');
      assert.equal(views.length, 2);
      return views;
    });
    await drag(right);
    await reads(left.locator('h1'), /Case 2/);
  });

  it('keeps the last good picture while the text is invalid', async () => {
    const { view } = await inspect(TEXT);
    await press(view, 'Text');
    // Versions differ in how many columns they count for a tab.
    await bench.goTo(4, 1);
    for (const key of ['End', ...Array(7).fill('ArrowLeft')]) await page.keyboard.press(key);
    await page.keyboard.type(',');
    await reads(view.getByRole('alert'), /Stale.*A comma too many.*Line 4, column 15/);
    await reads(view.locator('[inert] h1'), /Case 3/);
    await eventually(async () =>
      assert.match(await page.locator('#status\\.problems').innerText(), /^\s*1\s+0/),
    );
    await bench.goTo(1, 1);
    await press(view, 'Line 4, column 15');
    await reads(page.locator('.statusbar'), /Ln 4,/);
    await page.keyboard.press('Delete');
    await view.getByRole('alert').waitFor({ state: 'detached' });
    assert.equal(await view.locator('[inert]').count(), 0);
  });

  it('keeps unsaved changes over a reload', async () => {
    const { name, view } = await inspect(TEXT);
    await drag(view);
    // VS Code backs a change up a second after it is made.
    await page.waitForTimeout(3000);
    await bench.reload();
    await reads((await bench.view()).locator('h1'), /Case 2/);
    await dirtyTabs().waitFor();
    assert.equal(bench.read(name), TEXT);
  });

  it('works by keyboard alone', async () => {
    const { name, view } = await inspect(TEXT);
    const tabTo = (selector, key = 'Tab') =>
      eventually(async () => {
        await page.keyboard.press(key);
        assert.equal(await view.locator(`${selector}:focus`).count(), 1);
      });
    await tabTo('.plot-area');
    for (const key of ['End', ...Array(5).fill('Shift+ArrowUp')]) await page.keyboard.press(key);
    await reads(view.locator('.readout').first(), /entry 3: z = 6 /);
    await reads(view.locator('h1'), /Case 2/);
    await tabTo('vscode-panel-tab', 'Shift+Tab');
    await page.keyboard.press('ArrowRight');
    await tabTo('.grid');
    await page.keyboard.press('Home');
    await page.keyboard.type('12\n');
    await reads(view.getByRole('grid'), /z₁ 12/);
    assert.equal(await saved(name), TEXT.replace('9.0, 8, 1e0', '12, 8, 6'));
  });

  it('adds, removes, splits and pastes in the table, and refuses what is no number', async () => {
    const { name, view } = await inspect('{"z": [9, 8.0], "w": [3]}');
    await turnTo(view, 'Values');
    await press(view, 'Add to w');
    await paste('array([ 4. , -5.5, 6. ])');
    await reads(view.getByRole('grid'), /w₄ 6/);
    await press(view, 'Remove');
    await press(view, 'p − 1');
    await view.getByRole('gridcell', { name: '9', exact: true }).first().dblclick();
    await page.keyboard.type('1e999\n');
    await reads(view.getByRole('alert'), /Nothing was changed.*1e999/);
    await page.keyboard.press('Escape');
    assert.equal(await saved(name), '{"z": [9], "w": [8.0, 3, -5.5, 6]}');
  });

  it('slides ‖w‖ across the threshold, and steps through the pooling', async () => {
    const { name, view } = await inspect('{"z": [3, 5], "w": [3, 4]}');
    await turnTo(view, 'Steps');
    await press(view, 'Next');
    await reads(
      view.locator('.narration'),
      /z₁ at 3 is below z₂ at 5: pool them at their mean, 4\./,
    );
    await press(view, 'Play');
    await reads(view.locator('.narration'), /‖u‖ = 4\.33333 and the others are x: case 3/);
    await turnTo(view, 'Cases');
    await reads(view.locator('.note').first(), /w is kept \(case 2\) while ‖w‖ ≤ 4\./);
    await view.getByRole('slider').press('PageDown');
    await reads(view.locator('h1'), /Case 2/);
    assert.equal(await saved(name), '{"z": [3, 5], "w": [2.4, 3.2]}');
  });

  it('opens a Lorentz point on its cone', async () => {
    const { view } = await inspect(bench.read('lorentz.mesoc.json'));
    await reads(view.getByRole('tab', { selected: true }), /Geometry/);
    await view.locator('.solid path').first().waitFor();
  });

  it('copies x and u in full precision, and hides a series from the legend', async () => {
    const { view } = await inspect('{"z": [0, 1], "w": [1]}');
    await press(view, 'Copy');
    await view.getByRole('button', { name: 'Copied' }).waitFor();
    const { x, u } = JSON.parse(await page.evaluate(() => navigator.clipboard.readText()));
    for (const value of [...x, ...u]) assert.ok(Math.abs(value - 2 / 3) < 1e-15);
    const rings = view.locator('.chart').first().locator('[stroke="var(--input)"][d*=a]');
    assert.equal(await rings.count(), 1);
    await reads(view.locator('.readout').first(), /Drag a ring/);
    await press(view, 'input z');
    await rings.waitFor({ state: 'detached' });
    await reads(view.locator('.readout').first(), /^$/);
  });

  it('turns the cone', async () => {
    const { view } = await inspect('{"z": [1, 2], "w": [3]}');
    await turnTo(view, 'Geometry');
    const outline = () => view.locator('.solid path').first().getAttribute('d');
    const before = await outline();
    await view.locator('.solid').press('ArrowRight');
    assert.notEqual(await outline(), before);
  });

  it('shows hostile names as text, in the page and in CSV', async () => {
    const hostile = '=1+1<img src=x onerror=alert(1)>';
    const { view } = await inspect(JSON.stringify([{ name: hostile, z: [1], w: [] }]));
    await reads(view.locator('.where'), /^=1\+1<img src=x onerror=alert\(1\)>/);
    await reads(view.getByRole('grid'), /<img src=x/);
    assert.equal(await view.locator('img').count(), 0);
    await press(view, 'Save CSV');
    assert.equal((await saveAs('names.csv')).split('\r\n')[1], `1,"'${hostile}",1,,0,,z,1,1,1,0`);
  });

  it('exports JSON, SVG and PNG', async () => {
    const { view } = await inspect(TEXT);
    await press(view, 'Save JSON');
    assert.deepEqual(JSON.parse(await saveAs('out.json')).x, [9, 8, 3]);
    await press(view, 'SVG');
    assert.match(await saveAs('out.svg'), /^<svg xmlns=.*‖u‖ = 3<\/text>/s);
    await press(view, 'PNG');
    assert.match(await saveAs('out.png'), /^.PNG/);
  });

  it('lists, filters and sorts a batch with a bad point in it', async () => {
    const points = [
      '[[5], [3]]',
      '{"z": [1], "w": [3]}',
      '{"z": [NaN], "w": []}',
      '{"z": [1], "w": [9]}',
    ];
    const { view } = await inspect(`[${points.join(',\n')}]`);
    const list = view.getByRole('grid');
    await reads(view.locator('.batch'), /All \(4\) Case 2 \(1\) Case 3 \(2\) Bad \(1\)/);
    await list.getByText('✗ bad').click();
    await reads(view.getByRole('alert'), /Entry 1 of z is NaN.*Line 3, column 8/);
    await press(view, 'Case 3 (2)');
    await press(view, 'λ');
    await press(view, 'λ');
    await reads(list, /Distance \[3\] 3 0\.8 5\.65685 \[1\] 3 0\.5 1\.41421$/);
    await list.getByText('0.8').click();
    await reads(view.locator('.answer'), /λ 0\.8/);
    await reads(view.locator('.where'), /\[3\]$/);
  });

  it('completes keys from the schema', async () => {
    const { view } = await inspect('{"z": [1], "w": [], }');
    await press(view, 'Text');
    await bench.goTo(1, 21);
    await page.keyboard.type('hyp');
    await eventually(async () => {
      await page.keyboard.press('Control+Space');
      await page.locator('.suggest-widget').getByText('hyperplane').waitFor({ timeout: 3000 });
    });
  });
});
