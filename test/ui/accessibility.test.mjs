import assert from 'node:assert/strict';
import axe from 'axe-core';
import { everyView } from '../../scripts/lib/views.mjs';
import { THEMES } from '../../scripts/lib/workbench.mjs';
import { bench } from './support.mjs';

async function violations(view) {
  await view.evaluate(() =>
    document.querySelectorAll('details').forEach((one) => (one.open = true)),
  );
  await view.evaluate(`globalThis.axe || (() => { ${axe.source} })(); undefined`);
  const { violations } = await view.evaluate(() => globalThis.axe.run());
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) =>
      nodes.map(({ target, failureSummary }) => `${id} at ${target}: ${failureSummary}`),
    );
}

describe('axe-core', () => {
  for (const theme of Object.keys(THEMES)) {
    it(`finds no serious violation in any view, in the ${theme} theme`, async function () {
      this.timeout(900_000);
      await bench.useTheme(theme);
      const found = [];
      for await (const { view } of everyView(bench)) found.push(...(await violations(view)));
      assert.deepEqual([...new Set(found)], []);
    });
  }
});
