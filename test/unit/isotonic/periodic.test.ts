// Violations at even intervals go to the look-ahead, which hands over to the other methods midway.

import fc from 'fast-check';
import { isotonic } from '../../../src/cone';
import { assertFit, assertRefused, assertSame, forAll, scaled } from '../cone/support/checks';
import { exactFit } from '../cone/support/exact-fit';
import { periodic } from '../cone/support/patterns';

describe('isotonic, on patterns that repeat', () => {
  it('is accurate both ways, at any size, in place or not', () => {
    const factor = fc.constantFrom(0.1, 1 / 3, 5e-324, 1e-170, 1e160, 1e304);
    forAll(fc.tuple(periodic, factor, fc.boolean()), ([wholes, unit, increasing]) => {
      const values = scaled(wholes, increasing ? unit : -unit);
      for (const input of [values, Float64Array.from(values)]) {
        assertFit(isotonic(input, { increasing }), values, { increasing });
      }
    });
  });

  it('rounds the means of whole numbers only once', () => {
    forAll(periodic, (values) => assertSame(isotonic(values).fit, exactFit(values).fit));
  });

  it('finds an entry that is not finite', () => {
    const bad = fc.constantFrom(NaN, Infinity, -Infinity);
    forAll(fc.tuple(periodic, fc.nat(), bad), ([values, place, entry]) => {
      const i = place % values.length;
      assertRefused(() => isotonic(values.with(i, entry)), 'not-finite', ['values', i]);
    });
  });

  it('pools just as many sorted entries as a plunge reaches', () => {
    for (let depth = 0; depth < 250; depth++) {
      const values = [1, 0, ...Array.from({ length: 18 }, (_, i) => i + 2), 20 - depth];
      assertFit(isotonic(values), values);
    }
  });
});
