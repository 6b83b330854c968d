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
  const shoot = async (name, clip) => {
    await pause(1200);
    await page.screenshot({ path: join(root, 'media', `${name}.png`), clip });
  };
  const editors = () => page.locator('.part.editor').boundingBox();
  const hover = async () => {
    await page.locator('.view-line', { hasText: '"z": [9' }).getByText('9').hover();
    await page.locator('.monaco-hover', { hasText: 'Case 3' }).waitFor();
  };
  await bench.useTheme('dark');
  await page.setViewportSize({ width: 720, height: 700 });
  await showExample(bench, 'case-3.mesoc.json');
  await page.mouse.move(0, 0);
  await shoot('walkthrough/editor', { ...(await editors()), height: 610 });

  await bench.closeAll();
  await bench.open('tour.jsonc');
  await hover();
  await shoot('walkthrough/hover', { ...(await editors()), height: 360 });

  await page.setViewportSize({ width: 900, height: 780 });
  await bench.goTo(5, 11);
  await bench.command('MESOC: Project Selection');
  await bench.view();
  await page.mouse.move(0, 0);
  await shoot('walkthrough/command', await editors());

  await page.setViewportSize({ width: 1400, height: 900 });
  await hover();
  await shoot('screenshot');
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
  settings: { 'workbench.activityBar.location': 'hidden', 'editor.lightbulb.enabled': 'off' },
});
try {
  await bench.command('View: Toggle Primary Side Bar Visibility');
  await (values.gallery ? gallery(bench, values, positionals) : pictures(bench));
} finally {
  await bench.stop();
}
