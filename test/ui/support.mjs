// One VS Code for all the tests of this folder, in Restricted Mode, with the VSIX installed.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { cache } from '../../scripts/lib/cache.mjs';
import { eventually, Workbench } from '../../scripts/lib/workbench.mjs';

export { eventually };

export let bench;
export let page;

/** What the views have logged as errors, which includes every breach of their CSP. */
const complaints = [];
const ours = (text) => /\/dist\/editor\/|Content Security Policy/.test(text);

function watch(page) {
  page.on('pageerror', ({ stack = '' }) => ours(stack) && complaints.push(stack));
  page.on('console', (message) => {
    if (message.type() === 'error' && ours(message.text())) complaints.push(message.text());
  });
}

before(async function start() {
  this.timeout(1_200_000);
  const settings = {
    'security.workspace.trust.startupPrompt': 'never',
    'security.workspace.trust.banner': 'never',
    'files.simpleDialog.enable': true,
    'files.readonlyInclude': { '**/*.locked.*': true },
    'editor.autoClosingBrackets': 'never',
    'editor.quickSuggestions': false,
  };
  bench = await Workbench.start({ trust: true, settings, onPage: watch });
  page = bench.page;
  await bench.command('View: Toggle Primary Side Bar Visibility');
});

afterEach(async function tidy() {
  const { state, title } = this.currentTest;
  if (state === 'failed')
    await page.screenshot({ path: join(cache, `${title.replace(/\W+/g, '-')}.png`) });
  await page.mouse.up();
  await bench.closeAll();
  await bench.command('Notifications: Clear All Notifications');
});

after(async () => {
  await bench?.stop();
  assert.deepEqual(complaints, []);
});

/** Waits until the visible text of a locator matches. */
export const reads = (locator, pattern) =>
  eventually(async () =>
    assert.match((await locator.innerText({ timeout: 2000 })).replace(/\s+/g, ' '), pattern),
  );

let files = 0;

/** Writes a new file, opens it in its default editor, and returns its name. */
export async function openNew(suffix, content) {
  const name = `file-${++files}${suffix}`;
  bench.write(name, content);
  await bench.open(name);
  return name;
}

/** Opens a new *.mesoc.json, and returns its name and its view. */
export async function inspect(content) {
  const name = await openNew('.mesoc.json', content);
  return { name, view: await bench.view() };
}

/** Opens a new JSON file, and runs a command with the cursor at a place in it. */
export async function project(line, column, text, command = 'MESOC: Project Selection') {
  const name = await openNew('.json', text);
  await bench.goTo(line, column);
  await bench.command(command);
  return name;
}

export const notification = () => page.locator('.notifications-toasts');

export const tabs = (hasText) => page.locator('.tabs-container .tab', { hasText });

export const press = (view, name) =>
  view.getByRole('button', { name, exact: true }).first().click();

export const turnTo = (view, name) => view.getByRole('tab', { name, exact: true }).click();

export const textEditor = () => page.locator('.editor-instance .view-lines').first();

export const dirtyTabs = () => page.locator('.tab.dirty');

export async function isClean() {
  await eventually(async () => assert.equal(await dirtyTabs().count(), 0));
}

/** Saves the active editor's changes, and returns the file's text. */
export async function saved(name) {
  await dirtyTabs().first().waitFor();
  await bench.command('File: Save');
  await isClean();
  return bench.read(name);
}

/** Answers a save dialog with a name in the workspace, and waits for the file. */
export async function saveAs(name) {
  await bench.quickInput.waitFor();
  await eventually(async () => assert.match(await bench.quickInput.inputValue(), /project\/./));
  await bench.quickInput.fill(join(bench.folder, name));
  return eventually(async () => {
    if (await bench.quickInput.isVisible()) await page.keyboard.press('Enter');
    assert.notEqual(bench.read(name), '');
    return bench.read(name);
  });
}

/** Puts the pointer on the ring of one of so many entries in a plot, found by its cursor. */
export async function pointAtRing(view, index, entries, plot = 0) {
  const area = view.locator('.plot-area').nth(plot);
  await area.scrollIntoViewIfNeeded();
  const box = await area.boundingBox();
  const x = box.x + (box.width * (index + 0.5)) / entries;
  for (let y = box.y + 1; y < box.y + box.height; y += 8) {
    await page.mouse.move(x, y);
    if ((await area.getAttribute('class')).includes('grabs')) return { x, y, height: box.height };
  }
  assert.fail(`Entry ${index + 1} has no ring.`);
}

export async function paste(text) {
  await page.evaluate((content) => navigator.clipboard.writeText(content), text);
  await page.keyboard.press('ControlOrMeta+v');
}
