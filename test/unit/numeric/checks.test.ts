import assert from 'node:assert/strict';
import { certify, explain, inCone, isotonic, norm, project, projectDual } from '../../../src/cone';
import { requireOptions, resemblance } from '../../../src/numeric/checks';
import { assertRefused, assertSame } from '../cone/support/checks';

describe('options that look like ours', () => {
  const values = [1, 3, 2, 4];

  it('matches a key to the name it resembles', () => {
    const names = ['weights', 'longOnly', 'increasing', 'min', 'maxIterations', 'A'];
    const expected = {
      sample_weight: 'weights',
      Weight: 'weights',
      'long-only': 'longOnly',
      y_min: 'min',
      max_iters: 'maxIterations',
      a: 'A',
      weights_: 'weights',
      'weights ': 'weights',
    };
    for (const [key, name] of Object.entries(expected)) {
      assert.deepEqual(resemblance(key, names), { name, opposite: false });
    }
    assert.deepEqual(resemblance('decreasing', names), { name: 'increasing', opposite: true });
    for (const key of ['weights', 'comment', 'y_max', 'constructor', '', 'as']) {
      assert.equal(resemblance(key, names), undefined);
    }
  });

  it('refuses those that would change the answer, with the right name', () => {
    const strays = [
      ['decreasing', true, /increasing: false/],
      ['Increasing', false, /increasing: false/],
      ['direction', 'Non-increasing', /increasing: false/],
      ['order', -1, /increasing: false/],
      ['bounds', [2, 3], /Use min/],
      ['y_min', 2, /Use min/],
      ['yMax', 2, /Use max/],
      ['sample_weight', [1, 5, 1, 1], /Use weights/],
      ['weight', [1], /Use weights/],
    ];
    for (const [key, value, advice] of strays) {
      assertRefused(() => isotonic(values, { [key]: value }), 'bad-value', [key]);
      assert.throws(() => isotonic(values, { [key]: value }), advice);
    }
    for (const options of [[1, 5, 1, 1], Float64Array.of(1, 5, 1, 1), 'decreasing', null]) {
      assertRefused(() => isotonic(values, options), 'bad-value', ['options']);
    }
    for (const options of [{ dual: true }, { cone: 'extended' }, { decreasing: false }]) {
      assertRefused(() => project(values, [1], options), 'bad-value', Object.keys(options));
    }
  });

  it('ignores the rest', () => {
    const harmless = [
      { decreasing: false },
      { direction: 'ascending', order: 'C' },
      { y_min: null },
      { y_min: -5 },
      { sample_weight: [2, 2, 2, 2] },
      { comment: 'x', length: 3 },
    ];
    for (const options of harmless) assertSame(isotonic(values, options).fit, [1, 2.5, 2.5, 4]);
    assertSame([values].map(isotonic)[0].fit, [1, 2.5, 2.5, 4]);
    assertSame(isotonic([1, 3], { decreasing: true, increasing: false }).fit, [2, 2]);
    assert.deepEqual(project(values, [1], { dual: false, name: 'a' }), project(values, [1]));
  });

  it('compares with the value in force where there is no answer to compare', () => {
    const defaults = { longOnly: false };
    requireOptions({ long_only: false, allowShort: true }, defaults);
    requireOptions({ long_only: true, longOnly: true }, defaults);
    assertRefused(() => requireOptions({ long_only: true }, defaults), 'bad-value', ['long_only']);
  });
});

describe('arrays of 64-bit integers', () => {
  it('are read as doubles', () => {
    const [z, w] = [BigInt64Array.of(4n, 5n, -1n, 2n), BigUint64Array.of(3n, 4n)];
    const plain = [
      [4, 5, -1, 2],
      [3, 4],
    ];
    for (const call of [project, projectDual, explain, inCone]) {
      assert.deepEqual(call(z, w), call(...plain));
    }
    assert.ok(certify(z, w, project(z, w)).passed);
    assertSame(isotonic(w, { increasing: false, weights: w }).fit, [25 / 7, 25 / 7]);
    assert.equal(norm(BigUint64Array.of(2n ** 63n)), 2 ** 63);
  });

  it('are refused at an entry that no double holds', () => {
    assertRefused(() => project(BigInt64Array.of(1n, 2n ** 53n + 1n), []), 'bad-value', ['z', 1]);
    assertRefused(() => norm(BigUint64Array.of(2n ** 64n - 1n)), 'bad-value', ['v', 0]);
  });
});
