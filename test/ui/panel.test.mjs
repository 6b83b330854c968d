import assert from 'node:assert/strict';
import { parse } from 'jsonc-parser';
import {
  bench,
  eventually,
  isClean,
  notification,
  openNew,
  page,
  pointAtRing,
  press,
  project,
  reads,
  saveAs,
  textEditor,
  turnTo,
} from './support.mjs';

const TEXT =
  '{\n  "a": {"z": [4, 5, 1, 2], "w": [0, 6]},\n  "c": [[-7], []],\n  "flat": [1, 2, 0, 6]\n}\n';

async function hoverOver(number) {
  const hover = page.locator('.monaco-hover:visible', { hasText: 'Case' });
  await eventually(async () => {
    await page.mouse.move(0, 0);
    await textEditor().getByText(number, { exact: true }).first().hover();
    await hover.waitFor({ timeout: 3000 });
  });
  return hover;
}

describe('hover, command and panel', () => {
  it('run in an untrusted workspace', () => reads(page.locator('.statusbar'), /Restricted Mode/));

  it('lead from a hover to the answer, its conditions and its certificate', async () => {
    await openNew(' (1) 100%.json', TEXT);
    const hover = await hoverOver('5');
    await reads(
      hover,
      /Case 3: entries 1–2 were pooled.*w shrank to 50%.*λ = 1 · distance 3\.80789.*p = 4, q = 2.*z₁ = 4 < z₂ = 5/,
    );
    await hover.getByText('Inspect').click();
    await hover.waitFor({ state: 'hidden' });
    const view = await bench.view();
    await reads(
      view.locator('.answer'),
      /Case 3: entries 1–2 were pooled, the last 2 entries were pooled with ‖w‖, and w shrank to 50% of its length\..*x = \[4\.5, 4\.5, 3, 3\] u = \[0, 3\].*λ 1 Distance 3\.80789 Check ✓ passed/,
    );
    assert.match(
      await view.locator('.findings').textContent(),
      /z does not end far enough below zero.*=0 <‖w‖=6z, put in order, ends too low.*=1\.5 <‖w‖=6/,
    );
    await pointAtRing(view, 2, 4);
    await reads(view.locator('.readout').first(), /entry 3: z = 1 · x = 3 · y = 2/);
    await turnTo(view, 'Values');
    await reads(
      view.getByRole('grid'),
      /z₁ 4 4\.5 0\.5 z₂ 5 4\.5 −0\.5 z₃ 1 3 2 z₄ 2 3 1 w₁ 0 0 0 w₂ 6 3 −3/,
    );
    await turnTo(view, 'Checks');
    await reads(view.locator('table'), /(✓ holds.*){4}/);
  });

  it('replace a point from its hover', async () => {
    await openNew('.json', TEXT);
    await (await hoverOver('5')).getByText('Replace with projection').click();
    await reads(textEditor(), /"z": \[4\.5, 4\.5, 3, 3\], "w": \[0, 3\]/);
  });

  it('show a name in a hover as text', async () => {
    await openNew('.json', '{"z": [7], "w": [], "name": "[a](command:x) <b>b</b> *c*"}');
    const hover = await hoverOver('7');
    await reads(hover, /“\[a\]\(command:x\) <b>b<\/b> \*c\*”/);
    assert.deepEqual(await hover.locator('a').allInnerTexts(), ['Inspect']);
  });

  it('are right for p = 1 and q = 0', async () => {
    await project(3, 11, TEXT);
    const view = await bench.view();
    await reads(
      view.locator('.answer'),
      /Case 1: z was set to 0\..*x = \[0\] u = \[\] Distance 7 /,
    );
    await reads(view.locator('.why'), /cases 1 and 2 both hold/);
    assert.equal(await view.locator('figure:visible').count(), 1);
    for (const tab of ['Cases', 'Steps', 'Geometry', 'Checks']) {
      await turnTo(view, tab);
      await view.locator('figure').waitFor();
    }
  });

  it('project onto the dual cone', async () => {
    await project(1, 4, '[[-1, -2], [0, -6]]', 'MESOC: Project Selection onto the Dual Cone');
    const view = await bench.view();
    await reads(view.locator('h1'), /dual cone/);
    await press(view, 'Replace');
    await reads(textEditor(), /\[\[2, 1\], \[0, -3\]\]/);
  });

  it('project onto the extended cone', async () => {
    await project(1, 4, '[[1, 9, 2], [0, 6]]');
    const view = await bench.view();
    await view.getByRole('combobox', { name: 'Project onto' }).click();
    await view.getByRole('option', { name: 'the extended cone' }).click();
    await reads(
      view.locator('.answer'),
      /2 entries of z rose.*x = \[3, 9, 3\] u = \[0, 3\].*✓ passed/,
    );
  });

  it('ask for the split of a flat array, and remember it', async () => {
    await project(4, 13, TEXT);
    await page.getByPlaceholder('p', { exact: true }).fill('2');
    await reads(page.locator('.quick-input-message'), /p = 2, q = 2 · z = \[1, 2\] · w = \[0, 6\]/);
    await page.keyboard.press('Enter');
    await reads((await bench.view()).locator('.answer'), /Case 3.*x = \[3, 3\] u = \[0, 3\]/);
    await bench.command('MESOC: Project Selection');
    assert.equal(await page.getByPlaceholder('p', { exact: true }).inputValue(), '2');
    await page.keyboard.press('Escape');
  });

  it('say what to select, and offer an example', async () => {
    await project(1, 3, '{"a": "b"}');
    await reads(notification(), /Put the cursor in a point/);
    await notification().getByText('Open an Example').click();
    await page.locator('.quick-input-list').getByText('Tour', { exact: true }).click();
    await reads(textEditor(), /Rest the pointer/);
  });

  it('give the place of a fault', async () => {
    await project(1, 9, '{"z": [1,\n  1e999], "w": []}');
    await reads(notification(), /line 2, column 3: Entry 2 of z is 1e999/);
  });

  it('mark the same entry in text, plot and table, and undo from the panel', async () => {
    await project(2, 15, TEXT);
    const view = await bench.view();
    await bench.goTo(2, 21);
    await reads(view.locator('.readout').first(), /entry 3: z = 1/);
    await turnTo(view, 'Values');
    await reads(view.locator('[aria-selected=true][role=row]'), /z₃/);
    await view.getByRole('gridcell', { name: 'w₂' }).click();
    await page.keyboard.type('1\n');
    await reads(textEditor(), /"w": \[0, 1\]/);
    await page.keyboard.press('ControlOrMeta+z');
    await reads(textEditor(), /"w": \[0, 6\]/);
    await isClean();
  });

  it('follow the cursor between points and files, leave it the focus, and stop at a pin', async () => {
    await project(2, 15, TEXT);
    const view = await bench.view();
    const where = view.locator('.where');
    await reads(where, /› a$/);
    await page.keyboard.press('ArrowDown');
    await reads(where, /› c$/);
    await page.keyboard.press('ArrowUp');
    await reads(where, /› a$/);
    const other = await openNew('.json', '{"z": [-9], "w": [1]}');
    await reads(where, new RegExp(`^${other}$`));
    await reads(view.locator('h1'), /Case 1/);
    await page.keyboard.type(' ');
    await page.locator('.tab.dirty', { hasText: other }).first().waitFor();

    await press(view, 'Pin');
    await view.getByRole('button', { name: 'Unpin' }).waitFor();
    await textEditor().click();
    await openNew('.json', TEXT);
    await bench.goTo(2, 15);
    await page.waitForTimeout(500);
    await reads(where, new RegExp(`^${other}$`));
    await press(view, 'Unpin');
    await textEditor().getByText('-7').click();
    await reads(where, /› c$/);
  });

  it('have a key that VS Code uses for nothing else', async () => {
    await openNew('.json', TEXT);
    await bench.goTo(2, 15);
    await page.keyboard.press('ControlOrMeta+k');
    await page.keyboard.press('j');
    await reads((await bench.view()).locator('.where'), /› a$/);
    await bench.command('Preferences: Open Default Keyboard Shortcuts (JSON)');
    await page.locator('.view-lines', { hasText: '"command"' }).click();
    const commands = await eventually(async () => {
      for (const key of ['a', 'c']) await page.keyboard.press(`ControlOrMeta+${key}`);
      const bindings = parse(await page.evaluate(() => navigator.clipboard.readText()));
      assert.ok(bindings.length > 500);
      return bindings
        .filter(({ key }) => /^(ctrl|cmd)\+k j$/.test(key))
        .map(({ command }) => command);
    });
    assert.deepEqual(commands, ['mesoc.projectSelection']);
  });

  for (const [suffix, separator] of Object.entries({ '.csv': ',', '.tsv': '\t' })) {
    it(`open a ${suffix} table from its title button`, async () => {
      const name = await openNew(suffix, bench.read('prices.csv').replaceAll(',', separator));
      await page.getByRole('button', { name: 'Optimise Portfolio' }).click();
      await reads((await bench.view()).locator('main'), new RegExp(`${name}.* 9 assets`));
    });
  }

  it('follow the cursor through a batch, and not to a result', async () => {
    await project(1, 1, '[\n{"z": [1], "w": [3]},\n{"z": [-9], "w": [1]}\n]');
    const view = await bench.view();
    await bench.goTo(3, 9);
    await reads(view.locator('.where'), /\[1\]$/);
    await reads(view.locator('.batch'), /All \(2\)/);
    await press(view, 'Open as JSON');
    await page.locator('.view-lines', { hasText: '"case"' }).waitFor();
    await page.waitForTimeout(500);
    await reads(view.locator('.where'), /^file-.*\[1\]$/);
  });

  it('zoom to a spike among many entries', async () => {
    const z = Array.from({ length: 20_000 }, (_, i) => Number(i === 10_000));
    await project(1, 3, JSON.stringify([z, [1]]));
    const view = await bench.view('[data-painted="20000"]');
    const area = view.locator('.plot-area').first();
    await reads(view.locator('.readout').first(), /^Drag sideways/);
    await view.getByRole('button', { name: 'dual part y', pressed: false }).waitFor();
    const { x, y, width } = await area.boundingBox();
    await page.mouse.move(x + width * 0.4, y + 100);
    await page.mouse.down();
    await page.mouse.move(x + width * 0.6, y + 100, { steps: 4 });
    await page.mouse.up();
    await page.mouse.move(x + 1, y + 100);
    await reads(view.locator('.readout').first(), /entry (7,9|8,0)\d\d:/);
    await press(view, 'Reset zoom');
    await page.mouse.move(x + 1, y + 100);
    await reads(view.locator('.readout').first(), /entry \d{1,2}:/);
    await isClean();
  });

  it('show a long point in full, after its sketch', async () => {
    const z = Array.from({ length: 300_000 }, (_, i) => i % 2);
    await project(1, 3, JSON.stringify([z, []]));
    const view = await bench.view('[data-painted="300000"]');
    await reads(view.locator('.answer'), /entries 1–300,000.*Distance 273\.861 Check ✓ passed/);
  });

  it('come back after being hidden and after a reload', async () => {
    await project(2, 15, TEXT);
    await turnTo(await bench.view(), 'Values');
    await page.locator('.tab', { hasText: 'MESOC:' }).click();
    await bench.open('tour.jsonc');
    await eventually(async () => assert.equal((await bench.views()).length, 0));
    await page.locator('.tab', { hasText: 'MESOC:' }).click();
    await reads((await bench.view()).getByRole('grid'), /z₁ 4 4\.5/);
    await bench.reload();
    await reads((await bench.view()).getByRole('grid'), /z₁ 4 4\.5/);
  });

  it('save a result that is too large for a new document', async () => {
    const z = Array.from({ length: 1_500_000 }, (_, i) => Number(i % 3 === 2));
    await project(1, 3, JSON.stringify([z, []]), 'MESOC: Open Result as JSON');
    await saveAs('large.json');
    const { x } = await eventually(() => JSON.parse(bench.read('large.json')));
    assert.deepEqual([x.length, x[0].toFixed(12)], [z.length, '0.333333333333']);
  });

  it('read a file that is too large for VS Code to share', async () => {
    await openNew(
      '.json',
      `{"z": [1, 2], "w": [0, 6], "pad": [\n${`"${'x'.repeat(997)}",\n`.repeat(53_000)}""]}`,
    );
    await page.getByText('Open Anyway').click();
    await textEditor().waitFor();
    await bench.command('MESOC: Project Selection');
    await reads(notification(), /too large for VS Code to share/);
    await reads((await bench.view()).locator('.answer'), /Case 3.*λ 1 /);
  });
});
