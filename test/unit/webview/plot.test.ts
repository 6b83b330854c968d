import assert from 'node:assert/strict';
import fc from 'fast-check';
import { minMax } from '../../../src/problems/point/reduce';
import { sketchOf } from '../../../src/problems/point/sketch';
import { rounded, Scale, scalesOf } from '../../../webview/plot/scale';

const axis = { label: '' };

describe('a plot', () => {
  it('keeps every lone spike of a long series', () => {
    const property = fc.property(fc.nat(99_999), fc.constantFrom(1, -1), (at, spike) => {
      const values = new Float64Array(100_000);
      values[at] = spike;
      const kept = minMax(values, 0, values.length, 317);
      assert.ok(kept.includes(at) && kept.length <= 2 * 317 + 2);
    });
    fc.assert(property, { seed: 1, numRuns: 50 });
  });

  it('is sketched with the spike of a long point, and not at all for a short one', () => {
    const z = new Float64Array(300_000);
    z[123_456] = -7;
    const { x, y } = sketchOf({ z, w: Float64Array.of(1) }).outlines.z;
    assert.deepEqual([x[y.indexOf(-7)], x.length < 2100], [123_457, true]);
    assert.equal(sketchOf({ z: z.subarray(0, 1000), w: z.subarray(0, 1) }), undefined);
  });

  it('places and labels any doubles', () => {
    const double = fc.double({ noNaN: true, noDefaultInfinity: true });
    const property = fc.property(fc.array(double, { minLength: 1, maxLength: 3 }), (y) => {
      const scale = scalesOf({ x: axis, y: axis, series: [{ y }] }).y;
      const ticks = scale.ticks(6);
      for (const share of [
        ...y.map((value) => scale.share(value)),
        ...ticks.map((tick) => tick.share),
      ]) {
        assert.ok(share > -0.01 && share < 1.01, `${share}`);
      }
      assert.ok(ticks.length > 0 && ticks.length <= 7);
      assert.equal(new Set(ticks.map(({ label }) => label)).size, ticks.length);
    });
    fc.assert(property, { seed: 1, numRuns: 2000 });
  });

  it('has round ticks', () => {
    const labels = (...args) => new Scale(...args).ticks(4).map(({ label }) => label);
    assert.deepEqual(labels([-0.11, 0.32], axis), ['0', '0.2']);
    assert.deepEqual(labels([0.5, 2.5], axis, true), ['1', '2']);
    assert.deepEqual(labels([1e-16, 2], { ...axis, log: true }), ['1e−15', '1e−10', '1e−5', '1']);
  });

  it('rounds a dragged value to a short decimal', () => {
    assert.deepEqual(
      [rounded(0.30000000004, -1), rounded(1234, 2), rounded(-0.01, -1)],
      [0.3, 1200, 0],
    );
  });
});
