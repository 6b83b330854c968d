// Photographs the installed extension in a real VS Code. By default it renews the README's
// pictures; with --gallery FOLDER it takes every view in three themes and two widths.
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { npm, root } from './lib/cache.mjs';
import { eventually, THEMES, Workbench } from './lib/workbench.mjs';

/** By file, the tabs to photograph. */
const VIEWS = {
  'case-3.mesoc.json': [
    'Plot',
    'Values',
    'Case scale',
    'Steps',
    'Cone',
    'Dual side',
    'Certificate',
  ],
  'lorentz.mesoc.json': ['Cone'],
  'batch.mesoc.json': ['Plot'],
  'hyperplane.mesoc.json': ['Plot', 'Convergence'],
  'signal-source.mesoc.json': ['Coefficients', 'Fit', 'Convergence', 'Values'],
  'prices.csv': ['Weights', 'Frontiers', 'Deviations', 'Walk-forward'],
  'empty.mesoc.json': [undefined],
};

async function show(bench, file) {
  await bench.closeAll();
  await bench.open(file);
  if (file.endsWith('.csv')) await bench.command('MESOC: Optimise Portfolio');
  return bench.view();
}

async function turnTo(view, tab) {
  if (tab) await view.getByRole('tab', { name: tab, exact: true }).click();
  await eventually(async () => {
    if ((await view.locator('.progress').count()) > 0) throw new Error('Still solving.');
  });
  if (tab === 'Steps') await view.getByText('Next').click({ clickCount: 2 });
}

async function gallery(bench, folder) {
  const { page } = bench;
  mkdirSync(folder, { recursive: true });
  for (const theme of Object.keys(THEMES)) {
    await bench.useTheme(theme);
    for (const [file, tabs] of Object.entries(VIEWS)) {
      const view = await show(bench, file);
      for (const tab of tabs) {
        await turnTo(view, tab);
        await page.mouse.move(0, 0);
        for (const width of [400, 1400]) {
          await page.setViewportSize({ width, height: width < 1000 ? 1150 : 1000 });
          await pause(400);
          const name = [file.split('.')[0], tab ?? 'start', theme, width].join('-');
          await page.screenshot({ path: join(folder, `${name.replaceAll(' ', '')}.png`) });
        }
      }
    }
  }
}

async function readme(bench) {
  const { page } = bench;
  const shoot = async (name) => {
    await pause(1200);
    await page.screenshot({ path: join(root, 'media', `${name}.png`) });
  };
  await bench.useTheme('dark');
  await bench.open('tour.jsonc');
  await bench.goTo(5, 14);
  await bench.command('MESOC: Project Selection');
  await bench.view();
  await page.locator('.view-line', { hasText: '"z": [9' }).getByText('9').hover();
  await page.locator('.monaco-hover', { hasText: 'Case 3' }).waitFor();
  await shoot('screenshot');
}

const { values } = parseArgs({ options: { gallery: { type: 'string' } } });
npm(root, 'run', 'package');
const bench = await Workbench.start({
  files: { 'empty.mesoc.json': '' },
  settings: { 'workbench.activityBar.location': 'hidden', 'editor.lightbulb.enabled': 'off' },
  viewport: { width: 1400, height: 900 },
});
try {
  await bench.command('View: Toggle Primary Side Bar Visibility');
  await (values.gallery ? gallery(bench, values.gallery) : readme(bench));
} finally {
  await bench.stop();
}
