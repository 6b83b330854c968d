import assert from 'node:assert/strict';
import * as cone from '../../../src/cone';
import { assertRefused } from './support/checks';

const MAX = Number.MAX_VALUE;

describe('membership', () => {
  for (const [test, input, constraint, index, message] of [
    [cone.coneViolation, [[3, 1, 2, 9], [9]], 'order', 1, 'x₂ = 1 is less than x₃ = 2'],
    [
      cone.coneViolation,
      [
        [6, 4],
        [3, 4],
      ],
      'norm',
      1,
      'x₂ = 4 is less than ‖u‖ = 5',
    ],
    [cone.monotoneViolation, [[-2, -1]], 'order', 0, 'x₁ = -2 is less than x₂ = -1'],
    [cone.monotoneNonNegativeViolation, [[1, -1]], 'non-negative', 1, 'x₂ = -1 is negative'],
    [cone.dualConeViolation, [[1, -2, 9], [1]], 'partial-sum', 1, 'y₁ + y₂ = -1 is negative'],
    [cone.dualConeViolation, [[4], [3, 4]], 'norm', 0, 'y₁ = 4 is less than ‖v‖ = 5'],
    [cone.monotoneDualViolation, [[2, -1, 0]], 'sum', 2, 'y₁ + … + y₃ = 1 is not zero'],
    [cone.monotoneNonNegativeDualViolation, [[-1, 1]], 'partial-sum', 0, 'y₁ = -1 is negative'],
  ]) {
    it(`names the first violation: ${message}`, () => {
      const found = test(...input);
      assert.deepEqual(
        [found.constraint, found.index, found.message],
        [constraint, index, message],
      );
    });
  }

  it('counts the boundary as inside, and an ulp beyond it as outside', () => {
    assert.ok(cone.inCone([5, 5], [3, 4]));
    assert.ok(!cone.inCone([5, 5 - 1e-15], [3, 4]));
    assert.ok(!cone.inMonotoneCone([1, 1 + Number.EPSILON]));
    assert.ok(!cone.inMonotoneNonNegativeCone([-Number.MIN_VALUE]));
  });

  it('forgives a sum its rounding, and no more', () => {
    assert.ok(cone.inMonotoneDualCone([0.3, -0.1, -0.2]));
    assert.ok(!cone.inMonotoneDualCone([0.3, -0.1, -0.2 - 1e-14]));
    assert.ok(!cone.inDualCone([-1e-300, 1e300], []));
  });

  it('is not misled by sums or squares out of range', () => {
    assert.ok(cone.inCone([1.5e200], [1e200, 1e200]));
    assert.ok(!cone.inCone([1.4e-200], [1e-200, 1e-200]));
    assert.ok(cone.inDualCone([MAX, MAX], [MAX, MAX]));
    assert.ok(!cone.inDualCone([MAX, MAX, -MAX, -MAX, -MAX], []));
    assert.ok(!cone.inDualCone([MAX], [MAX, MAX]));
  });

  it('refuses what is not a point', () => {
    assertRefused(() => cone.inCone([], []), 'bad-length', ['x']);
    assertRefused(() => cone.inCone([1, 2], [NaN]), 'not-finite', ['u', 0]);
    assertRefused(() => cone.inDualCone([1, NaN], []), 'not-finite', ['y', 1]);
  });
});
