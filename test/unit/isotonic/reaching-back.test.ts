// The stack has a fixed size, so a late entry may have to be pooled with blocks that were written.

import fc from 'fast-check';
import { isotonic } from '../../../src/cone';
import { OTHER_SHAPES, shape, SHAPES } from '../../bench/kernel/shapes.mjs';
import { seeded } from '../../support/random.mjs';
import { assertFit, checkedProjection, forAll, negated } from '../cone/support/checks';

/** Stretches of any shape, each above the last, and plunges of any depth between them. */
const terraces = fc
  .array(
    fc.tuple(
      fc.constantFrom(...SHAPES, ...OTHER_SHAPES),
      fc.integer({ min: 1, max: 900 }),
      fc.nat(8),
    ),
    { minLength: 2, maxLength: 6 },
  )
  .map((stretches) => {
    let top = 0;
    return stretches.flatMap(([name, n, decades]) => {
      const stretch = Array.from(shape(name, n), (entry: number) => top + entry);
      top = Math.max(...stretch) + 0.1;
      return decades > 0 ? [...stretch, top - 10 ** decades / 7] : stretch;
    });
  });

describe('isotonic, where blocks reach far back', () => {
  it('is accurate both ways, with weights or without', () => {
    forAll(
      fc.tuple(terraces, fc.boolean(), fc.nat(3)),
      ([rising, increasing, spread]) => {
        const values = increasing ? rising : negated(rising);
        const weights = spread
          ? seeded(spread)
              .normals(values.length)
              .map((e) => Math.exp(spread ** 2 * e))
          : undefined;
        assertFit(isotonic(values, { increasing, weights }), values, { increasing, weights });
      },
      120,
    );
  });

  it('lets ‖w‖ reach as far', () => {
    forAll(
      fc.tuple(terraces, fc.nat(9)),
      ([rising, decades]) => {
        checkedProjection(
          rising.map((entry) => 3000 - entry),
          [10 ** decades],
        );
      },
      100,
    );
  });

  it('is accurate where a light weight makes a tiny value underflow', () => {
    for (const n of [5, 700]) {
      const values = shape('noisy trend', n)
        .map((entry) => entry * 1e-250)
        .fill(1, -2);
      const weights = values.map((_, i) => 1e-100 * (1 + (i % 3)));
      assertFit(isotonic(values, { weights }), values, { weights });
    }
  });
});
