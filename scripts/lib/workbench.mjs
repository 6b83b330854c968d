// The installed extension in a real VS Code, driven as a user would: for tests, pictures and timing.
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { launchBrowser, openWorkbench } from './browser.mjs';
import { root } from './cache.mjs';
import { QUIET, startServer } from './server.mjs';

export const THEMES = {
  light: ['Light Modern', 'vs'],
  dark: ['Dark Modern', 'vs-dark'],
  contrast: ['Dark High Contrast', 'hc-black'],
};

/** Long enough for a busy machine. A test that passes never waits for it. */
const TIMEOUT = 60_000;

/** Repeats a check until it stops throwing, and returns what it then returns. */
export async function eventually(check, timeout = TIMEOUT) {
  for (const deadline = Date.now() + timeout; ; await pause(50)) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}

/** A user cannot scroll the window itself, but a retried click does, and leaves it askew. */
function pinWindow() {
  const undo = ({ target }) => {
    if (target.querySelector('.statusbar')) (target.scrollingElement ?? target).scrollTo(0, 0);
  };
  document.addEventListener('scroll', undo, true);
}

export class Workbench {
  /** Starts VS Code with mesoc.vsix on a new folder that holds the examples and `files`. */
  static async start({
    files = {},
    settings = {},
    keybindings = [],
    trust = false,
    ...pageOptions
  } = {}) {
    const bench = new Workbench();
    bench.home = mkdtempSync(join(tmpdir(), 'mesoc-'));
    bench.folder = join(bench.home, 'project');
    mkdirSync(bench.folder);
    cpSync(join(root, 'examples'), bench.folder, { recursive: true });
    for (const [name, content] of Object.entries(files)) bench.write(name, content);
    const all = { ...QUIET, 'files.autoSave': 'off', ...settings };
    const user = join(bench.home, 'data', 'User');
    mkdirSync(user, { recursive: true });
    writeFileSync(join(user, 'keybindings.json'), JSON.stringify(keybindings));
    const vsix = join(root, 'mesoc.vsix');
    bench.browser = await launchBrowser();
    bench.server = await startServer({ home: bench.home, vsix, settings: all, trust });
    const options = { folder: bench.folder, ...pageOptions };
    bench.page = await openWorkbench(bench.browser, bench.server, options);
    bench.page.context().setDefaultTimeout(TIMEOUT);
    await bench.loaded();
    return bench;
  }

  async stop() {
    await this.browser.close();
    await this.server.stop();
    rmSync(this.home, { recursive: true, force: true, maxRetries: 5 });
  }

  /** The window is drawn well before it knows of extensions; the palette tells when it does. */
  async loaded() {
    const { page, quickInput } = this;
    await page.locator('.monaco-workbench .statusbar').waitFor({ timeout: 5 * TIMEOUT });
    await eventually(async () => {
      await page.keyboard.press('F1');
      await quickInput.fill('>MESOC: Open Example', { timeout: 5000 });
      const row = page.locator('.quick-input-list').getByText('MESOC: Open Example');
      await row
        .first()
        .waitFor({ timeout: 5000 })
        .finally(() => page.keyboard.press('Escape'));
    }, 5 * TIMEOUT);
    await page.evaluate(pinWindow);
  }

  async reload() {
    const loading = this.page.waitForEvent('load');
    await this.command('Developer: Reload Window');
    await loading;
    await this.loaded();
  }

  write(name, content) {
    writeFileSync(join(this.folder, name), content);
  }

  read(name) {
    return readFileSync(join(this.folder, name), 'utf8');
  }

  /** A box that is fading out still looks visible, but is inert. */
  get quickInput() {
    return this.page.locator('.quick-input-widget:not([inert]) input');
  }

  /** Types into the Command Palette's box, and takes the row called `label` or else the first. */
  async pick(text, label) {
    const { page, quickInput } = this;
    const brief = { timeout: 10_000 };
    await eventually(async () => {
      if (!(await quickInput.isVisible())) await page.keyboard.press('F1');
      await quickInput.fill('', brief);
      await quickInput.fill(text, brief);
      if (label === undefined) return quickInput.press('Enter', brief);
      const hasText = new RegExp(`^${label.replace(/\W/g, '\\$&')}$`);
      await page.locator('.quick-input-list .label-name', { hasText }).first().click(brief);
    });
  }

  command(title) {
    return this.pick(`>${title}`, title);
  }

  async useTheme(name) {
    const [label, className] = THEMES[name];
    await this.command('Preferences: Color Theme');
    await this.page.getByPlaceholder(/Select Color Theme/).waitFor();
    await this.pick(label, label);
    await this.page.locator(`.monaco-workbench.${className}`).waitFor();
    await this.quickInput.waitFor({ state: 'hidden' });
  }

  /** Opens a file in its default editor. A whole path needs no file search. */
  async open(name) {
    await this.pick(join(this.folder, name), name);
    await this.page
      .locator('.editor-group-container.active .tab.active', { hasText: name })
      .waitFor();
  }

  async goTo(line, column) {
    await this.page.locator('.editor-group-container.active .view-lines').first().waitFor();
    await this.pick(`:${line}:${column}`);
  }

  /** Closes every editor, discarding changes. */
  async closeAll() {
    const tabs = this.page.locator('.tabs-container .tab');
    for (let left; (left = await tabs.count()) > 0;) {
      await tabs.last().click();
      await this.command('View: Revert and Close Editor');
      await eventually(async () => {
        if ((await tabs.count()) >= left) throw new Error('An editor did not close.');
      });
    }
  }

  /** The frames of the MESOC views that are in sight and hold `selector`, from left to right. */
  async views(selector = 'main') {
    const found = [];
    for (const frame of this.page.frames()) {
      const box = async () => {
        const holder = await frame.parentFrame()?.frameElement();
        const ours = (await frame.title()) === 'MESOC' && (await holder.isVisible());
        return ours && (await frame.locator(selector).first().isVisible()) && holder.boundingBox();
      };
      // A frame may go while it is being asked, or never load.
      const { x } = (await Promise.race([box().catch(() => undefined), pause(5000)])) || {};
      if (x !== undefined) found.push({ frame, x });
    }
    return found.sort((a, b) => a.x - b.x).map(({ frame }) => frame);
  }

  view(selector = 'h1', timeout = undefined) {
    return eventually(async () => {
      const [frame] = await this.views(selector);
      if (!frame) throw new Error(`No view shows ${selector}.`);
      return frame;
    }, timeout);
  }
}
