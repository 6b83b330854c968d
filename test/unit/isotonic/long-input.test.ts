// Long input is divided between the sieve, the sweeps and the copy of ordered runs.

import assert from 'node:assert/strict';
import fc from 'fast-check';
import { isotonic, project } from '../../../src/cone';
import { CHUNK, MAX_CHUNKS } from '../../../src/isotonic/kernel/sieve';
import { OTHER_SHAPES, shape, SHAPES } from '../../bench/kernel/shapes.mjs';
import { seeded } from '../../support/random.mjs';
import { assertClose, assertFit, assertRefused, assertSame, forAll } from '../cone/support/checks';

const ALL_SHAPES = [...SHAPES, ...OTHER_SHAPES];

describe('isotonic, on long input', () => {
  for (const name of ALL_SHAPES) {
    it(`is accurate on ${name}: both ways, and with weights`, () => {
      const values = shape(name, 5003);
      const weights = seeded(4).normals(values.length).map(Math.exp);
      for (const options of [{ increasing: true }, { increasing: false }, { weights }]) {
        assertFit(isotonic(values, options), values, options);
      }
    });
  }

  it('is accurate where stretches of any shape, size and offset meet', () => {
    const stretch = fc.tuple(
      fc.constantFrom(...ALL_SHAPES),
      fc.integer({ min: 1, max: 400 }),
      fc.constantFrom(1, 1, -1, 0.01, 1e-15, 1e-170, 1e-310, 1e20, 1e160, 1e300),
      fc.constantFrom(0, 0, 1 / 3, -100.1, 1e15 / 7),
    );
    const check = ([stretches, increasing], length) => {
      const values = stretches.flatMap(([name, n, factor, offset]) =>
        Array.from(shape(name, length ?? n), (entry: number) => factor * (entry + offset)),
      );
      const bounded = values.map((entry) => Math.max(-1.7e308, Math.min(1.7e308, entry)));
      assertFit(isotonic(bounded, { increasing }), bounded, { increasing });
    };
    const several = (minLength) =>
      fc.tuple(fc.array(stretch, { minLength, maxLength: 4 }), fc.boolean());
    forAll(several(1), check, 250);
    // Only an input of more than 4,096 entries is swept.
    forAll(several(3), (input) => check(input, 1401), 30);
  });

  it('is accurate with magnitudes mixed at random', () => {
    const random = seeded(6);
    for (const decades of [3, 30, 150, 307]) {
      const values = random.normals(700).map((e) => e * 10 ** (decades * (2 * random() - 1)));
      const nearlySorted = values
        .toSorted()
        .map((entry) => entry * Math.exp(-Math.abs(random.normal())));
      for (const input of [values, nearlySorted]) assertFit(isotonic(input), input);
    }
  });

  it('is accurate at every length around those where the method changes', () => {
    for (let n = 40; n < 135; n++) {
      for (const name of ['sorted', 'local disorder', 'late plunge']) {
        assertFit(isotonic(shape(name, n)), shape(name, n));
      }
    }
  });

  it('lets no rounding build up in a block of more than a million', () => {
    const n = CHUNK * MAX_CHUNKS + 1000;
    const values = Float64Array.from({ length: n }, (_, i) => (i % 2 ? 0.1 : 0.3));
    values[0] = 0.4;
    const mean = 0.2 + 0.1 / n;
    for (const weights of [undefined, new Float64Array(n).fill(0.1)]) {
      const { fit, blocks } = isotonic(values, { weights });
      assertSame(blocks, [0, n]);
      assertClose([fit[n - 1]], [mean], 1e-15);
    }
  });

  it('lets no rounding build up over chunks that are skipped', () => {
    const values = new Float64Array(400_001).fill(0.7).fill(0.1, 100_001);
    values[0] = 1;
    values[1] = 0.6;
    values[2] = 0.8;
    assertClose(isotonic(values).fit.subarray(-1), [100_001 / 400_001], 1e-15);
  });

  it('keeps apart a last entry that is barely above a long block', () => {
    const random = seeded(8);
    for (let trial = 0; trial < 16; trial++) {
      const [high, low] = [2 + random(), 1 + random()];
      const values = new Float64Array(100_000 + trial * 2 + 1).fill(high);
      values.fill(low, values.length >> 1);
      const last = ((high + low) / 2) * (1 + 1e-12);
      values[values.length - 1] = last;
      // A first block of two puts the whole of the rest through the sieve.
      assert.equal(isotonic(Float64Array.from([0, -1, ...values])).fit.at(-1), last);
    }
  });

  it('finds blocks that end within a chunk where squares underflow or overflow', () => {
    for (const factor of [1e-310, 1e-170, 1e170, 1e304]) {
      const values = shape('noisy trend', 3000).map((entry, i) => factor * (entry + (i % 75)));
      assertFit(isotonic(values), values);
    }
  });

  it('agrees with the weighted method across the seam between two passes of the sieve', () => {
    const n = CHUNK * MAX_CHUNKS + 5000;
    const values = shape('noisy trend', n);
    assertClose(
      isotonic(values).fit,
      isotonic(values, { weights: values.map(() => 1) }).fit,
      1e-13,
    );
  });

  it('lists a run that ends just before or after a skip', () => {
    for (let end = 1085; end < 1095; end++) {
      for (const n of [end + 1, 2500]) {
        assertSame(isotonic(new Float64Array(n).fill(1, end)).blocks, [0, end, n]);
      }
    }
  });

  it('turns −0 into 0', () => {
    const values = Float64Array.from({ length: 300 }, (_, i) => Math.trunc((i - 150) / 50));
    assert.ok(Object.is(values[149], -0));
    assertFit(isotonic(values), values);
  });

  it('finds an entry that is not finite in any shape and place', () => {
    const bad = fc.constantFrom(NaN, Infinity, -Infinity);
    const place = fc.oneof(fc.nat(4999), fc.constantFrom(0, 4999));
    const length = fc.constantFrom(50, 1000, 5000);
    forAll(fc.tuple(fc.constantFrom(...ALL_SHAPES), length, place, bad), ([name, n, at, entry]) => {
      const i = at % n;
      const values = shape(name, n).with(i, entry);
      assertRefused(() => isotonic(values), 'not-finite', ['values', i]);
      assertRefused(() => project(values, [1]), 'not-finite', ['z', i]);
    });
  });
});
