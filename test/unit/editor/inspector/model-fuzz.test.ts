import assert from 'node:assert/strict';
import fc from 'fast-check';
import { parse } from 'jsonc-parser';
import { setEntry } from '../../../../webview/store/edits';
import { FUZZ } from '../../problems/support';
import { tick, World } from './world.mjs';

// All points have the same length, so that an edit at old offsets would fit another one.
const point = (name, n) => `{"name": "${name}", "z": [${n}.0, /* é */ 2${n}, 3], "w": [1e0, ${n}]}`;

const LAYOUTS = {
  members: { open: '{\r\n', close: '"id": 12345678901234567890}', key: (name) => `"${name}": ` },
  items: { open: '[\n', close: ']', key: () => '' },
};

// The oracles: regular expressions and another parser.
const ITEM = /("\w+": )?\{\s*"name":\s*"(\w+)"[^}]*\},\s*/g;
const itemsOf = (text) => [...text.matchAll(ITEM)];
const blanked = (text) =>
  text.replace(/("name":\s*"mine"[^}]*)/, (mine) => mine.replace(/\[[^\]]*\]/g, commentsOf));
const commentsOf = (array) => `[${array.match(/\/\*.*?\*\//g) ?? ''}]`;
const mineIn = (text) => Object.values(parse(text)).find((value) => value.name === 'mine');

const pick = (list, n) => list[n % list.length];

function entryOf({ content }, n) {
  const vector = n % 2 && content.w.length > 0 ? 'w' : 'z';
  return { vector, index: n % content[vector].length };
}

/** What the user does in the view, when it shows a point. */
const IN_VIEW = {
  drag(store, n) {
    store.preview(setEntry(entryOf(store, n), n + 0.25));
    store.settle();
  },
  type: (store, n) => store.type(setEntry(entryOf(store, n), n)),
  escape: (store) => store.type(),
  add: (store, n) => store.edit({ ...setEntry(entryOf(store, n), -n), count: 0 }),
  remove: (store, n) =>
    store.edit({ ...setEntry(entryOf(store, n), 0), values: new Float64Array() }),
  split: (store, n) => store.edit({ kind: 'split', p: 1 + (n % 3) }),
};

/** Changes of the text, made in the editor or on disk. */
const IN_TEXT = {
  retype(text, n) {
    const digit = pick([...text.matchAll(/(?<=[[ ])[1-9](?=[^"]*\])/g)], n);
    return digit && { start: digit.index, end: digit.index + 1, text: String(1 + (n % 9)) };
  },
  insert(text, n, { key }, name) {
    // A new point in the very place of a deleted one is rightly taken for it.
    const at = mineIn(text) && pick(itemsOf(text), n).index;
    return at && { start: at, end: at, text: `${key(name)}${point(name, 1 + (n % 9))},\n` };
  },
  delete(text, n) {
    const item = itemsOf(text).length > 2 && pick(itemsOf(text), n);
    return item && { start: item.index, end: item.index + item[0].length, text: '' };
  },
  reformat: (text, n) => ({
    start: 0,
    end: text.length,
    text: text.replace(/,\s*/g, pick([', ', ',\n  ', ','], n)),
  }),
};

const AROUND = {
  undo: (world) => world.undo(),
  closeText: (world) => world.closeDocument(),
  reopenText: (world) => world.source(),
  save: (world) => world.save(),
  hideAndShow: (world) => world.hidePage().then(() => world.showPage()),
  reload: (world) => world.reloadWindow(),
  toHost: (world) => world.deliverToHost(),
  toView: (world) => world.deliverToView(),
  refresh: (world) => void world.session.refresh(),
  wait: tick,
  settle: (world) => world.settle(),
  /** A view that has caught up with its text is never refused. */
  async dragAtLeisure(world, n) {
    await world.settle();
    const { store } = world;
    if (!store.content?.z || store.fault) return;
    const { vector, index } = entryOf(store, n);
    IN_VIEW.drag(store, n);
    await world.settle();
    assert.equal(mineIn(world.text)[vector][index], n + 0.25);
  },
};

const step = fc.record({
  name: fc.constantFrom(...[IN_VIEW, IN_TEXT, AROUND, AROUND].flatMap(Object.keys)),
  n: fc.nat(99),
  onDisk: fc.boolean(),
});

async function play(layout, whole, steps, tally) {
  const items = ['a', 'mine', 'b'].map((name, i) => `${layout.key(name)}${point(name, i + 4)},\n`);
  const text = layout.open + items.join('') + layout.close;
  const world = new World(text, whole ? undefined : text.indexOf('5.0'));
  await world.settle();
  if (whole) world.store.post({ type: 'choose', index: 1 });
  await world.settle();

  for (const [i, { name, n, onDisk }] of steps.entries()) {
    const { store } = world;
    if (store.content?.z) assert.equal(store.content.name, 'mine');
    if (store.content?.z && !store.fault) IN_VIEW[name]?.(store, n);
    const edit = IN_TEXT[name]?.(world.text, n, layout, `new${i}`);
    if (edit && !onDisk) world.edit([edit]);
    else if (edit)
      world.changeOnDisk(world.text.slice(0, edit.start) + edit.text + world.text.slice(edit.end));
    await AROUND[name]?.(world, n);
  }
  await world.settle();

  for (const [before, after] of world.writes) assert.equal(blanked(after), blanked(before));
  const { content, fault } = world.store;
  const mine = mineIn(world.text);
  const shows = !fault && content.z !== undefined;
  if (shows) assert.deepEqual({ name: content.name, z: [...content.z], w: [...content.w] }, mine);
  tally.writes += world.writes.length;
  tally.refusals += world.refusals.length;
  tally[shows ? 'shown' : mine ? 'lost' : 'deleted']++;
}

describe('a view and its document, in random runs', () => {
  for (const [name, layout] of Object.entries(LAYOUTS)) {
    for (const whole of [false, true]) {
      it(`stay in step on one of several ${name}, ${whole ? 'in a batch' : 'by itself'}`, async () => {
        const tally = { writes: 0, refusals: 0, shown: 0, lost: 0, deleted: 0 };
        const steps = fc.array(step, { maxLength: 40, size: 'max' });
        await fc.assert(
          fc.asyncProperty(steps, (all) => play(layout, whole, all, tally)),
          FUZZ,
        );
        // Refusing every edit, or giving the point up, would be safe and useless.
        const { writes, refusals, shown, lost, deleted } = tally;
        const lively = writes > refusals && refusals > 0 && deleted > 0 && lost < shown / 20;
        assert.ok(lively, JSON.stringify(tally));
      });
    }
  }
});
