import assert from 'node:assert/strict';
import * as cone from '../../../src/cone';
import { assertClose, assertRefused, assertSame, forAll, inner } from './support/checks';
import { modest, negated, scaled, vectors, wild } from './support/checks';

const PAIRS = {
  monotone: [
    cone.projectMonotone,
    cone.projectMonotoneDual,
    cone.inMonotoneCone,
    cone.inMonotoneDualCone,
  ],
  'monotone non-negative': [
    cone.projectMonotoneNonNegative,
    cone.projectMonotoneNonNegativeDual,
    cone.inMonotoneNonNegativeCone,
    cone.inMonotoneNonNegativeDualCone,
  ],
};

for (const [name, [onto, ontoDual, inside, insideDual]] of Object.entries(PAIRS)) {
  describe(`the ${name} cone and its dual`, () => {
    it("split a vector as Moreau's theorem says", () => {
      forAll(vectors(modest, 1, 80), (z) => {
        const [x, y] = [onto(z), ontoDual(negated(z))];
        assertClose(
          x.map((entry, i) => entry - y[i]),
          z,
        );
        assertClose([inner(x, y)], [0], 1e-11);
      });
    });

    it('hold their own projections, at any size and offset', () => {
      const near = (offset) => modest.map((entry) => entry + offset);
      const tiny = modest.map((entry) => entry * 1e-322);
      for (const entry of [modest, wild, near(1e15), near(-1e9), tiny]) {
        forAll(vectors(entry), (z) => assert.ok(inside(onto(z)) && insideDual(ontoDual(z))));
      }
    });

    it('refuse an empty or non-finite vector', () => {
      for (const projection of [onto, ontoDual]) {
        assertRefused(() => projection([]), 'bad-length', ['z']);
        assertRefused(() => projection([1, NaN]), 'not-finite', ['z', 1]);
      }
    });
  });
}

describe('the monotone cones', () => {
  it('are fitted first and clipped after (Theorem 9)', () => {
    assertSame(cone.projectMonotone([-1, 3, -4]), [1, 1, -4]);
    assertSame(cone.projectMonotoneNonNegative([-1, 3, -4]), [1, 1, 0]);
  });

  it('refuse a dual projection that no double can hold', () => {
    const z = scaled([1, -1, -1], Number.MAX_VALUE);
    assertRefused(() => cone.projectMonotoneDual(z), 'overflow', ['y', 0]);
  });
});
