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
    const frame = await frameWith('The first minute');
    await frame.locator('pre', { hasText: 'answer x' }).waitFor();
    // Recent versions show no image that is not on the web, and follow no relative link.
    assert.equal(await frame.locator('img, a:not([href^="#"], [href^="https:"])').count(), 0);
    await bench.command('View: Toggle Primary Side Bar Visibility');
  });

  it('the manual opens, and its links lead to its pages', async () => {
    await bench.command('MESOC: Open Manual');
    const contents = await frameWith('MESOC manual');
    await contents.locator('a[href$="mathematics.md"]').first().click();
    await frameWith(/^Mathematics/);
  });
});
