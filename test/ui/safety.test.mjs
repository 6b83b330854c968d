// No text is lost or written to the wrong place, whatever happens around a view.
import assert from 'node:assert/strict';
import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import {
  bench,
  dirtyTabs,
  eventually,
  inspect,
  isClean,
  notification,
  openNew,
  page,
  paste,
  press,
  project,
  reads,
  saved,
  tabs,
  textEditor,
  turnTo,
} from './support.mjs';

const POINT = '{"z": [4, 5], "w": [3]}';
const TWO = `{\n"a": ${POINT},\n"b": {"z": [-7, -8], "w": [1]}\n}`;

/** Types over z₂, and leaves the cell open unless `keys` end it. */
async function type(view, keys) {
  await turnTo(view, 'Values');
  await view.getByRole('gridcell', { name: 'z₂' }).click();
  await page.keyboard.type(keys);
}

const shows = async (pattern) => {
  const view = await bench.view();
  await turnTo(view, 'Values');
  await reads(view.getByRole('grid'), pattern);
};

const holds = (name, text) => eventually(() => assert.equal(bench.read(name), text));

/** Whether the browser's databases hold a text. VS Code writes a view's state there every few seconds. */
const isStored = (text) =>
  page.evaluate(async (text) => {
    const done = (request) =>
      new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    for (const { name } of await indexedDB.databases()) {
      const base = await done(indexedDB.open(name));
      for (const store of base.objectStoreNames) {
        const values = await done(base.transaction(store).objectStore(store).getAll());
        if (values.some((value) => typeof value === 'string' && value.includes(text))) return true;
      }
    }
    return false;
  }, text);

describe('an edit', () => {
  it('lands in the new text after the tab was closed and the file changed on disk', async () => {
    const name = await project(2, 14, TWO);
    const view = await bench.view();
    await tabs(name).first().click({ button: 'middle' });
    const later = TWO.replace('{\n', '{"first": [1, 2, 3],\n').replace('[4,', '[40,');
    bench.write(name, later);
    await shows(/z₁ 40 /);
    await type(view, '6\n');
    await dirtyTabs().waitFor();
    await bench.command('File: Save All Files');
    await holds(name, later.replace('5', '6'));
  });

  it('stays with its point when that is deleted and comes back', async () => {
    await project(2, 14, TWO);
    const view = await bench.view();
    await page.keyboard.press('ControlOrMeta+Shift+k');
    await reads(view.getByRole('alert'), /is gone/);
    await page.waitForTimeout(500);
    await reads(view.getByRole('alert'), /is gone/);
    await page.keyboard.press('ControlOrMeta+z');
    await view.getByRole('alert').waitFor({ state: 'detached' });
    await type(view, '6\n');
    await reads(textEditor(), /"a": \{"z": \[4, 6\].*\[-7, -8\]/);
  });

  it('is not offered for a read-only file, whose result can be opened instead', async () => {
    const name = await openNew('.locked.mesoc.json', POINT);
    const view = await bench.view();
    await reads(view.locator('.read-only'), /read-only.*files\.readonlyInclude/);
    await type(view, '6\n');
    await bench.command('MESOC: Replace Selection with Its Projection');
    await notification().getByRole('button', { name: 'Open Result' }).click();
    await reads(textEditor(), /"x": \[\s*4\.5, 4\.5\s*\]/);
    assert.equal(await page.locator('.tab.dirty', { hasText: name }).count(), 0);
  });

  it('is not offered for a file whose permissions forbid it', async () => {
    bench.write('fixed.mesoc.json', POINT);
    chmodSync(join(bench.folder, 'fixed.mesoc.json'), 0o444);
    await bench.open('fixed.mesoc.json');
    await reads((await bench.view()).locator('.read-only'), /read-only.*permissions/);
  });

  it('is not offered on the old side of a comparison, which shows differences', async () => {
    bench.write('new.mesoc.json', POINT.replace('5', '6'));
    await inspect(POINT);
    await bench.command('File: Compare Active File With...');
    await page.getByPlaceholder(/Search files/).waitFor();
    await bench.pick(join(bench.folder, 'new.mesoc.json'), 'new.mesoc.json');
    await page.locator('.monaco-diff-editor .char-insert').first().waitFor();
    await page.locator('.monaco-diff-editor .original .view-line').first().click();
    await bench.command('MESOC: Project Selection');
    await reads((await bench.view()).locator('.read-only'), /old side of a comparison/);
  });
});

describe('a value that is still being typed', () => {
  const TYPED = POINT.replace('5', '61');

  it('is saved by Ctrl+S in the custom editor', async () => {
    const { name, view } = await inspect(POINT);
    await type(view, '61');
    await page.keyboard.press('ControlOrMeta+s');
    await holds(name, TYPED);
    await isClean();
  });

  it('is saved by Ctrl+S in the panel, and kept when that is closed', async () => {
    const name = await project(1, 9, POINT);
    await type(await bench.view(), '61');
    await page.keyboard.press('ControlOrMeta+s');
    await holds(name, TYPED);
    await page.keyboard.type('2');
    await page.keyboard.press('ControlOrMeta+w');
    await reads(textEditor(), /\[4, 612\]/);
  });

  it('is kept when the custom editor is hidden or closed', async () => {
    const { name, view } = await inspect(POINT);
    await type(view, '61');
    await openNew('.txt', '');
    await tabs(name).click();
    assert.equal(await saved(name), TYPED);
    await type(await bench.view(), '7');
    await page.keyboard.press('ControlOrMeta+w');
    await dirtyTabs().waitFor();
    await bench.command('File: Save All Files');
    await holds(name, POINT.replace('5', '7'));
  });

  it('is kept when the window is reloaded', async () => {
    const { name, view } = await inspect(POINT);
    await type(view, '61');
    await eventually(async () => assert.ok(await isStored('[61]')));
    await page.reload();
    await bench.loaded();
    await shows(/z₂ 61 /);
    assert.equal(await saved(name), TYPED);
  });
});

describe('an untitled document', () => {
  it('keeps its text in the inspector, and its edits as text', async () => {
    await bench.command('File: New Untitled Text File');
    await bench.command('Change Language Mode');
    await page.getByPlaceholder('Select Language Mode').waitFor();
    await bench.pick('(json)');
    await textEditor().click();
    await paste(POINT);
    await bench.command('MESOC: Open in Inspector');
    const view = await bench.view();
    await type(view, '6\n');
    await press(view, 'Text');
    await reads(textEditor(), /^\{"z": \[4, 6\], "w": \[3\]\}$/);
  });

  it('is filled by a card of New Problem', async () => {
    await bench.command('MESOC: New Problem');
    const view = await bench.view();
    await view.getByText('Case 1: w vanishes').click();
    await reads(view.locator('h1'), /Case 1/);
  });

  it('holds an example, on the tab that shows its point', async () => {
    for (const [title, name, tab] of [
      ['Case 3: w shrinks', 'meet', /Plot/],
      ['The Lorentz cone', 'Lorentz', /Geometry/],
    ]) {
      await bench.command('MESOC: Open Example');
      await page.locator('.quick-input-title', { hasText: 'MESOC examples' }).waitFor();
      await bench.pick(title, title);
      const view = await bench.view(`.where:has-text("${name}")`);
      await reads(view.getByRole('tab', { selected: true }), tab);
      await turnTo(view, 'Checks');
    }
  });
});

describe('a problem file', () => {
  it('goes to its text and back in one tab, and keeps unsaved changes', async () => {
    const { name } = await inspect(POINT);
    await page.getByRole('button', { name: 'Show as Text' }).click();
    await reads(textEditor(), /\[4, 5\]/);
    await eventually(async () => assert.equal(await tabs().count(), 1));
    await page.getByRole('button', { name: 'Open in Inspector' }).click();
    const view = await bench.view();
    await eventually(async () => assert.equal(await tabs().count(), 1));
    await type(view, '6');
    await page.getByRole('button', { name: 'Show as Text' }).click();
    await reads(textEditor(), /\[4, 6\]/);
    // Older versions cannot close a tab with unsaved changes without asking about them.
    const expected = Number(bench.server.version.split('.')[1]) >= 139 ? 1 : 2;
    await eventually(async () => assert.equal(await tabs().count(), expected));
    assert.equal(await saved(name), POINT.replace('5', '6'));
  });

  it('of 58 MB opens read-only, and says why', async () => {
    const padding = `"${'x'.repeat(997)}",\n`.repeat(58_000);
    await openNew('.mesoc.json', `{"z": [1, 2], "w": [0, 6], "pad": [\n${padding}""]}`);
    const view = await bench.view('h1', 90_000);
    await reads(view.locator('h1'), /Case 3/);
    await reads(view.locator('.read-only'), /over 50 MB/);
    assert.equal(await tabs().count(), 1);
  });
});
