// The installed extension as the user meets it: from a key press to pixels.
import assert from 'node:assert/strict';
import { setTimeout as pause } from 'node:timers/promises';
import { npm, root } from '../../scripts/lib/cache.mjs';
import { eventually, Workbench } from '../../scripts/lib/workbench.mjs';
import { batchText, pointText } from './editor/texts.mjs';
import { best, goal, median, quantile, table } from './measure.mjs';

const ROUNDS = 3;

/** Runs in a view: the times at which a file's plot was first drawn, and had all its entries. */
function paintTimes(name) {
  const stages = ['[data-painted]', '.problem [data-painted]'];
  async function watch(times) {
    const named = () =>
      [...document.querySelectorAll('.where')].some(({ textContent }) =>
        textContent.includes(name),
      );
    for (const stage of stages) {
      do await new Promise(requestAnimationFrame);
      while (!named() || !document.querySelector(stage));
      await new Promise((resolve) => setTimeout(resolve));
      times.push(Date.now());
    }
  }
  if (document.querySelector('main') && !window[name]) watch((window[name] = []));
  return window[name];
}

npm(root, 'run', '--silent', 'package');
const bench = await Workbench.start({
  settings: { 'workbench.editorLargeFileConfirmation': 1024 },
  keybindings: [{ key: 'f6', command: 'mesoc.projectSelection' }],
});
const { page } = bench;

/** The frame that will hold the view may not exist yet, so each is asked as soon as it does. */
async function timesToPaint(name) {
  for (const view of await bench.views()) await view.evaluate(paintTimes, name);
  const start = Date.now();
  await page.keyboard.press('F6');
  const times = await eventually(async () => {
    const ask = (frame) =>
      Promise.race([frame.evaluate(paintTimes, name).catch(() => {}), pause(500)]);
    const inner = page.frames().filter((frame) => frame.parentFrame()?.parentFrame());
    const done = (await Promise.all(inner.map(ask))).find((times) => times?.length === 2);
    assert.ok(done, `${name} was not plotted.`);
    return done;
  });
  return times.map((time) => time - start);
}

/** Or the panel would follow the cursor, and be ready before the key is pressed. */
async function pin() {
  const button = (await bench.view()).getByRole('button', { name: 'Pin', exact: true });
  if (await button.isVisible()) await button.click();
}

/** Each round opens a new file, so that nothing read before can be used again. */
async function commandToPlot(n, panelOpen) {
  const tab = (hasText) => page.locator('.tab', { hasText }).first();
  const times = [];
  for (let round = 0; round < ROUNDS; round++) {
    if (panelOpen) await pin();
    else await tab('MESOC:').click({ button: 'middle' });
    const name = `${n}-${panelOpen}-${round}.json`;
    bench.write(name, pointText(n, round + 1));
    await tab(/^tour/).click();
    await bench.open(name);
    await bench.goTo(3, 2);
    // VS Code's own work on a newly opened file would otherwise be timed too.
    await page.waitForTimeout(n > 1e5 ? 7000 : 500);
    times.push(await timesToPaint(name));
    await tab(name).click({ button: 'middle' });
  }
  return [0, 1].map((k) => median(times.map((pair) => pair[k])));
}

/** The milliseconds between frames while `step(k)` runs once in each. */
const frameTimes = (view, step) =>
  view.evaluate(async (source) => {
    const act = (0, eval)(source);
    const times = [];
    for (let k = 0, last = await new Promise(requestAnimationFrame); k < 120; k++) {
      act(k);
      const now = await new Promise(requestAnimationFrame);
      times.push(now - last);
      last = now;
    }
    return times;
  }, String(step));

const frameRow = (name, times) => [name, median(times), quantile(times, 0.95)];

async function dragging() {
  bench.write('drag.mesoc.json', pointText(1e4));
  await bench.open('drag.mesoc.json');
  const view = await bench.view('[data-painted]');
  const area = view.locator('.plot-area').first();
  const { x, y, width, height } = await area.boundingBox();
  await page.waitForTimeout(1500);
  const idle = await frameTimes(view, () => {});
  await page.mouse.move(x + width / 2, y + height * 0.42);
  await page.mouse.down();
  await page.mouse.move(x + width / 2, y + height * 0.42 - 10);
  await view.locator('figure.moving').waitFor();
  const moving = await frameTimes(view, (k) => {
    const event = new PointerEvent('pointermove', { clientY: 300 + k, buttons: 1 });
    document.querySelector('.plot-area').dispatchEvent(event);
  });
  await page.mouse.up();
  await bench.closeAll();
  return [frameRow('Idle', idle), frameRow('Dragging, 10,000 entries', moving)];
}

async function batch() {
  bench.write('many.mesoc.json', batchText(1e5));
  await bench.open('many.mesoc.json');
  const view = await eventually(() => bench.view('.batch'), 120_000);
  await page.waitForTimeout(4000);
  const scrolling = await frameTimes(
    view,
    (k) => (document.querySelector('.grid').scrollTop = k * 9000),
  );
  const filtering = await frameTimes(view, (k) =>
    document.querySelectorAll('.chip')[k % 4].click(),
  );
  return [
    frameRow('Scrolling, 100,000 points', scrolling),
    frameRow('A new filter in every frame', filtering),
  ];
}

try {
  // This opens the panel, and is the idle file that keeps its place beside it.
  await bench.open('tour.jsonc');
  await bench.goTo(5, 11);
  await timesToPaint('tour.jsonc');
  const rows = [];
  for (const n of [1e4, 1e6]) {
    const text = pointText(n);
    const parse = best(() => JSON.parse(text), 500);
    rows.push([n, parse, ...(await commandToPlot(n, true)), ...(await commandToPlot(n, false))]);
  }
  table(
    `Command to painted plot, median of ${ROUNDS} (ms)`,
    ['Numbers', 'JSON.parse', 'Panel open: plot', 'all entries', 'New panel: plot', 'all entries'],
    rows,
  );
  const [, parse, warm, , cold] = rows[1];
  goal('Over JSON.parse at a million, panel open', warm / parse, { atMost: 5 });
  goal('Over JSON.parse at a million, new panel', cold / parse, { atMost: 5 });

  await bench.closeAll();
  const frames = [...(await dragging()), ...(await batch())];
  table('Time between frames (ms)', ['While', 'Median', '95th percentile'], frames);
  goal('Dragging over idle, median', frames[1][1] / frames[0][1], { atMost: 1.05 });
} finally {
  await bench.stop();
}
