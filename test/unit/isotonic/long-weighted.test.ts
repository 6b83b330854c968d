import assert from 'node:assert/strict';
import fc from 'fast-check';
import { isotonic } from '../../../src/cone';
import { OTHER_SHAPES, shape, SHAPES } from '../../bench/kernel/shapes.mjs';
import { seeded } from '../../support/random.mjs';
import { assertClose, assertFit, assertRefused, assertSame } from '../cone/support/checks';
import { forAll, scaled } from '../cone/support/checks';
import { periodic } from '../cone/support/patterns';

const shapes = fc
  .tuple(fc.constantFrom(...SHAPES, ...OTHER_SHAPES), fc.constantFrom(70, 700, 700, 700, 4200))
  .map(([name, n]) => [...shape(name, n)]);
const inputs = fc.oneof(shapes, periodic);

describe('isotonic, with weights on long input', () => {
  it('is accurate where products of sums and weights overflow or underflow', () => {
    const unit = fc.constantFrom(1, 1e-125, 1e125);
    const cases = fc.tuple(inputs, unit, unit, fc.constantFrom(0, 1, 15), fc.boolean(), fc.nat());
    forAll(cases, ([given, valueUnit, weightUnit, decades, increasing, seed]) => {
      const random = seeded(seed);
      const values = scaled(given, increasing ? valueUnit : -valueUnit);
      const weights = values.map(() => weightUnit * 10 ** (decades * (2 * random() - 1)));
      assertFit(isotonic(values, { increasing, weights }), values, { increasing, weights });
    });
  });

  it('places zero weights, alone or in runs longer than a batch, as vanishing weights', () => {
    forAll(
      fc.tuple(inputs, fc.constantFrom(0.02, 0.5, 0.99), fc.nat()),
      ([values, share, seed]) => {
        const random = seeded(seed);
        const weights = values.map(() => (random() < share ? 0 : 0.1 + random()));
        fc.pre(weights.some((weight) => weight > 0));
        const vanishing = isotonic(values, { weights: weights.map((weight) => weight || 1e-40) });
        const tolerance = 1e-13 * Math.max(...values.map(Math.abs));
        assertClose(isotonic(values, { weights }).fit, vanishing.fit, tolerance);
      },
    );
  });

  it('returns sorted entries bit for bit, whatever has no weight between them', () => {
    const random = seeded(5);
    const sorted = shape('sorted', 1000);
    const weights = sorted.map(() => (random() < 0.4 ? 0 : random()));
    const values = sorted.map((entry, i) => (weights[i] > 0 ? entry : 1000 * random.normal()));
    const counted = (vector) => vector.filter((_, i) => weights[i] > 0);
    assertSame(counted(isotonic(values, { weights }).fit), counted(sorted));
  });

  it('lists the blocks of sorted input, with ties or within bounds', () => {
    const values = shape('sorted', 300).fill(500, 250);
    const weights = values.map((_, i) => 1 + (i % 3));
    assertFit(isotonic(values, { weights }), values);
    const clipped = values.map((entry) => Math.max(entry, 20));
    assertFit(isotonic(values, { weights, min: 20 }), clipped);
  });

  it('refuses a bad weight even where the values are in order', () => {
    const values = shape('sorted', 300);
    const fitWith = (weight) => () => isotonic(values, { weights: values.with(77, weight) });
    assert.equal(fitWith(1e-300)().fit[77], values[77]);
    assertRefused(fitWith(-1), 'bad-value', ['weights', 77]);
    assertRefused(fitWith(NaN), 'not-finite', ['weights', 77]);
    const weights = new Float64Array(values.length);
    assertRefused(() => isotonic(values, { weights }), 'bad-value', ['weights']);
  });
});
