import assert from 'node:assert/strict';
import { project } from '../../../../src/cone';
import { checkRegression, fit } from '../../../../src/solve';
import { optimality, worstOf } from '../../../../src/solve/regression/optimality';
import cases from '../../../fixtures/regressions.json';
import { seeded } from '../../../support/random.mjs';
import { solveScs } from '../../../support/scs.mjs';
import { assertClose, assertFeasible, assertRefused, both } from '../assertions.mjs';
import { dot, plantedRegression, randomRows, regressionForScs } from '../problems.mjs';

const TAILS = ['inside', 'boundary', 'apex'];
const solved = (problem, label = '') => assertFeasible(fit(problem), 'solved', label);
const ones = (count) => new Array(count).fill(1);
const spread = (random, count, decades) =>
  Array.from({ length: count }, () => 10 ** (decades * (2 * random() - 1)));
const residualNorm = ({ A, b, weights }, beta) =>
  Math.hypot(...A.map((row, i) => Math.sqrt(weights?.[i] ?? 1) * (dot(row, beta) - b[i])));

describe('fit', () => {
  it('matches the reference', () => {
    for (const reference of cases) {
      const result = solved(reference);
      assertClose([result.residualNorm / reference.residualNorm], [1], 1e-9, reference.name);
      const fitted = reference.A.map((row) => dot(row, both(result)));
      assertClose(result.fitted, fitted, 1e-10);
    }
  });

  it('is the projection when A is the identity, with its blocks', () => {
    const b = [5, 1, 2, 2.5, -1, 3, -4];
    const result = solved({ A: b.map((_, i) => b.map((_, j) => Number(i === j))), b, p: 5 });
    assertClose(both(result), both(project(b.slice(0, 5), b.slice(5))), 1e-14);
    assert.deepEqual([...result.blocks], [0, 1, 5]);
  });

  const shapes = {
    'tall problems': (random, n) => ({ A: randomRows(random, n + 5, ones(n)) }),
    'fewer rows than columns': (random, n) => ({ A: randomRows(random, 1 + (n >> 2), ones(n)) }),
    'weights, some of them zero': (random, n) => ({
      A: randomRows(random, n + 5, ones(n)),
      weights: spread(random, n + 5, 1).map((weight, i) => (i % 3 === 1 ? 0 : weight)),
    }),
    'collinear and zero columns': (random, n, p) => {
      const A = randomRows(random, n + 5, ones(n));
      for (const factor of [1, -2.5, 0]) {
        const [from, to] = [random(), random()].map((share) => Math.floor(share * n));
        // A copy across the split can leave the least residual unattained, which has its own test.
        if (factor === 1 && from < p !== to < p) continue;
        for (const row of A) row[to] = factor * row[from];
      }
      return { A };
    },
  };
  for (const [name, shape] of Object.entries(shapes)) {
    it(`agrees with SCS on ${name}`, async () => {
      const random = seeded(21);
      for (let trial = 0; trial < 40; trial++) {
        const [p, q] = [1 + (trial % 8), trial % 5];
        const rows = shape(random, p + q, p);
        const beta = random.normals(p + q).map((entry, j) => entry + Math.max(0, p - j) / 2);
        const problem = { ...rows, b: rows.A.map((row) => dot(row, beta) + random.normal()), p };
        const result = solved(problem, `trial ${trial}`);
        const peer = await solveScs(regressionForScs(problem));
        assert.equal(peer.status, 'solved');
        const expected = residualNorm(problem, peer.x);
        const found = [result.residualNorm, residualNorm(problem, both(result))];
        assertClose(found, [expected, expected], 1e-7, `trial ${trial}`);
      }
    });
  }

  for (const decades of [0, 3, 6]) {
    it(`recovers planted solutions with columns scaled by 10^±${decades}`, () => {
      const random = seeded(decades);
      for (let trial = 0; trial < 150; trial++) {
        const [p, q] = [1 + (trial % 13), trial % 7];
        const scales = spread(random, p + q, decades);
        const problem = plantedRegression(random, p + q + 9, p, scales, TAILS[trial % 3]);
        const found = both(solved(problem, `trial ${trial}`));
        const effects = (beta) => scales.map((scale, j) => scale * beta[j]);
        const tolerance = 1e-13 * Math.hypot(...problem.b);
        assertClose(effects(found), effects(problem.beta), tolerance, `trial ${trial}`);
      }
    });
  }

  it('solves problems whose small columns are lost in the rounding of b', () => {
    const random = seeded(23);
    for (let trial = 0; trial < 1000; trial++) {
      const [p, q] = [1 + (trial % 3), 3 + (trial % 4)];
      const A = randomRows(random, 14, spread(random, p + q, 9));
      const u = random.normals(q);
      const beta = [...ones(p).fill(Math.hypot(...u) * 1.01), ...u];
      const b = A.map((row) => dot(row, beta));
      const result = solved({ A, b, p }, `trial ${trial}`);
      assert.ok(result.residualNorm < 1e-13 * Math.hypot(...b), `trial ${trial}`);
    }
  });

  it('separates columns that differ in their eighth digit', () => {
    const random = seeded(29);
    const A = randomRows(random, 30, ones(4)).map(([a, b, c, d]) => [a, a + 1e-8 * b, c, d]);
    const b = A.map((row) => dot(row, [5, 3, 2, -1]));
    assertClose(both(solved({ A, b, p: 3 })), [5, 3, 2, -1], 1e-6);
  });

  it('handles a few hundred columns', () => {
    const random = seeded(31);
    const problem = plantedRegression(random, 500, 150, spread(random, 190, 2), 'boundary');
    assertClose(both(solved(problem)), problem.beta, 1e-8);
  });

  it('handles an A too wide for any n × n matrix', () => {
    const random = seeded(37);
    const A = randomRows(random, 5, ones(120_000));
    const beta = both(project(random.normals(60_000).fill(2, 0, 9), random.normals(60_000)));
    const b = A.map((row) => dot(row, beta));
    assert.ok(solved({ A, b, p: 60_000 }).residualNorm < 1e-12 * Math.hypot(...b));
  });

  it('gives the same answer at every scale of A, b and the weights', () => {
    const { A, b, p, beta } = plantedRegression(seeded(41), 12, 4, ones(7), 'boundary');
    for (const [ofA, ofB, weight] of [
      [1e300, 1e300, 1],
      [1e-300, 1e-300, 1],
      [1e150, 1e-150, 1e300],
      [1e-150, 1e150, 1e-300],
    ]) {
      const result = solved({
        A: A.map((row) => row.map((entry) => entry * ofA)),
        b: b.map((entry) => entry * ofB),
        p,
        weights: b.map(() => weight),
      });
      const found = both(result).map((entry) => (entry * ofA) / ofB);
      assertClose(found, beta, 1e-13);
    }
  });

  it('keeps the digits of a light row of tiny entries', () => {
    const problem = { A: [[0], [3e-300]], b: [0, 7e-300], p: 1, weights: [1, 1e-40] };
    assertClose(solved(problem).x, [7 / 3], 1e-15);
  });

  it('ignores a row of weight zero, however wild, but gives its fitted value', () => {
    const result = solved({ A: [[1], [1], [1e200]], b: [1, 4, -1e300], p: 1, weights: [2, 1, 0] });
    const found = [result.x[0], result.residualNorm, result.fitted[2] / 1e200];
    assertClose(found, [2, Math.sqrt(6), 2], 1e-14);
  });

  it('returns zero when A or b is zero', () => {
    const result = solved({ A: [[0, 0, 0]], b: [-3], p: 2 });
    assert.deepEqual([...both(result), result.residualNorm, ...result.fitted], [0, 0, 0, 3, 0]);
    assert.deepEqual(both(solved({ A: [[1, -2, 3]], b: [0], p: 1 })), [0, 0, 0]);
  });

  it('raises x on columns of zeros to make room for u', () => {
    assertClose(both(solved({ A: [[0, 0, 3, 4]], b: [-25], p: 2 })), [5, 5, -3, -4], 1e-13);
  });

  it('comes close to a least residual that is not attained', () => {
    // x − u₁ → 0 with u₂ = 1 needs x → ∞.
    const result = fit({
      A: [
        [1, -1, 0],
        [0, 0, 1],
      ],
      b: [0, 1],
      p: 1,
    });
    assert.match(assertFeasible(result, 'limit').reason, /may not be attained/);
    assert.ok(result.residualNorm < 1e-6);
    assert.equal(result.excess, result.residualNorm);
  });

  it('reports a limit with a point of the cone, and its progress', () => {
    const { iterations, residualNorm: least } = solved(cases[4]);
    for (let maxIterations = 1; maxIterations < iterations; maxIterations++) {
      const seen = [];
      const result = fit(cases[4], {
        maxIterations,
        onProgress: (progress) => seen.push(progress),
      });
      assert.match(assertFeasible(result, 'limit').reason, /limit of \d+ iteration/);
      assert.equal(result.iterations, maxIterations);
      assert.ok(result.residualNorm > least);
      const expected = Array.from(result.history, (residual, k) => ({
        iteration: k + 1,
        residual,
      }));
      assert.deepEqual(seen, expected);
    }
  });

  it('does not call solved what double precision cannot resolve', () => {
    assert.match(assertFeasible(fit(cases[4], { tolerance: 1e-30 }), 'limit').reason, /Rounding/);
    assertFeasible(fit({ A: [[1e300]], b: [1e-300], p: 1 }), 'limit');
    const lopsided = fit({
      A: [
        [1e-300, 0],
        [0, 1e300],
      ],
      b: [1, 1],
      p: 2,
    });
    assert.match(assertFeasible(lopsided, 'limit').reason, /Column 1 of A/);
    assertRefused(() => fit({ A: [[1e-300]], b: [1e300], p: 1 }), 'overflow', ['x', 0]);
  });

  it('leaves its input alone', () => {
    const random = seeded(43);
    for (const m of [3, 20]) {
      const weights = Float64Array.from(spread(random, m, 1));
      const problem = { A: randomRows(random, m, ones(9)), b: random.normals(m), p: 3, weights };
      const copy = structuredClone(problem);
      solved(problem);
      assert.deepEqual(problem, copy);
    }
  });
});

describe('the optimality residual', () => {
  const residual = (beta, gradient, scales = ones(4)) =>
    worstOf(optimality(...[beta, gradient, scales].map((v) => Float64Array.from(v)), 2, 1));

  it('vanishes where Proposition 5 holds', () => {
    assert.ok(residual([5, 5, 3, 4], [7, -2, -3, -4]) < 1e-15);
    assert.equal(residual([6, 6, 3, 4], [1, -1, 0, 0]), 0);
    assert.equal(residual([1, 0, 0, 0], [0, 5, 3, 4]), 0);
  });

  it('catches each way in which it can fail', () => {
    for (const [beta, gradient] of [
      [
        [6, 5, 3, 4],
        [1, 5, -3, -4],
      ],
      [
        [5, 5, 3, 4],
        [-1, 6, -3, -4],
      ],
      [
        [5, 5, 3, 4],
        [0, 5, -4, -3],
      ],
      [
        [5, 5, 3, 4],
        [0, -5, 3, 4],
      ],
      [
        [6, 6, 3, 4],
        [0, 6, -3, -4],
      ],
      [
        [1, 0, 0, 0],
        [0, 4, 3, 4],
      ],
      [
        [0, 0, 0, 0],
        [-1, 9, 0, 0],
      ],
    ]) {
      assert.ok(residual(beta, gradient) > 0.1, `${beta} with ${gradient}`);
    }
  });

  it('does not let a large column hide an error in a small one', () => {
    assert.ok(residual([6, 6, 3, 4], [0, 0, 0, 1e-12], [1, 1, 1, 1e-12]) > 0.1);
    assert.ok(residual([6, 6, 3, 4], [0, 1e-12, 0, 0], [1, 1e-12, 1, 1]) > 0.1);
    assert.ok(residual([1, 0, 0, 0], [0, 0, 0, 1e-12], [1, 1e-12, 1, 1e-12]) > 0.1);
  });
});

describe('checkRegression', () => {
  it('names the row and the place of each fault', () => {
    const good = {
      A: [
        [1, 2],
        [3, 4],
      ],
      b: [1, 2],
      p: 1,
    };
    for (const [change, code, path, message] of [
      [{ A: [[1, 2], [3]] }, 'bad-length', ['A', 1], /Row 2 of A has 1 entry, but row 1 has 2/],
      [
        {
          A: [
            [1, 2],
            [NaN, 4],
          ],
        },
        'not-finite',
        ['A', 1, 0],
        /Entry 1 of row 2 of A is NaN/,
      ],
      [
        {
          A: [
            [1, '2'],
            [3, 4],
          ],
        },
        'not-finite',
        ['A', 0, 1],
        /a string/,
      ],
      [{ A: [1, 2] }, 'bad-value', ['A', 0], /^Row 1 of A must be an array/],
      [{ A: [[], []] }, 'bad-length', ['A', 0], /empty/],
      [{ A: [] }, 'bad-length', ['A'], /at least one row/],
      [{ A: undefined }, 'bad-value', ['A'], /array of rows/],
      [{ b: [1] }, 'bad-length', ['b'], /b has 1 entry.* has 2/],
      [{ b: [1, Infinity] }, 'not-finite', ['b', 1], /Entry 2 of b/],
      [{ p: 0 }, 'bad-value', ['p'], /from 1 to 2/],
      [{ p: 3 }, 'bad-value', ['p'], /from 1 to 2/],
      [{ p: 1.5 }, 'bad-value', ['p'], /whole number/],
      [{ weights: [1] }, 'bad-length', ['weights'], /one for each row/],
      [{ weights: [1, -1] }, 'bad-value', ['weights', 1], /row 2 is -1/],
      [{ weights: [0, 0] }, 'bad-value', ['weights'], /positive/],
    ]) {
      assertRefused(() => checkRegression({ ...good, ...change }), code, path, message);
    }
  });
});
