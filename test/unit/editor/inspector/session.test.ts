import assert from 'node:assert/strict';
import { OUTDATED } from '../../../../src/editor/write';
import { setEntry, setOptions } from '../../../../webview/store/edits';
import { World } from './world.mjs';

const [A, B] = ['{"z": [11, 21], "w": [3]}', '{"z": [12, 22], "w": [4]}'];
const TEXT = `[${A}, ${B}]`;
const z = (index, value) => setEntry({ vector: 'z', index }, value);

async function inspect(text = TEXT, piece = '11') {
  const world = new World(text, piece ? text.indexOf(piece) : undefined);
  await world.settle();
  return world;
}

async function shows(world, expected) {
  await world.settle();
  const { fault, content } = world.store;
  if (expected instanceof RegExp) assert.match((fault ?? content.fault).message, expected);
  else assert.deepEqual([fault, ...content.z], [undefined, ...expected]);
}

describe('a session', () => {
  it('refuses an edit for a text that changed on disk after it was closed', async () => {
    const world = await inspect();
    const later = `[{"z": [7, 8], "w": []}, ${A}, ${B}]`;
    world.closeDocument();
    world.changeOnDisk(later);
    world.store.edit(z(0, 5));
    await shows(world, [11, 21]);
    assert.deepEqual([world.text, world.store.refusal], [later, OUTDATED]);
    world.store.edit(z(0, 5));
    await shows(world, [5, 21]);
    assert.equal(world.text, later.replace('11', '5'));
  });

  it('refuses to write what was computed from a closed document', async () => {
    const world = await inspect();
    const source = world.source();
    world.closeDocument();
    world.changeOnDisk(`[${B}, ${A}]`);
    await assert.rejects(source.edit([{ start: 8, end: 10, text: '5' }]), { message: OUTDATED });
    assert.equal(world.text, `[${B}, ${A}]`);
  });

  const deletions = {
    'in the editor': (world) => world.edit([{ start: 1, end: A.length + 3, text: '' }]),
    'on disk': (world) => world.changeOnDisk(world.text.replace(`${A}, `, '')),
  };
  for (const [how, remove] of Object.entries(deletions)) {
    for (const [what, next, piece] of [
      ['another point', B, '11'],
      ['another point of the batch', B, ''],
      ['its twin', A, '11'],
    ]) {
      if (next === A && how === 'on disk') continue;
      it(`does not take ${what} for one deleted ${how}, and returns on undo`, async () => {
        const world = await inspect(`[${A}, ${next}, ${B}]`, piece);
        remove(world);
        await shows(world, /gone/);
        world.undo();
        await shows(world, [11, 21]);
        world.store.edit(z(1, 9));
        await world.settle();
        assert.equal(world.text, `[${A.replace('21', '9')}, ${next}, ${B}]`);
      });
    }
  }

  const rewrites = {
    'new numbers throughout': [`[${A}, ${B}]`.replace(/\d\b/g, '0'), [10, 20]],
    'another order': [`[${B}, ${A}]`, [11, 21]],
    'another layout': [JSON.stringify(JSON.parse(TEXT), null, 2), [11, 21]],
    'a point before it': [`[${B}, ${A}, ${B}]`, [11, 21]],
  };
  for (const [what, [text, expected]] of Object.entries(rewrites)) {
    it(`follows its point into a file with ${what}, also over a reload`, async () => {
      for (const reload of [false, true]) {
        const world = await inspect();
        if (reload) await world.reloadWindow();
        world.closeDocument();
        world.changeOnDisk(text);
        await shows(world, expected);
      }
    });
  }

  it('reports a broken bracket as such, and recovers when it is typed again', async () => {
    for (const at of [1, TEXT.indexOf(']'), A.length]) {
      const world = await inspect();
      world.edit([{ start: at, end: at + 1, text: '' }]);
      await world.settle();
      assert.ok(world.store.fault);
      if (at > 1) assert.equal(world.store.fault.line, 1);
      world.edit([{ start: at, end: at, text: TEXT[at] }]);
      await shows(world, [11, 21]);
    }
  });

  const endings = {
    'the file is saved': (world) => world.save(),
    'the view is hidden or closed': (world) => world.hidePage(),
    'the page is reloaded': (world) => (world.showPage(), world.settle()),
    'the window is reloaded': (world) => world.reloadWindow().then(() => world.settle()),
  };
  for (const [when, end] of Object.entries(endings)) {
    it(`keeps edits on their way and a value being typed when ${when}`, async () => {
      const world = await inspect();
      world.store.edit(z(0, 1));
      world.store.edit({ ...z(0, 2), count: 0 });
      for (const value of [3, 34]) world.store.type(z(2, value));
      await end(world);
      assert.equal(world.text, TEXT.replace('11, 21', '2, 1, 34'));
      assert.equal(world.writes.length, 3);
    });

    it(`writes nothing after Escape when ${when}`, async () => {
      const world = await inspect();
      world.store.type(z(0, 3));
      world.store.type();
      await end(world);
      assert.equal(world.text, TEXT);
    });
  }

  it('does not write a typed value again after it was undone', async () => {
    const world = await inspect();
    world.store.type(z(0, 3));
    await world.hidePage();
    world.undo();
    world.showPage();
    await shows(world, [11, 21]);
  });

  it('keeps a setting that is being typed', async () => {
    const text = '{"assets": ["A", "B"], "returns": [[0.1, 0.2], [0.3, 0.1], [0, 0]]}';
    const world = await inspect(text, '');
    world.store.type(setOptions({ riskAversion: 7 }));
    await world.save();
    await world.settle();
    assert.deepEqual([world.store.content.options.riskAversion, world.writes.length], [7, 1]);
    world.store.edit(setOptions({ riskAversion: undefined }));
    await world.settle();
    assert.equal(world.text, text);
  });

  it('says that a text is read-only, and does not write to it', async () => {
    const world = await inspect();
    world.readOnly = 'It is locked.';
    world.store.edit(z(0, 5));
    world.store.edit(z(1, 6));
    await shows(world, [11, 21]);
    assert.deepEqual([world.store.show.readOnly, world.text], ['It is locked.', TEXT]);
    assert.equal(world.store.refusal, 'It is locked.');
  });
});
