import assert from 'node:assert/strict';
import axe from 'axe-core';
import { THEMES } from '../../scripts/lib/workbench.mjs';
import { bench, inspect } from './support.mjs';

const EXAMPLES = ['lorentz', 'batch', 'hyperplane', 'signal-source'].map(
  (name) => `${name}.mesoc.json`,
);

async function violations(view) {
  await view.waitForFunction(() => !document.querySelector('.progress, .waits'));
  await view.evaluate(`globalThis.axe || (() => { ${axe.source} })(); undefined`);
  const { violations } = await view.evaluate(() => globalThis.axe.run());
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) =>
      nodes.map(({ target, failureSummary }) => `${id} at ${target}: ${failureSummary}`),
    );
}

async function violationsInTabs(view) {
  const found = [];
  await view.getByRole('tab').first().waitFor();
  for (const tab of await view.getByRole('tab').all()) {
    await tab.click();
    found.push(...(await violations(view)));
  }
  return found;
}

describe('axe-core', () => {
  for (const theme of Object.keys(THEMES)) {
    it(`finds no serious violation in any view, in the ${theme} theme`, async () => {
      await bench.useTheme(theme);
      const found = await violations((await inspect('')).view);
      for (const name of EXAMPLES) {
        await bench.closeAll();
        await bench.open(name);
        found.push(...(await violationsInTabs(await bench.view())));
      }
      await bench.closeAll();
      await bench.open('prices.csv');
      await bench.command('MESOC: Optimise Portfolio');
      const view = await bench.view('summary');
      await view.locator('summary').click();
      found.push(...(await violationsInTabs(view)));
      assert.deepEqual([...new Set(found)], []);
    });
  }
});
