import assert from 'node:assert/strict';
import fc from 'fast-check';
import { distance, explain, inDualCone, norm, project, projectDual } from '../../../src/cone';
import { OTHER_SHAPES, shape, SHAPES } from '../../bench/kernel/shapes.mjs';
import { seeded } from '../../support/random.mjs';
import { assertClose, assertRefused, assertSame, checkedProjection } from './support/checks';
import { forAll, modest, negated, points, scaled, vectors, wild } from './support/checks';
import { exactFit } from './support/exact-fit';
import { periodic } from './support/patterns';

const MAX = Number.MAX_VALUE;

/** x and y against the exact fit of (z, ‖w‖), each entry to 1e-13 of its own block. */
function assertAccurate(z, w) {
  const { x, y } = checkedProjection(z, w);
  const { fit, scale } = exactFit(negated([...z, norm(w)]));
  for (let i = 0; i < z.length; i++) {
    const level = Math.max(0, -fit[i]);
    const tolerance = 1e-13 * scale[i] + 4 * Number.MIN_VALUE;
    if (Math.abs(x[i] - level) <= tolerance && Math.abs(y[i] - (level - z[i])) <= tolerance)
      continue;
    assert.fail(`x[${i}] = ${x[i]} and y[${i}] = ${y[i]}, not ${level} and ${level - z[i]}`);
  }
}

describe('project', () => {
  it('is accurate in each block, whatever the sizes of the others', () => {
    forAll(points(modest), ([z, w]) => assertAccurate(z, w), 1000);
    forAll(points(wild), ([z, w]) => assertAccurate(z, w), 1000);
  });

  for (const name of [...SHAPES, ...OTHER_SHAPES]) {
    it(`is accurate on a long z: ${name}`, () => {
      const z = negated(shape(name, 3001));
      assertAccurate(z, [3, 4]);
      assertAccurate(
        z.map((entry) => entry + 1e7 / 3),
        [1e7, 1e7 / 7],
      );
    });
  }

  it('is accurate on patterns that repeat, however far back ‖w‖ reaches', () => {
    const offset = fc.constantFrom(0, 1e4, 1e12 / 7);
    forAll(fc.tuple(periodic, offset, fc.nat(20_000)), ([values, top, excess]) => {
      const z = values.map((entry) => top - entry / 10);
      assertAccurate(z, [Math.abs(z.at(-1)) + excess / 10]);
    });
  });

  it('keeps y in the dual cone where its sums return to zero within a long block', () => {
    const cases = fc.tuple(fc.integer({ min: 2, max: 19 }), fc.integer({ min: 1, max: 1e9 }));
    forAll(cases, ([period, top]) => {
      const z = Array.from({ length: 60 * period }, (_, i) => top / 7 + (i % period ? 0.1 : 0));
      assertAccurate(z, []);
    });
  });

  it('keeps y in the dual cone where the rounding of x dwarfs it', () => {
    const random = seeded(7);
    for (const p of [3, 50, 700, 4000]) {
      for (const offset of [1e3 / 7, 1e9 / 7, 1e15 / 7, 1e16 / 7]) {
        const z = random.normals(p).map((entry, i) => offset + entry + i / p);
        for (const w of [[], [offset + 2]]) assertAccurate(z, w);
      }
    }
  });

  it('is accurate on a long w, in case 3', () => {
    const w = seeded(3).normals(5003);
    assert.equal(project([9, 1, 2], w).case, 3);
    assertAccurate([9, 1, 2], w);
  });

  it('scales a w of any length alike, whether or not it has to be copied', () => {
    const random = seeded(9);
    for (const q of [...Array.from({ length: 60 }, (_, k) => k + 1), 1023, 1024, 1027]) {
      const w = random.normals(q);
      const result = checkedProjection([0], [...w]);
      assertClose(result.u, scaled(w, 0.5), 1e-14);
      assertClose(result.v, scaled(w, -0.5), 1e-14);
      assert.deepEqual(result, project([0], w));
    }
  });

  it('returns a point of the cone bit for bit', () => {
    forAll(points(wild), ([z, w]) => {
      const { x, u } = project(z, w);
      const again = project(x, u);
      assertSame([...again.x, ...again.u], [...x, ...u]);
      assert.ok([...again.y, ...again.v].every((entry) => entry === 0));
    });
    const ties = new Array(5000).fill(0.1);
    assertSame(project(ties, [0.1]).x, ties);
  });

  it('commutes with scaling', () => {
    const factors = fc.constantFrom(1e-300, 1e-160, 0.3, 7, 1e160, 1e306);
    forAll(fc.tuple(points(modest), factors), ([[z, w], factor]) => {
      const { x, u } = project(z, w);
      const far = checkedProjection(scaled(z, factor), scaled(w, factor));
      assertClose(scaled([...far.x, ...far.u], 1 / factor), [...x, ...u]);
    });
  });

  it('moves no two points further apart', () => {
    forAll(fc.tuple(vectors(modest, 9, 9), vectors(modest, 9, 9), fc.nat(8)), ([a, b, last]) => {
      const [imageA, imageB] = [a, b].map((point) => {
        const { x, u } = project(point.slice(0, last + 1), point.slice(last + 1));
        return [...x, ...u];
      });
      assert.ok(distance(imageA, imageB) <= distance(a, b) + 1e-13);
    });
  });

  it('changes case at each boundary, with no jump in the result', () => {
    const random = seeded(5);
    for (let trial = 0; trial < 200; trial++) {
      const side = trial % 2;
      const z = random.normals(1 + (trial % 9)).map((entry) => entry + (side ? 5 : -5));
      const direction = random.normals(1 + (trial % 3));
      const edge = explain(z, []).conditions[side].left / norm(direction);
      const results = [-32, -3, -2, -1, 0, 1, 2, 3, 32].map((ulps) => {
        const w = scaled(direction, edge * (1 + ulps * Number.EPSILON));
        const { conditions, projection } = explain(z, w);
        conditions.forEach(({ left, right, holds }, k) => {
          assert.equal(holds, left >= right);
          assert.equal(holds, projection.case === k + 1);
        });
        return checkedProjection(z, w);
      });
      assert.deepEqual([results[0].case, results.at(-1).case], [side + 1, 3]);
      for (const { x, u } of results) assertClose([...x, ...u], [...results[0].x, ...results[0].u]);
    }
  });

  it('decides exactly on a boundary in whole numbers', () => {
    assert.equal(project([1, 2, 4, -12], [3, 4, 12]).case, 3);
    assert.equal(project([-8, -2, -1, -2], [3, 4, 12]).case, 1);
    assert.equal(project([11, 12, 16], [3, 4, 12]).case, 2);
  });

  it('reaches the largest double, and refuses a result beyond it', () => {
    assertSame(checkedProjection([1e308, 1.5e308], []).x, [1.25e308, 1.25e308]);
    assertClose(checkedProjection([0], [MAX, MAX]).x, [MAX / Math.SQRT2], 1e294);
    assertRefused(() => project([MAX], [MAX, MAX]), 'overflow', ['x', 0]);
    assertRefused(() => project([-MAX, MAX, MAX], []), 'overflow', ['y', 0]);
  });

  it('near the largest double, refuses only a result that is out of range', () => {
    const share = fc.oneof(
      fc.constantFrom(1, -1, 0.5, 0.6, 0.8),
      modest.map((entry) => entry / 10),
    );
    forAll(points(share.map((entry) => entry * MAX)), ([z, w]) => {
      const { x, y } = project(scaled(z, 1 / 16), scaled(w, 1 / 16));
      const size = Math.max(...x, ...y.map(Math.abs)) / (MAX / 16);
      try {
        assertClose(scaled(checkedProjection(z, w).x, 1 / 16), x, 1e293);
        assert.ok(size < 1 + 1e-14);
      } catch (error) {
        if (error.code !== 'overflow' || size < 1 - 1e-14) throw error;
      }
    });
  });

  it('names an entry that is not a finite number, wherever it is', () => {
    for (const bad of [NaN, Infinity, -Infinity, null, undefined, '1']) {
      for (const i of [0, 1, 2]) {
        assertRefused(() => project([3, 2, 1].with(i, bad), [1]), 'not-finite', ['z', i]);
        assertRefused(() => project([1], [3, 2, 1].with(i, bad)), 'not-finite', ['w', i]);
      }
      assertRefused(() => project([bad], []), 'not-finite', ['z', 0]);
    }
    assertRefused(() => project([], [1]), 'bad-length', ['z']);
    assertRefused(() => project([1], undefined), 'bad-value', ['w']);
  });

  for (const p of [5, 2000]) {
    it(`reuses out, even as the input, and otherwise leaves the input alone: p = ${p}`, () => {
      const random = seeded(p);
      const [z, w] = [random.normals(p), scaled(random.normals(3), p)];
      const original = z.slice();
      const expected = project(z, w);
      const out = project(negated(z), [0, 0, 0]);
      const { x } = out;
      for (const input of [z, Object.freeze([...z])]) {
        assert.equal(project(input, Object.freeze(w), { out }), out);
        assert.deepEqual(out, expected);
      }
      for (const [first, second] of ['xu', 'yv']) {
        out[first].set(z);
        out[second].set(w);
        assert.deepEqual(project(out[first], out[second], { out }), expected);
      }
      assert.equal(out.x, x);
      assertSame(z, original);
    });
  }

  it('refuses an out that does not fit', () => {
    const out = project([1, 2], [3]);
    assertRefused(() => project([1], [3], { out }), 'bad-length', ['out', 'x']);
    assertRefused(() => project([1, 2], [3], { out: { ...out, u: [0] } }), 'bad-value', [
      'out',
      'u',
    ]);
    const shared = { ...out, y: out.x };
    assertRefused(() => project([1, 2], [3], { out: shared }), 'bad-value', ['out', 'y']);
  });
});

describe('projectDual', () => {
  it('is the dual part for the opposite point, and lies in the dual cone', () => {
    forAll(points(wild), ([z, w]) => {
      const dual = projectDual(z, w);
      const { y, v } = project(negated(z), negated(w));
      assert.deepEqual(dual, { y, v });
      assert.ok(inDualCone(dual.y, dual.v));
    });
  });

  it('answers where only the primal part would overflow', () => {
    const { y, v } = projectDual([-MAX], [MAX, MAX]);
    const level = (MAX / 2) * (Math.SQRT2 - 1);
    assertClose([...y, ...v], [level, level / Math.SQRT2, level / Math.SQRT2], 1e295);
  });
});
