import assert from 'node:assert/strict';
import { explain, project, projectDual } from '../../../src/cone';
import { seeded } from '../../support/random.mjs';
import { projectionProblem, solveScs } from '../../support/scs.mjs';
import { assertClose, negated, scaled, total } from './support/checks';

/** Seeded points, which must between them fall in all three cases. */
function samples(count, p = (trial) => 1 + (trial % 7)) {
  const random = seeded(1);
  const all = Array.from({ length: count }, (_, trial) => {
    const shift = 2 * random.normal();
    return [random.normals(p(trial)).map((entry) => entry + shift), random.normals(trial % 4)];
  });
  assert.equal(new Set(all.map(([z, w]) => project(z, w).case)).size, 3);
  return all;
}

/** P_K for the monotone non-negative cone K, by the min-max formula rather than by pooling. */
function ontoK(z) {
  const mean = (from, to) => total(z.slice(from, to + 1)) / (to + 1 - from);
  return z.map((_, i) => {
    const most = (from) => Math.max(...z.slice(i).map((_, k) => mean(from, i + k)));
    return Math.max(0, Math.min(...z.slice(0, i + 1).map((_, from) => most(from))));
  });
}

/** P_K*(−z), by Theorem 1. */
const ontoDualOfNegated = (z) => ontoK(z).map((entry, i) => entry - z[i]);

function theorem8(z, w) {
  const p = z.length;
  const normW = Math.hypot(...w);
  const lefts = [total(ontoDualOfNegated(z)), ontoK(z)[p - 1]];
  const simple = { lefts, lambda: null, f: null, x: ontoK(z), y: ontoDualOfNegated(z) };
  if (normW === 0 || lefts[0] >= normW) {
    return { ...simple, case: 1, u: scaled(w, 0), v: negated(w) };
  }
  if (lefts[1] >= normW) return { ...simple, case: 2, u: w, v: scaled(w, 0) };
  const lambda = normW / ontoK([...z, normW])[p] - 1;
  const atEnd = (i) => (i === p - 1 ? (lambda / (1 + lambda)) * normW : 0);
  const f = z.map((entry, i) => entry - normW / (1 + lambda) + atEnd(i));
  return {
    case: 3,
    lefts,
    lambda,
    f,
    x: ontoK(f).map((entry) => entry + normW / (1 + lambda)),
    u: scaled(w, 1 / (1 + lambda)),
    y: ontoDualOfNegated(f).map((entry, i) => entry + atEnd(i)),
    v: scaled(w, -lambda / (1 + lambda)),
  };
}

describe('project, against other methods', () => {
  it('agrees with Theorem 8 and formulas 15 and 16, taken literally', () => {
    for (const [z, w] of samples(400)) {
      const expected = theorem8([...z], [...w]);
      const { projection, conditions, f } = explain(z, w);
      assert.equal(projection.case, expected.case);
      for (const part of 'xuyv') assertClose(projection[part], expected[part]);
      assertClose([1 / (1 + projection.lambda)], [1 / (1 + expected.lambda)]);
      assertClose([conditions[0].left, conditions[1].left], expected.lefts);
      assertClose(f ?? [], expected.f ?? []);
    }
  });

  it('agrees with the formula for the Lorentz cone at p = 1, which is its own dual', () => {
    for (const [[t], w] of samples(200, () => 1)) {
      const r = Math.hypot(...w);
      const [x, share] = r <= -t ? [0, 0] : r <= t ? [t, 1] : [(t + r) / 2, (t + r) / (2 * r)];
      const primal = project([t], w);
      const dual = projectDual([t], w);
      assertClose([...primal.x, ...primal.u], [x, ...scaled(w, share)]);
      assertClose([...dual.y, ...dual.v], [x, ...scaled(w, share)]);
    }
  });

  it('agrees with SCS', async () => {
    for (const [z, w] of samples(60)) {
      const { x, u } = project(z, w);
      const peer = await solveScs(projectionProblem(z, w));
      assert.equal(peer.status, 'solved');
      assertClose([...x, ...u], peer.x, 1e-7);
    }
  });

  it('agrees with SCS on the dual cone, stated by equation (7)', async () => {
    for (const [z, w] of samples(30)) {
      const p = z.length;
      const problem = projectionProblem(z, w);
      const A = [...w].map((_, j) => [p + j, p + j, -1]);
      for (let row = 0; row < p; row++) for (let i = 0; i <= row; i++) A.push([row, i, -1]);
      const peer = await solveScs({ ...problem, A });
      const { y, v } = projectDual(z, w);
      assertClose([...y, ...v], peer.x, 1e-7);
    }
  });
});
