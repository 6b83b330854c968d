import assert from 'node:assert/strict';
import hyperplaneExample from '../../../../examples/hyperplane.mesoc.json';
import signalExample from '../../../../examples/signal-source.mesoc.json';
import { signalSource } from '../../../../scripts/examples/signal-source.mjs';
import { compareOnHoldout, fit, projectOntoSlice } from '../../../../src/solve';
import { seeded } from '../../../support/random.mjs';
import { assertClose, assertFeasible, assertRefused } from '../assertions.mjs';
import { dot, randomRows } from '../problems.mjs';

describe('compareOnHoldout', () => {
  it('gives root-mean-square errors, with the weights used in both fits', () => {
    // The weighted mean is −2, which the cone holds at 0.
    const problem = { A: [[1], [1]], b: [-1, -4], p: 1, weights: [2, 1] };
    const errors = compareOnHoldout(problem, fit(problem), { A: [[1], [2]], b: [1, 7] });
    assertClose([errors.constrained, errors.unconstrained], [5, Math.sqrt(65)], 1e-14);
  });

  it('takes the solution of least norm, whatever the shape and rank', () => {
    const random = seeded(47);
    for (const [m, n, rank] of [
      [20, 6, 6],
      [20, 6, 3],
      [4, 30, 4],
      [8, 30, 2],
      [5, 5, 0],
    ]) {
      const basis = randomRows(random, rank, random.normals(n));
      const inRowSpace = () => {
        const shares = random.normals(rank);
        return Array.from({ length: n }, (_, j) =>
          dot(
            basis.map((row) => row[j]),
            shares,
          ),
        );
      };
      const [A, beta] = [Array.from({ length: m }, inRowSpace), inRowSpace()];
      const observed = (rows) => ({ A: rows, b: rows.map((row) => dot(row, beta)) });
      const problem = { ...observed(A), p: 2 };
      const holdout = observed(randomRows(random, 9, new Array(n).fill(1)));
      const { unconstrained } = compareOnHoldout(problem, fit(problem), holdout);
      assert.ok(unconstrained < 1e-11, `${unconstrained} at ${m} × ${n}, rank ${rank}`);
    }
  });

  it('names the place of a fault in the held-out rows', () => {
    const problem = { A: [[1, 2]], b: [1], p: 1 };
    const compare = (holdout) => () => compareOnHoldout(problem, fit(problem), holdout);
    assertRefused(compare({ A: [[1]], b: [1] }), 'bad-length', ['holdout', 'A', 0]);
    assertRefused(compare({ A: [[1, NaN]], b: [1] }), 'not-finite', ['holdout', 'A', 0, 1]);
    assertRefused(compare({ A: [[1, 2]], b: [] }), 'bad-length', ['holdout', 'b']);
  });
});

describe('the examples', () => {
  const errorRatio = (problem) => {
    const errors = compareOnHoldout(problem, assertFeasible(fit(problem)), problem.holdout);
    return errors.constrained / errors.unconstrained;
  };

  it('ship the signal source as its generator draws it', () => {
    assert.deepEqual(signalExample, signalSource());
  });

  it('show a gain on held-out rows that is typical of other seeds', () => {
    const ratios = Array.from({ length: 200 }, (_, k) => errorRatio(signalSource(k + 2)));
    ratios.sort((a, b) => a - b);
    const shipped = errorRatio(signalExample);
    assert.ok(shipped < 0.95 && ratios[179] < 1, `${shipped}, ${ratios[179]}`);
    assert.ok(shipped > ratios[40], `${shipped} is among the best fifth`);
  });

  it('share out the budget of the hyperplane', () => {
    const { z, w, hyperplane } = hyperplaneExample;
    const { x } = assertFeasible(projectOntoSlice(z, w, hyperplane));
    assertClose([dot(x, hyperplane.z)], [12], 1e-13);
  });
});
