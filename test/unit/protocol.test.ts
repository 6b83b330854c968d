import assert from 'node:assert/strict';
import { isToHost } from '../../src/protocol';

describe('a message from a view', () => {
  const change = { kind: 'splice', vector: 'z', index: 0, count: 1, values: Float64Array.of(1) };
  const edit = (fields) => ({ type: 'write', id: 1, basis: 1, edit: { ...change, ...fields } });

  it('is accepted when it is well formed', () => {
    const messages = [
      edit({}),
      { type: 'ready' },
      { type: 'run', id: 1, job: 'fit', options: { assets: ['A'] } },
    ];
    for (const message of messages) assert.ok(isToHost(message), JSON.stringify(message));
  });

  it('is refused otherwise', () => {
    const messages = [
      null,
      'edit',
      { type: 'constructor' },
      { type: 'write', edit: change },
      edit({ values: Float64Array.of(NaN) }),
      edit({ values: ['1], "x": [2'] }),
      edit({ index: -1 }),
      edit({ count: 0.5 }),
      edit({ vector: 'x' }),
      { type: 'act', version: 1, action: 'workbench.action.quit' },
      { type: 'run', id: 1, job: ['fit'] },
      { type: 'image', format: 'exe', bytes: new Uint8Array(1) },
      edit({ kind: 'options', changes: { last: { a: {} } } }),
      { type: 'ready', bookmark: { uri: 3 } },
    ];
    for (const message of messages) assert.equal(isToHost(message), false, JSON.stringify(message));
  });
});
