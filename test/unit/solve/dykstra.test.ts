import assert from 'node:assert/strict';
import { dykstra } from '../../../src/solve';
import { assertClose, assertRefused } from './assertions.mjs';
import { dot } from './problems.mjs';

const box = (low, high) => (point) => point.map((e, i) => Math.max(low[i], Math.min(high[i], e)));
const moveAlong = (normal, offset, clip) => (point) => {
  const step = clip(offset - dot(normal, point)) / dot(normal, normal);
  return Array.from(point, (entry: number, i) => entry + step * normal[i]);
};
const line = (normal, offset) => moveAlong(normal, offset, (gap) => gap);
const atLeast = (normal, offset) => moveAlong(normal, offset, (gap) => Math.max(gap, 0));

describe('dykstra', () => {
  it('finds the nearest point of three sets, not just a common one', () => {
    const ball = (point) => point.map((entry) => entry / Math.max(1, Math.hypot(...point)));
    const start = Float64Array.of(3, 4, -2);
    const result = dykstra(start, [ball, atLeast([0, 0, 1], 0), box([-1, -1, -1], [1, 0.6, 1])]);
    assert.equal(result.status, 'solved');
    assertClose(result.point, [0.8, 0.6, 0], 1e-8);
    assert.equal(result.projections, 3 * result.iterations);
    assert.deepEqual([...start], [3, 4, -2]);
  });

  it('is not fooled by an iterate that pauses', () => {
    const sets = [atLeast([1, 1], 10), box([3, 0], [10, 4])];
    const after = (maxIterations) => dykstra([-49, 50], sets, { maxIterations });
    assert.deepEqual(after(2).point, after(20).point);
    assert.equal(after(20).status, 'limit');
    assert.equal(after(1000).status, 'solved');
    assertClose(after(1000).point, [6, 4], 1e-7);
  });

  it('is not fooled by small steps, and thins a long history evenly', () => {
    const residuals = [];
    const result = dykstra([1, 0], [line([0.02, -1], 0), line([0, 1], 0)], {
      tolerance: 1e-4,
      onProgress: ({ residual }) => residuals.push(residual),
    });
    assert.equal(result.status, 'solved');
    assertClose(result.point, [0, 0], 1e-4);
    const { history, historyStride, iterations } = result;
    assert.ok(iterations > 10_000 && history.length >= 512 && history.length <= 1024);
    history.forEach((residual, k) => {
      assert.equal(residual, residuals[Math.min(k * historyStride, iterations - 1)]);
    });
    assert.equal(history.at(-1), result.residuals.change);
  });

  it('ends at the limit when the sets do not meet', () => {
    const result = dykstra([0], [atLeast([1], 1), atLeast([-1], 0)], { maxIterations: 500 });
    assert.deepEqual([result.status, result.iterations], ['limit', 500]);
  });

  it('stops at once at a point of every set', () => {
    const { status, point, iterations } = dykstra([0, 0], [atLeast([1, 1], 0)]);
    assert.deepEqual([status, [...point], iterations], ['solved', [0, 0], 1]);
  });

  it('names a projection that misbehaves', () => {
    const same = (point) => point;
    assertRefused(() => dykstra([1], []), 'bad-value', ['projections']);
    assertRefused(() => dykstra([1], [same, 3]), 'bad-value', ['projections', 1]);
    assertRefused(() => dykstra([1], [same, () => [1, 2]]), 'bad-length', ['projections', 1]);
    assertRefused(() => dykstra([1], [() => [NaN]]), 'not-finite', ['projections', 0]);
    assertRefused(() => dykstra([1], [() => undefined]), 'bad-value', ['projections', 0]);
    assertRefused(() => dykstra([NaN], [same]), 'not-finite', ['point', 0]);
    assertRefused(() => dykstra([1e308], [() => [-1e308]]), 'overflow', ['point']);
  });
});
