import assert from 'node:assert/strict';
import { checkHyperplane, projectOntoSlice } from '../../../src/solve';
import cases from '../../fixtures/hyperplanes.json';
import { seeded } from '../../support/random.mjs';
import { solveScs } from '../../support/scs.mjs';
import { assertClose, assertFeasible, assertRefused, both } from './assertions.mjs';
import { dot, randomSlice, sliceForScs } from './problems.mjs';

const solve = ({ z, w, hyperplane }, options?) => projectOntoSlice(z, w, hyperplane, options);
const slice = (z, w, normalZ, normalW, offset) => ({
  z,
  w,
  hyperplane: { z: normalZ, w: normalW, offset },
});
const times = (vector, factor) => Array.from(vector, (entry: number) => entry * factor);

for (const [method, accuracy] of [
  ['direct', 1e-13],
  ['dykstra', 1e-8],
] as const) {
  describe(`projectOntoSlice, ${method}`, () => {
    const solved = (problem) => assertFeasible(solve(problem, { method }));

    it('matches the reference', () => {
      for (const reference of cases) {
        const result = solved(reference);
        const expected = [...both(reference), reference.distance];
        assertClose([...both(result), result.distance], expected, accuracy, reference.name);
        assert.ok(result.residuals.hyperplane < accuracy);
      }
    });

    it('agrees with SCS', async () => {
      const random = seeded(11);
      for (let trial = 0; trial < 60; trial++) {
        const problem = randomSlice(random, 1 + (trial % 7), trial % 4);
        const peer = await solveScs(sliceForScs(problem));
        assert.equal(peer.status, 'solved');
        assertClose(both(solved(problem)), peer.x, 1e-7, `trial ${trial}`);
      }
    });

    it('finds an empty intersection without iterating', () => {
      for (const [problem, reason] of [
        [slice([1, 2], [3], [1, 1], [1], -1), /The normal lies in the dual cone/],
        [slice([1, 2], [3], [-1, -1], [2], 5e-324), /opposite of the normal/],
        [slice([1, 2], [], [1, -1], [], -1e-300), /offset is -1e-300/],
        [slice([1, 2, 3], [], [-0.3, 0.1, 0.2], [], 1), /misses the cone/],
      ]) {
        const { status, x, u, distance, iterations, ...rest } = solve(problem, { method });
        assert.deepEqual([status, x, u, distance, iterations], ['infeasible', null, null, null, 0]);
        assert.match(rest.reason, reason);
      }
    });

    it('projects onto a face, where g may have no root', () => {
      for (const [problem, expected] of [
        [slice([1], [0, 5], [1], [1, 0], 0), [0.5, -0.5, 0]],
        [slice([1], [0, 5], [-1], [-1, 0], 0), [0.5, -0.5, 0]],
        [slice([1], [0, 5], [1], [1, 0], 1e-300), [0.5, -0.5, 0]],
        [slice([9, 4, 1], [3, 4], [0, 2, 3], [-3, -4], 0), [9, 10 / 3, 10 / 3, 2, 8 / 3]],
        [slice([5, 1, 2], [1], [1, -1, 0], [0], 0), [3, 3, 2, 1]],
        [slice([5, 4, 2], [1], [0, 1, 1], [1], 0), [5, 0, 0, 0]],
        [slice([5, 4], [1], [1, 1], [1], 0), [0, 0, 0]],
        [slice([6, 2, 1], [], [0.1, 0.2, -0.3], [], 0), [3, 3, 3]],
        [slice([6, 2, 1], [], [1, -1, 1e-17], [], 0), [4, 4, 0]],
      ]) {
        assertClose(both(solved(problem)), expected, 1e-14);
      }
    });

    it('gives the same answer at every scale of the point and of the normal', () => {
      const { z, w, hyperplane } = randomSlice(seeded(3), 5, 3);
      const expected = both(solve({ z, w, hyperplane }));
      for (const [size, tilt] of [
        [1e300, 1],
        [1e-300, 1],
        [1, 1e300],
        [1, 1e-300],
        [1e300, 1e-300],
        [1e-300, 1e300],
      ]) {
        const normal = [times(hyperplane.z, tilt), times(hyperplane.w, tilt)] as const;
        const offset = hyperplane.offset * size * tilt;
        const result = solved(slice(times(z, size), times(w, size), ...normal, offset));
        assertClose(times(both(result), 1 / size), expected, accuracy);
      }
      assert.deepEqual(both(solved(slice([0, 0], [0], [1, 1], [0], 2e-323))), [1e-323, 1e-323, 0]);
    });

    it('handles p = 1, q = 0 and the origin', () => {
      assertClose(both(solved(slice([-7], [], [2], [], 3))), [1.5], accuracy);
      assertClose(both(solved(slice([0], [0], [0], [1], -2))), [2, -2], accuracy);
      assert.deepEqual(both(solved(slice([-0, 0], [-0], [1, -2], [1], 0))), [0, 0, 0]);
    });

    it('reports a limit with a point of the cone, and its progress', () => {
      const seen = [];
      const onProgress = (progress) => seen.push(progress);
      const result = solve(cases[13], { method, maxIterations: 2, onProgress });
      assertFeasible(result, 'limit');
      assert.match(result.reason, /limit of 2 iterations/);
      assert.deepEqual([result.iterations, result.projections], [2, 2]);
      assert.ok(result.residuals.hyperplane > 1e-6);
      const expected = Array.from(result.history, (residual, k) => ({
        iteration: k + 1,
        residual,
      }));
      assert.deepEqual(seen, expected);
    });

    it('leaves its input alone', () => {
      const problem = randomSlice(seeded(5), 6, 2);
      const copy = structuredClone(problem);
      solved(problem);
      assert.deepEqual(problem, copy);
    });
  });
}

describe('projectOntoSlice', () => {
  it('needs about ten projections at most, whatever the size', () => {
    const random = seeded(7);
    for (const p of [3, 30, 300, 3000, 30_000]) {
      for (let trial = 0; trial < 5; trial++) {
        const result = assertFeasible(solve(randomSlice(random, p, 20)));
        assert.ok(result.projections <= 10, `${result.projections} at p = ${p}`);
        assert.ok(result.residuals.hyperplane < 1e-13);
      }
    }
  });

  it('agrees with SCS on whole numbers, which often give faces and empty sets', async () => {
    const random = seeded(13);
    const whole = (count) => random.normals(count).map(Math.round);
    const seen = { infeasible: 0, solved: 0 };
    for (let trial = 0; trial < 150; trial++) {
      const [p, q] = [1 + (trial % 4), trial % 2];
      const problem = slice(whole(p), whole(q), whole(p), whole(q), (trial % 3) - 1);
      problem.hyperplane.z[0] ||= 1;
      const [result, peer] = [
        solve(problem),
        await solveScs(sliceForScs(problem), { maxIters: 5000 }),
      ];
      // Where g has no root the dual problem has no solution, and SCS does not converge.
      if (peer.status === 'inaccurate') continue;
      assert.equal(result.status, peer.status, `trial ${trial}`);
      if (result.x) assertClose(both(result), peer.x, 1e-7, `trial ${trial}`);
      seen[result.status]++;
    }
    assert.ok(seen.infeasible > 20 && seen.solved > 20);
  });

  it('gives on a face the limit of the answers beside it', () => {
    const random = seeded(17);
    for (let trial = 0; trial < 200; trial++) {
      const [p, q] = [1 + (trial % 6), trial % 4];
      const v = random.normals(q).map((entry) => (trial % 5 === 0 ? 0 : entry));
      const sums = Array.from({ length: p }, () => Math.max(0, Math.round(random.normal())));
      sums[p - 1] += Math.hypot(...v);
      const y = sums.map((sum, j) => sum - (sums[j - 1] ?? 0));
      if (y.every((entry) => entry === 0)) continue;
      const [z, w] = [random.normals(p), random.normals(q)];
      const onFace = assertFeasible(solve(slice(z, w, y, v, 0)));
      const beside = assertFeasible(solve(slice(z, w, y, v, 1e-11)));
      assertClose(both(onFace), both(beside), 1e-4, `trial ${trial}`);
      assert.ok(Math.abs(dot([...y, ...v], both(onFace))) < 1e-14);
    }
  });

  it('is not content with a small gap where g is nearly flat', () => {
    const problem = slice([1, 0], [], [1e-20, -1], [], 1e-19);
    assertClose(both(assertFeasible(solve(problem))), [10, 0], 1e-13);
    assert.match(assertFeasible(solve(problem, { method: 'dykstra' }), 'limit').reason, /stalled/);
  });

  it('meets an offset far smaller than the point', () => {
    const { x } = assertFeasible(solve(slice([3, 1], [], [1, 1], [], 1e-30)));
    assertClose(x, [1e-30, 0], 1e-44);
  });

  it('does not call solved what double precision cannot resolve', () => {
    const grazing = solve(slice([0, 0], [], [-1, 1 + 1e-13], [], 1));
    assert.match(assertFeasible(grazing, 'limit').reason, /too small an angle/);
    const lopsided = solve(slice([1, 0], [], [1e-300, -1e300], [], 1e-299));
    assert.match(assertFeasible(lopsided, 'limit').reason, /differ too much/);
  });

  it('refuses an answer beyond the largest double', () => {
    assertRefused(() => solve(slice([1], [], [1e-300], [], 1e300)), 'overflow', ['x', 0]);
    assertRefused(() => solve(slice([-1.7e308], [], [1], [], 1.7e308)), 'overflow', ['distance']);
  });

  it('refuses bad options', () => {
    for (const options of [{ method: 'newton' }, { tolerance: NaN }, { maxIterations: 0 }]) {
      assertRefused(() => solve(cases[0], options), 'bad-value', Object.keys(options));
    }
  });
});

describe('checkHyperplane', () => {
  it('names the place of each fault', () => {
    for (const [hyperplane, code, path, message] of [
      [{ z: [1], w: [1], offset: 0 }, 'bad-length', ['z'], /z has 1 entry, but the point's has 2/],
      [{ z: [1, 1], w: [], offset: 0 }, 'bad-length', ['w'], /w has 0 entries/],
      [{ z: [1, NaN], w: [1], offset: 0 }, 'not-finite', ['z', 1], /Entry 2 of the hyperplane's z/],
      [{ z: [1, 1], offset: 0 }, 'bad-value', ['w'], /must be an array/],
      [{ z: [1, 1], w: [1], offset: '1' }, 'not-finite', ['offset'], /offset/],
      [{ z: [0, -0], w: [0], offset: 1 }, 'bad-value', [], /normal is zero/],
      [null, 'bad-value', [], /must be an object/],
    ]) {
      const check = () => checkHyperplane([1, 2], [3], hyperplane);
      assertRefused(check, code, ['hyperplane', ...path], message);
    }
    const plane = { z: [1], w: [1], offset: 1 };
    assertRefused(() => checkHyperplane([1], [Infinity], plane), 'not-finite', ['w', 0]);
    assertRefused(() => checkHyperplane([], [1], plane), 'bad-length', ['z']);
  });
});
