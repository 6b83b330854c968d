// Every tab of every example, for the gallery and for the tests that look at them all.
import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './cache.mjs';
import { eventually } from './workbench.mjs';

const EMPTY = 'empty.mesoc.json';

export const EXAMPLES = [
  ...readdirSync(join(root, 'examples')).filter((name) => name.endsWith('.mesoc.json')),
  'prices.csv',
  EMPTY,
];

/** These differ from case 3 only in their numbers, so their first tab stands for the others. */
const ALIKE = /^(case-[12]|batch|lorentz)\./;

/** Waits until nothing is being solved, and what is on show has been laid out. */
export async function settled(view) {
  await view.evaluate(async () => {
    for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
  });
  await view.locator('.progress, .waits').first().waitFor({ state: 'detached', timeout: 90_000 });
}

export async function showExample(bench, file) {
  await bench.closeAll();
  if (file === EMPTY) bench.write(file, '');
  await bench.open(file);
  if (file.endsWith('.csv')) {
    await bench.command('MESOC: Optimise Portfolio');
    await bench.view();
    // The panel takes the whole window once the table is closed.
    await bench.page.locator('.tab', { hasText: file }).first().click({ button: 'middle' });
  }
  const view = await bench.view(file === EMPTY ? 'h1' : 'vscode-panel-tab');
  await settled(view);
  return view;
}

/** Shows each tab in turn, from the one that the example opens on. */
export async function* everyView(bench, files = EXAMPLES) {
  for (const file of files) {
    const view = await showExample(bench, file);
    const others = await view.getByRole('tab', { selected: false }).allInnerTexts();
    const example = file.split('.')[0];
    yield { view, name: example, first: true };
    for (const tab of ALIKE.test(file) ? [] : others) {
      await view.getByRole('tab', { name: tab, exact: true }).click();
      await settled(view);
      yield { view, name: `${example}-${tab.toLowerCase().replace(/\W+/g, '-')}` };
    }
  }
}

/** Sizes the window so that a view is just so wide. */
export async function resize({ page }, view, width, height = 900) {
  const inner = () => view.evaluate(() => innerWidth);
  // A view lags behind its window, so the first measure of what surrounds it may be wrong.
  await eventually(async () => {
    await page.setViewportSize({
      width: width + page.viewportSize().width - (await inner()),
      height,
    });
    await eventually(async () => assert.equal(await inner(), width), 10_000);
  });
  await settled(view);
}
