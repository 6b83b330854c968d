import assert from 'node:assert/strict';
import { distance, dot, norm } from '../../../src/cone';
import { assertClose, assertRefused, scaled } from '../cone/support/checks';

const MAX = Number.MAX_VALUE;

describe('norm, distance and dot', () => {
  it('neither overflow nor underflow on the way', () => {
    for (const unit of [Number.MIN_VALUE, 2 ** -530, 1, 2 ** 520, 2 ** 1020]) {
      assert.equal(norm(scaled([1, 2, 2, 4, 12], unit)), 13 * unit);
      assert.equal(distance([3 * unit, 0], [0, 4 * unit]), 5 * unit);
    }
    assert.equal(dot([MAX, MAX], [2, -1]), MAX);
  });

  it('are infinite only if the answer is out of range', () => {
    assert.deepEqual([norm([MAX]), norm([MAX, MAX]), norm([])], [MAX, Infinity, 0]);
    assert.deepEqual([distance([MAX], [-MAX]), dot([MAX], [-2])], [Infinity, -Infinity]);
  });

  it('lose nothing to a long sum', () => {
    assertClose([norm(new Float64Array(1e6).fill(0.1))], [100], 1e-13);
    assert.equal(dot([1e20, 1, -1e20], [1, 1, 1]), 1);
  });

  it('refuse NaN and unequal lengths', () => {
    assertRefused(() => norm([1, NaN]), 'not-finite', ['v', 1]);
    assertRefused(() => dot([1], [1, 2]), 'bad-length', ['b']);
  });
});
