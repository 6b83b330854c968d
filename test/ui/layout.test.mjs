import assert from 'node:assert/strict';
import { everyView, EXAMPLES, resize, settled } from '../../scripts/lib/views.mjs';
import { bench, inspect, page } from './support.mjs';

/** Runs in a view: the labels that are cut off, or that lie on another. */
function untidyLabels() {
  const labels = [];
  const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
  for (let node; (node = walker.nextNode());) {
    const holder = node.parentElement;
    // The header is meant to end in an ellipsis, and formulas set their signs tightly.
    if (!node.data.trim() || !holder.checkVisibility() || holder.closest('.where')) continue;
    const range = document.createRange();
    range.selectNode(holder.closest('math') ?? node);
    const boxes = holder.closest('math') ? [range.getBoundingClientRect()] : range.getClientRects();
    const owner = holder.closest('math') ?? node;
    if (labels.at(-1)?.owner === owner) continue;
    for (const box of boxes) labels.push({ owner, holder, box, text: owner.textContent.trim() });
  }

  function framesOf(holder) {
    const frames = [{ left: 0, right: document.documentElement.clientWidth }];
    for (let element = holder; element !== document.body; element = element.parentElement) {
      const { overflowX, overflowY } = getComputedStyle(element);
      if (overflowX === 'visible') continue;
      const inner =
        element.ownerSVGElement && element.closest('.chart').querySelector('.plot-area');
      const { left, right, top, bottom } = (inner || element).getBoundingClientRect();
      frames.push(overflowY === 'hidden' ? { left, right, top, bottom } : { left, right });
    }
    return frames;
  }
  const outside = (box, { left, right, top, bottom }) =>
    box.left < left - 1 || box.right > right + 1 || box.top < top - 2 || box.bottom > bottom + 2;
  const overlap = (a, b) =>
    Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1 &&
    Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 3;

  const found = labels.flatMap(({ holder, box, text }, k) => [
    ...(framesOf(holder).some((frame) => outside(box, frame)) ? [`“${text}” is clipped`] : []),
    ...labels
      .slice(0, k)
      .filter((other) => overlap(box, other.box))
      .map((other) => `“${text}” overlaps “${other.text}”`),
  ]);
  const rows = [...document.querySelectorAll('vscode-panel-tab')].map((tab) => tab.offsetTop);
  return new Set(rows).size > 1 ? [...found, 'the tabs wrap'] : found;
}

async function untidyAtBothWidths(name, view) {
  const found = [];
  for (const width of [400, 1200]) {
    await resize(bench, view, width);
    found.push(...(await view.evaluate(untidyLabels)).map((one) => `${name} at ${width}: ${one}`));
  }
  return found;
}

/** In a laptop's side panel, a plot must start in the upper half and be half as tall as the view. */
async function crampedPlot(view) {
  await resize(bench, view, 400, 760);
  return view.evaluate(() => {
    const { top, height } = document.querySelector('.chart')?.getBoundingClientRect() ?? {};
    const cramped = top > innerHeight / 2 || height < innerHeight / 2 - 1;
    return cramped ? [`the plot has ${height} px from ${top}, of ${innerHeight}`] : [];
  });
}

describe('the layout', () => {
  afterEach(() => page.setViewportSize({ width: 1400, height: 900 }));

  for (const file of EXAMPLES) {
    it(`of ${file} is tidy at 400 and 1200 px, and gives the plot half the height`, async () => {
      const found = [];
      for await (const { name, view, first } of everyView(bench, [file])) {
        if (first) found.push(...(await crampedPlot(view)));
        found.push(...(await untidyAtBothWidths(name, view)));
      }
      assert.deepEqual(found, []);
    });
  }

  it('of long and extreme numbers is tidy too, until it is spoilt', async () => {
    const z = Array.from({ length: 500 }, (_, i) => Math.sin(i) * -1.23456789e-300);
    const { view } = await inspect(JSON.stringify({ z, w: [1.23456789e-299, 0] }));
    await settled(view);
    assert.deepEqual(await untidyAtBothWidths('extreme', view), []);
    await view.evaluate(() => {
      const [first, second] = document.querySelectorAll('.chart text');
      second.setAttribute('transform', first.getAttribute('transform'));
      document.querySelector('h1').style.marginLeft = '-60px';
    });
    assert.match((await view.evaluate(untidyLabels)).join(), /is clipped.*overlaps/);
  });

  it('folds a batch’s list in a narrow view, until it is asked for', async () => {
    const { view } = await inspect(bench.read('batch.mesoc.json'));
    const list = view.getByRole('grid', { name: 'Points' });
    await list.waitFor();
    await resize(bench, view, 400);
    await list.waitFor({ state: 'hidden' });
    await view.getByText('7 of 8 points moved').click();
    await list.waitFor();
    assert.deepEqual(await untidyAtBothWidths('list', view), []);
  });
});
