import assert from 'node:assert/strict';
import { setEntry, setOptions } from '../../../webview/store/edits';
import { Store } from '../../../webview/store/store';
import { GRACE } from '../../../webview/store/tasks';

const point = (...z) => ({ kind: 'point', z: Float64Array.from(z), w: Float64Array.of(1) });
const first = { vector: 'z', index: 0 };

/** A page that shows a point. `kept` is what an earlier page left, after a trip through JSON. */
function openPage(kept?, shown?) {
  const page = { sent: [], kept };
  const store = new Store({
    postMessage: (message) => page.sent.push(message),
    getState: () => page.kept,
    setState: (state) => (page.kept = JSON.parse(JSON.stringify(state))),
  });
  const show = (changes?) =>
    store.receive({
      type: 'show',
      content: { ...point(3, 2), options: {} },
      bookmark: { uri: 'file:///a.json', id: 1 },
      ...{ version: 1, basis: 1, answered: 0, inBatch: false, first: true, ...changes },
    });
  show(shown);
  const sent = (type) => page.sent.filter((message) => message.type === type);
  return { page, store, show, sent, z: () => [...store.content.z] };
}

describe('a view’s draft', () => {
  it('shows a drag without writing it, and writes only where it ends', () => {
    const { store, sent, z } = openPage();
    for (const value of [4, 5]) store.preview(setEntry(first, value));
    assert.deepEqual([z(), store.ahead, sent('write')], [[5, 2], true, []]);
    store.settle();
    store.settle();
    assert.deepEqual(sent('write'), [{ type: 'write', id: 1, basis: 1, edit: setEntry(first, 5) }]);
  });

  it('goes back to the text when a drag is cancelled', () => {
    const { store, z } = openPage();
    store.preview(setEntry(first, 5));
    store.preview();
    assert.deepEqual([z(), store.ahead], [[3, 2], false]);
  });

  it('keeps each edit on show until the host has answered it', () => {
    const { store, show, z } = openPage();
    store.edit(setEntry(first, 7));
    store.edit(setEntry({ vector: 'z', index: 1 }, 6));
    show({ content: point(7, 2), answered: 1 });
    assert.deepEqual([z(), store.version], [[7, 6], undefined]);
    show({ content: point(7, 6), answered: 2, version: 2 });
    assert.deepEqual([z(), store.version, store.ahead], [[7, 6], 2, false]);
  });

  it('drops its edits when the text has changed under them, and says why until the next', () => {
    const { store, show, z } = openPage();
    store.edit(setEntry(first, 7));
    store.receive({ type: 'refused', reason: 'Outdated.' });
    show({ content: point(9, 9), basis: 2 });
    assert.deepEqual([z(), store.refusal], [[9, 9], 'Outdated.']);
    store.edit(setEntry(first, 1));
    assert.equal(store.refusal, undefined);
  });

  it('never carries a drag or a choice over to another point', () => {
    const { store, show, sent, z } = openPage();
    store.select(first);
    store.preview(setEntry(first, 5));
    show({ content: point(8), bookmark: { uri: 'file:///a.json', id: 2 }, basis: 2 });
    store.settle();
    assert.deepEqual([z(), store.selected, sent('write')], [[8], undefined, []]);
  });

  it('clears an option with null, which survives the trip', () => {
    const { store } = openPage();
    store.edit(setOptions({ cone: 'dual', p: 1 }));
    store.edit(JSON.parse(JSON.stringify(setOptions({ cone: undefined }))));
    assert.deepEqual(store.content.options, { p: 1 });
  });

  it('keeps the last good picture under a fault, but not that of another problem', () => {
    const { store, z } = openPage();
    const stale = (id) => store.receive({ type: 'stale', fault: {}, bookmark: { id } });
    store.edit(setEntry(first, 7));
    stale(1);
    assert.deepEqual(z(), [3, 2]);
    stale(2);
    assert.equal(store.content, undefined);
  });

  it('writes what was being typed when the window went down, unless the text has moved on', () => {
    const { page, store } = openPage();
    store.type(setEntry(first, 12));
    const writes = (shown?) => openPage(page.kept, shown).sent('write');
    assert.deepEqual(writes()[0].edit, setEntry(first, 12));
    assert.deepEqual(writes({ content: point(4, 2) }), []);
    // A host that outlived the page has written it already.
    assert.deepEqual(writes({ first: false }), []);
  });
});

describe('a view’s task', () => {
  function solving() {
    const opened = openPage();
    const task = opened.store.task('fit');
    task.want();
    const reply = (message) =>
      opened.store.receive({ id: opened.sent('run').at(-1).id, ...message });
    return { ...opened, task, reply };
  }

  it('runs once for a text, and keeps its result on show while the next is worked out', () => {
    const { task, show, sent, reply } = solving();
    reply({ type: 'result', result: 'old' });
    task.want();
    assert.deepEqual([task.current, sent('run').length], [true, 1]);
    show({ version: 2 });
    assert.equal(task.current, false);
    task.want();
    assert.deepEqual([task.result, task.state, sent('run').length], ['old', 'solving', 2]);
  });

  it('waits for an edit to reach the text', () => {
    const { store, task, sent, reply } = solving();
    reply({ type: 'result', result: 'old' });
    store.edit(setEntry(first, 7));
    task.want();
    assert.deepEqual([task.current, sent('run').length], [false, 1]);
  });

  it('skips the requests that were overtaken, and takes no late answer for the last', () => {
    const { task, sent, reply } = solving();
    for (const k of [1, 2, 3]) task.want({ k });
    reply({ type: 'result', result: 'late' });
    assert.equal(task.current, false);
    reply({ type: 'result', result: 'last' });
    assert.deepEqual([task.current, task.result], [true, 'last']);
    assert.deepEqual(
      sent('run').map(({ options }) => options),
      [undefined, { k: 3 }],
    );
  });

  it('takes turns with another, and ignores a reply that is not its own', () => {
    const { store, task, sent, reply } = solving();
    store.task('frontiers').want();
    reply({ type: 'result', result: 'stray', id: 0 });
    assert.deepEqual([task.result, sent('run').length], [undefined, 1]);
    reply({ type: 'result', result: 'own' });
    assert.deepEqual(
      sent('run').map(({ job }) => job),
      ['fit', 'frontiers'],
    );
  });

  it('stays cancelled until it is tried again', () => {
    const { task, sent, reply } = solving();
    reply({ type: 'progress', progress: { message: 'Iteration 9', partial: 'half' } });
    task.cancel();
    reply({ type: 'failed', cancelled: true });
    task.want();
    assert.deepEqual([task.state, task.result, sent('cancel').length], ['cancelled', 'half', 1]);
    task.retry();
    assert.equal(sent('run').length, 2);
  });

  it('starts again if its thread was ended for another, and shows a true failure', () => {
    const { task, sent, reply } = solving();
    reply({ type: 'failed', cancelled: true });
    assert.equal(sent('run').length, 2);
    reply({ type: 'failed', cancelled: false, fault: { message: 'Too few rows.' } });
    assert.deepEqual([task.state, task.fault.message], ['failed', 'Too few rows.']);
  });

  it('is stopped when nobody wants it, unless it ends within its grace', async () => {
    const [slow, quick] = [solving(), solving()];
    for (const { task } of [slow, quick]) task.dispose();
    quick.reply({ type: 'result' });
    assert.equal(slow.sent('cancel').length, 0);
    await new Promise((resolve) => setTimeout(resolve, GRACE));
    assert.deepEqual([slow.sent('cancel').length, quick.sent('cancel').length], [1, 0]);
  });
});
