import assert from 'node:assert/strict';
import { inCone } from '../../../../src/cone';
import { compareOnHoldout, fit } from '../../../../src/solve';
import samples from '../../../fixtures/hard-regressions.json';
import { seeded } from '../../../support/random.mjs';
import { assertClose, assertFeasible, assertRefused, both } from '../assertions.mjs';
import { ILL_CONDITIONED, laggedProblem, ORDINARY, problemFrom } from './families.mjs';
import { judge } from './judge.mjs';
import { oracle } from './oracle.mjs';

const A = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
  [1, 1, 1],
];
const small = { A, b: [1, 3, 1, 5], p: 2 };

describe('fit, where columns nearly cancel', () => {
  for (const { name, residualNorm, orLimitBelow = 0, ...problem } of samples) {
    it(`reaches the least residual, or says that it may not have, on ${name}`, () => {
      const { least } = oracle(problem);
      assertClose([least / residualNorm], [1], orLimitBelow ? 1e-3 : 1e-9, 'the oracle');
      const result = fit(problem);
      const most = result.status === 'solved' ? residualNorm * (1 + 1e-6) : orLimitBelow;
      assert.ok(result.residualNorm < most, `${result.status} at ${result.residualNorm}`);
      assert.ok(result.residualNorm - result.excess <= least * (1 + 1e-9));
    });
  }

  for (const [name, family] of Object.entries({ ...ORDINARY, ...ILL_CONDITIONED })) {
    it(`claims nothing that 200 digits refute, on ${name}`, () => {
      let limits = 0;
      for (let seed = 0; seed < 25; seed++) {
        const problem = problemFrom(family, seeded(seed));
        const result = fit(problem);
        const { limit, solvedAbove, falseBound, worseThanZero } = judge(problem, result);
        assert.ok(inCone(result.x, result.u));
        assert.deepEqual(
          [solvedAbove, falseBound, worseThanZero],
          [false, false, false],
          `${seed}`,
        );
        limits += Number(limit);
      }
      assert.ok(limits <= (name in ORDINARY ? 0 : 4), `${limits} end in a limit`);
    });
  }

  it('notes columns that depend on others, by name', () => {
    const rows = [0.1, 0.7, 0.3, 0.9, 0.6].map((a, i) => [a, 0.2 * i, a + 0.2 * i]);
    const { notes } = assertFeasible(
      fit({ A: rows, b: [1, 0, 2, 1, 3], p: 3, names: ['a', 'b', 'total'] }),
    );
    assert.match(notes[0], /“total” is a combination of earlier columns.*rank is 2 of 3/);
    assert.match(fit({ A: [[1, 2]], b: [1], p: 1 }).notes[0], /fewer rows than columns/);
    assert.deepEqual(fit(small).notes, []);
  });

  it('proves a least residual that only growing coefficients approach, and says so', () => {
    // x − u₁ cannot be negative, and is near 0 beside u₂ = 1 only as x → ∞.
    const rows = [
      [1, -1, 0],
      [0, 0, 1],
      [0, 0, 0],
    ];
    const { residualNorm, notes } = assertFeasible(fit({ A: rows, b: [-1, 1, 2], p: 1 }));
    assertClose([residualNorm], [Math.sqrt(5)], 1e-6);
    assert.match(notes.join(), /rank was cut.*must not be rounded/);
  });

  it('needs few steps for many blocks beside a long u', () => {
    const { blocks, iterations } = assertFeasible(fit(laggedProblem(seeded(1))));
    assert.ok(blocks.length > 40 && iterations < 20, `${blocks.length} in ${iterations}`);
  });
});

describe('fit with an intercept', () => {
  it('leaves it free of the cone, in the fitted values and on held-out rows', () => {
    const rows = [...A, [2, 0, 1]];
    const problem = { A: rows, b: [-97, -98, -99, -94, -93], p: 2, intercept: true };
    const result = assertFeasible(fit(problem));
    assertClose([...both(result), result.intercept], [3, 2, 1, -100], 1e-12);
    assertClose(result.fitted, problem.b, 1e-12);
    const errors = compareOnHoldout(problem, result, { A: [[0, 0, 0]], b: [-98] });
    assertClose(Object.values(errors), [2, 2], 1e-12);
    assert.equal('intercept' in fit(small), false);
  });

  it('is the weighted mean where the columns are of no use', () => {
    const result = fit({ A: [[1], [2]], b: [8, 0], p: 1, weights: [3, 1], intercept: true });
    assertClose([...assertFeasible(result).x, result.intercept], [0, 6], 1e-14);
  });
});

describe('what fit is given', () => {
  it('may be 64-bit integers that a double holds, and null for no weights', () => {
    const big = (values) => BigInt64Array.from(values, BigInt);
    const problem = { A: A.map(big), b: big(small.b), p: 2, weights: big([1, 1, 1, 1]) };
    for (const given of [problem, { ...small, weights: null, intercept: null }])
      assertClose(both(fit(given)), [2, 2, 1], 1e-14);
    const inexact = { ...problem, A: problem.A.with(1, big([0, 2n ** 53n + 1n, 0])) };
    assertRefused(() => fit(inexact), 'bad-value', ['A', 1, 1], /row 2 of A.*cannot hold/);
  });

  it('is refused if A fits only when transposed', () => {
    const columns = A[0].map((_, j) => A.map((row) => row[j]));
    assertRefused(() => fit({ ...small, A: columns }), 'bad-length', ['b'], /transposed/);
  });

  it('is refused for a look-alike key that would change the answer', () => {
    const weights = [9, 1, 1, 1];
    for (const [extra, options, message] of [
      [{ sample_weight: weights }, {}, /Use weights/],
      [{ w: weights }, {}, /Use weights/],
      [{ fit_intercept: true }, {}, /Use intercept: true/],
      [{}, { weights }, /Put weights in the problem/],
      [{}, { sampleWeight: weights }, /Put weights in the problem/],
      [{}, { intercept: true }, /Put intercept in the problem/],
      [{}, { max_iter: 1 }, /Use maxIterations/],
    ]) {
      const path = Object.keys({ ...extra, ...options });
      assertRefused(() => fit({ ...small, ...extra }, options), 'bad-value', path, message);
    }
    assertRefused(() => fit(small, weights), 'bad-value', ['options'], /not an array/);
    const harmless = { sample_weight: [1, 1, 1, 1], fit_intercept: false, source: 'survey' };
    assertClose(both(fit({ ...small, ...harmless })), [2, 2, 1], 1e-14);
  });
});
