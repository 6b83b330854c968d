import assert from 'node:assert/strict';
import { bench, eventually, page } from './support.mjs';

/** The frame that has this heading. */
const frameWith = (name) =>
  eventually(async () => {
    for (const frame of page.frames()) {
      if (await frame.getByRole('heading', { name }).first().isVisible()) return frame;
    }
    throw new Error(`No page has the heading ${name}.`);
  }, 60_000);

describe('for someone who has just installed it', () => {
  it("the extension's page shows its picture", async () => {
    await bench.command('Extensions: Show Installed Extensions');
    await page.locator('.extension-list-item', { hasText: 'MESOC' }).first().click();
    const picture = (await frameWith('The first minute')).getByRole('img');
    await eventually(async () => assert.ok(await picture.evaluate((img) => img.naturalWidth > 0)));
    await bench.command('View: Toggle Primary Side Bar Visibility');
  });

  it('the manual opens, and its links lead to its pages', async () => {
    await bench.command('MESOC: Open Manual');
    const contents = await frameWith('MESOC manual');
    await contents.locator('a[href$="mathematics.md"]').first().click();
    await frameWith(/^Mathematics/);
  });
});
