// Photographs the installed extension in a real VS Code. By default it renews the pictures of the
// README and the walkthrough; with --gallery FOLDER it takes every view in three themes and two
// widths, or only those of the examples that are named and of each --theme.
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { npm, root } from './lib/cache.mjs';
import { everyView, resize, showExample } from './lib/views.mjs';
import { THEMES, Workbench } from './lib/workbench.mjs';

async function gallery(bench, { gallery: folder, theme: themes }, files) {
  const { page } = bench;
  for (const theme of themes) {
    await bench.useTheme(theme);
    for await (const { view, name } of everyView(bench, files.length > 0 ? files : undefined)) {
      await page.mouse.move(0, 0);
      for (const width of [400, 1200]) {
        await resize(bench, view, width);
        await page.screenshot({ path: join(folder, `${name}-${theme}-${width}.png`) });
      }
    }
  }
}

async function pictures(bench) {
  const { page } = bench;
  /** Takes the editors, from their top to the bottom of an element. */
  async function shoot(name, last, scale = 'css') {
    await pause(1500);
    const [editors, end] = [
      await page.locator('.part.editor').boundingBox(),
      await last.first().boundingBox(),
    ];
    const clip = { ...editors, height: end.y + end.height + 2 - editors.y };
    await page.screenshot({ path: join(root, 'media', `${name}.png`), clip, scale });
  }
  async function split(text, panel) {
    await page.setViewportSize({ width: text + panel, height: 760 });
    await pause(1000);
    const { x } = await page.locator('.editor-group-container').last().boundingBox();
    await page.mouse.move(x, 400);
    await page.mouse.down();
    await page.mouse.move(text, 400, { steps: 4 });
    await page.mouse.up();
    await page.mouse.move(0, 0);
  }
  async function hover() {
    await page.locator('.view-line', { hasText: '"z": [9' }).getByText('9').hover();
    await page.locator('.monaco-hover', { hasText: 'Case 3' }).waitFor();
  }
  for (const theme of ['light', 'dark']) {
    await bench.useTheme(theme);
    await page.setViewportSize({ width: 640, height: 720 });
    const editor = await showExample(bench, 'case-3.mesoc.json');
    await page.mouse.move(0, 0);
    await shoot(`walkthrough/editor-${theme}`, editor.locator('.status'));

    await bench.closeAll();
    await page.setViewportSize({ width: 760, height: 720 });
    await bench.open('tour.jsonc');
    await hover();
    await shoot(`walkthrough/hover-${theme}`, page.locator('.view-line', { hasText: '"flat"' }));

    await bench.goTo(5, 11);
    await bench.command('MESOC: Project Selection');
    const plotEnd = (await bench.view()).locator('.status');
    await split(590, 420);
    await shoot(`walkthrough/command-${theme}`, plotEnd);
    if (theme === 'light') continue;

    await split(750, 470);
    await hover();
    await shoot('screenshot', plotEnd, 'device');
  }
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    gallery: { type: 'string' },
    theme: { type: 'string', multiple: true, default: Object.keys(THEMES) },
  },
});
npm(root, 'run', 'package');
const bench = await Workbench.start({
  deviceScaleFactor: values.gallery ? 1 : 1.5,
  settings: {
    'workbench.activityBar.location': 'hidden',
    'breadcrumbs.enabled': false,
    'editor.lightbulb.enabled': 'off',
    'editor.minimap.enabled': false,
    'editor.hover.above': false,
    'editor.fontSize': 13,
    'editor.scrollbar.horizontal': 'hidden',
    'editor.scrollbar.vertical': 'hidden',
  },
});
try {
  await bench.command('View: Toggle Primary Side Bar Visibility');
  await (values.gallery ? gallery(bench, values, positionals) : pictures(bench));
} finally {
  await bench.stop();
}
