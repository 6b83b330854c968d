import assert from 'node:assert/strict';
import { explain, MAX_STEPS_LENGTH, norm, pavaSteps, project } from '../../../src/cone';
import { assertClose, assertRefused, assertSame, forAll } from './support/checks';
import { modest, points, total, wild } from './support/checks';

describe('explain', () => {
  it('fills in Theorem 8 for a point in case 3', () => {
    const found = explain([4, 5, 1, 2], [3, 4]);
    assert.deepEqual([found.p, found.q, found.case, found.normW], [4, 2, 3, 5]);
    assert.deepEqual(found.conditions, [
      { left: 0, right: 5, holds: false },
      { left: 1.5, right: 5, holds: false },
    ]);
    assertSame(found.blocks, [0, 2, 5]);
    assertClose([found.lambda, found.normU, found.distance], [7 / 8, 8 / 3, Math.sqrt(55 / 6)]);
    assertClose(found.f, [4 / 3, 7 / 3, -5 / 3, 5 / 3]);
  });

  it('says that both conditions hold where w is zero or empty', () => {
    for (const w of [[], [0, 0]]) {
      const found = explain([1, 3, 2], w);
      assert.deepEqual([found.case, found.f], [1, null]);
      assert.ok(found.conditions.every(({ holds }) => holds));
    }
  });

  it('never contradicts its own numbers', () => {
    forAll(points(wild), ([z, w]) => {
      const found = explain(z, w);
      for (const { left, right, holds } of found.conditions) assert.equal(holds, left >= right);
      assert.equal(found.case, found.conditions.findIndex(({ holds }) => holds) + 1 || 3);
      assert.ok(found.f?.every(Number.isFinite) ?? found.case < 3);
    });
  });

  it('gives blocks whose clipped means are x', () => {
    forAll(points(modest), ([z, w]) => {
      const { blocks, projection, normU } = explain(z, w);
      const entries = [...z, norm(w)];
      const levels = [...blocks.subarray(1)].flatMap((end, k) => {
        const block = entries.slice(blocks[k], end);
        return block.map(() => Math.max(0, total(block) / block.length));
      });
      assertClose(levels, [...projection.x, normU]);
    });
  });
});

describe('pavaSteps', () => {
  it('records each comparison, and then the clip', () => {
    const steps = pavaSteps([1, 3, -8], [2]);
    assert.deepEqual(
      steps.map(({ kind, start, end, values }) => [kind, start, end, [...values]]),
      [
        ['start', 0, 4, [1, 3, -8, 2]],
        ['pool', 0, 2, [2, 2, -8, 2]],
        ['keep', 0, 3, [2, 2, -8, 2]],
        ['pool', 2, 4, [2, 2, -3, -3]],
        ['keep', 0, 4, [2, 2, -3, -3]],
        ['clip', 2, 4, [2, 2, 0, 0]],
      ],
    );
  });

  it('ends at the projection, having pooled only what was out of order', () => {
    forAll(points(modest), ([z, w]) => {
      const steps = pavaSteps(z, w);
      const { x, u } = project(z, w);
      assertClose(steps.at(-1).values, [...x, norm(u)]);
      steps.slice(1, -1).forEach(({ kind, left, right, split }, k) => {
        assertSame([left, right], steps[k].values.subarray(split - 1, split + 1));
        assert.equal(kind, left < right ? 'pool' : 'keep');
      });
    });
  });

  it('takes means near the largest double', () => {
    assertSame(pavaSteps([1e308, 1.5e308], []).at(-1).values, [1.25e308, 1.25e308, 0]);
  });

  it('refuses a z too long to record', () => {
    assertRefused(() => pavaSteps(new Float64Array(MAX_STEPS_LENGTH + 1), []), 'bad-length', ['z']);
  });
});
