import assert from 'node:assert/strict';
import fc from 'fast-check';
import { isotonic } from '../../../src/cone';
import { seeded } from '../../support/random.mjs';
import { assertClose, assertFit, assertRefused, assertSame } from '../cone/support/checks';
import { forAll, modest, vectors, wild } from '../cone/support/checks';

const anyDouble = fc.double({ noNaN: true, noDefaultInfinity: true });

describe('isotonic', () => {
  it('rises by default, falls on request, and lists its blocks', () => {
    const { fit, blocks } = isotonic([1, 3, 2, 2.5, 4]);
    assertSame(fit, [1, 2.5, 2.5, 2.5, 4]);
    assertSame(blocks, [0, 1, 4, 5]);
    assertSame(isotonic([1, 3, 0], { increasing: false }).fit, [2, 2, 0]);
  });

  it('gives an empty fit for an empty input', () => {
    for (const options of [{}, { weights: [] }, { min: 0, max: 1 }]) {
      const { fit, blocks } = isotonic([], options);
      assert.deepEqual([[...fit], [...blocks]], [[], [0]]);
    }
  });

  it('is accurate in each block, over the whole range of doubles', () => {
    for (const entry of [modest, wild, anyDouble]) {
      forAll(fc.tuple(vectors(entry, 1, 30), fc.boolean()), ([values, increasing]) =>
        assertFit(isotonic(values, { increasing }), values, { increasing }),
      );
    }
  });

  it('keeps ties as typed, and a small entry beside two that cancel', () => {
    assertSame(isotonic([0.1, 0.1, 0.1]).fit, [0.1, 0.1, 0.1]);
    assertSame(isotonic([1.5e308, 1e308]).fit, [1.25e308, 1.25e308]);
    assertSame(isotonic([0.5, 1e20, 3, -1e20]).fit, [0.5, 1, 1, 1]);
  });

  it('applies bounds after the fit, and joins the blocks that they level', () => {
    assertSame(isotonic([3, -1], { min: 0 }).fit, [1, 1]);
    const cases = fc.tuple(vectors(modest, 1, 150), modest, modest, fc.boolean(), fc.boolean());
    forAll(cases, ([given, a, b, increasing, sorted]) => {
      const values = sorted ? given.map((entry, i) => entry / 999 + (i - 40) / 10) : given;
      const [min, max] = [Math.min(a, b), Math.max(a, b)];
      const free = isotonic(values, { increasing }).fit;
      const clipped = free.map((level) => Math.max(min, Math.min(max, level)));
      assertFit(isotonic(values, { increasing, min, max }), clipped, { increasing });
    });
    assertSame(isotonic([-1, 1], { min: -0 }).fit, [0, 1]);
  });

  it('reuses out, even as the input, for more blocks or fewer', () => {
    const random = seeded(2);
    const out = isotonic(new Array(500).fill(1));
    const buffers = [out.fit.buffer, out.blocks.buffer];
    for (const values of [random.normals(500).sort(), random.normals(500)]) {
      const original = values.slice();
      assert.equal(isotonic(values, { out }), out);
      assertFit(out, original);
      assertSame(values, original);
      out.fit.set(values);
      assertFit(isotonic(out.fit, { out }), original);
      const weights = values.map(Math.abs);
      out.fit.set(weights);
      assertFit(isotonic(values, { weights: out.fit, out }), original, { weights });
    }
    assert.ok(out.fit.buffer === buffers[0] && out.blocks.buffer === buffers[1]);
  });

  it('takes any array of numbers', () => {
    const entries = [3, 1, 5];
    const alike = { length: 3, ...entries };
    for (const values of [Int8Array.from(entries), Float32Array.from(entries), alike]) {
      assertSame(isotonic(values).fit, [2, 2, 5]);
    }
  });

  it('refuses bad options by name', () => {
    assertRefused(() => isotonic(null), 'bad-value', ['values']);
    assertRefused(() => isotonic([1], { increasing: 'no' }), 'bad-value', ['increasing']);
    assertRefused(() => isotonic([1], { min: NaN }), 'bad-value', ['min']);
    assertRefused(() => isotonic([1], { max: -Infinity }), 'bad-value', ['max']);
    assertRefused(() => isotonic([1], { min: 2, max: 1 }), 'bad-value', ['min']);
    assertRefused(() => isotonic([1], { out: isotonic([]) }), 'bad-length', ['out', 'fit']);
    assertRefused(() => isotonic([1, Infinity], { max: 2 }), 'not-finite', ['values', 1]);
  });
});

describe('isotonic, with weights', () => {
  it('takes weighted means', () => {
    assertSame(isotonic([4, 0, 5], { weights: [1, 3, 0.1] }).fit, [1, 1, 5]);
    assertSame(isotonic([0.1, 0.1, 0.7], { weights: [3, 0.7, 0.1] }).fit, [0.1, 0.1, 0.7]);
    assertSame(isotonic([4, 0, 5], { weights: [1, 3, 1], min: 2, max: 3 }).fit, [2, 2, 3]);
  });

  it('is accurate for values and weights of any size', () => {
    const between = (min, max) => fc.double({ min, max, noNaN: true });
    for (const entry of [
      fc.tuple(modest, fc.integer({ min: 1, max: 5 })),
      fc.tuple(between(-1e140, 1e140), between(1e-140, 1e140)),
      fc.tuple(modest, between(1e-140, 1e140)),
      fc.tuple(anyDouble, between(Number.MIN_VALUE, Number.MAX_VALUE)),
    ]) {
      forAll(fc.tuple(vectors(entry, 1, 20), fc.boolean()), ([pairs, increasing]) => {
        const [values, weights] = [0, 1].map((k) => pairs.map((pair) => pair[k]));
        assertFit(isotonic(values, { increasing, weights }), values, { increasing, weights });
      });
    }
  });

  it('lets no zero weight move its neighbours, and places it as a vanishing weight would', () => {
    const entry = fc.tuple(modest, fc.constantFrom(0, 0, 1, 2.5));
    const units = fc.constantFrom(1, 2 ** 600);
    forAll(fc.tuple(vectors(entry, 1, 20), fc.boolean(), units), ([pairs, increasing, unit]) => {
      const values = pairs.map((pair) => pair[0]);
      const weights = pairs.map((pair) => pair[1] * unit);
      fc.pre(weights.some((weight) => weight > 0));
      const { fit } = isotonic(values, { increasing, weights });
      const counted = (vector) => vector.filter((_, i) => weights[i] > 0);
      const alone = isotonic(counted(values), { increasing, weights: counted(weights) });
      assertClose(counted(fit), alone.fit, 1e-14);
      const vanishing = weights.map((weight) => weight || 1e-30 * unit);
      assertClose(fit, isotonic(values, { increasing, weights: vanishing }).fit, 1e-13);
    });
  });

  it('refuses weights that are negative, not finite, all zero or too few', () => {
    const fitWith = (weights) => () => isotonic([1, 2, 3], { weights });
    assertRefused(fitWith([1, -1, 1]), 'bad-value', ['weights', 1]);
    assertRefused(fitWith([1, 1, NaN]), 'not-finite', ['weights', 2]);
    assertRefused(fitWith([Infinity, 1, 1]), 'not-finite', ['weights', 0]);
    assertRefused(fitWith([0, 0, 0]), 'bad-value', ['weights']);
    assertRefused(fitWith([1, 1]), 'bad-length', ['weights']);
    assertRefused(() => isotonic([1, NaN], { weights: [1, 0] }), 'not-finite', ['values', 1]);
  });
});
