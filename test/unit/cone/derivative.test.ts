import assert from 'node:assert/strict';
import fc from 'fast-check';
import { project, projectionDerivative } from '../../../src/cone';
import { seeded } from '../../support/random.mjs';
import { assertClose, assertRefused, assertSame, forAll, inner } from './support/checks';
import { modest, points, scaled } from './support/checks';

/** The Jacobian at (z, w), as a map on whole vectors. */
function jacobian(z, w) {
  const derivative = projectionDerivative(z, w);
  return (step) => {
    const { dx, du } = derivative(step.slice(0, z.length), step.slice(z.length));
    return [...dx, ...du];
  };
}

function centralDifference(z, w, step, h = 1e-7) {
  const [ahead, behind] = [h, -h].map((length) => {
    const moved = [...z, ...w].map((entry, i) => entry + length * step[i]);
    const { x, u } = project(moved.slice(0, z.length), moved.slice(z.length));
    return [...x, ...u];
  });
  return ahead.map((entry, i) => (entry - behind[i]) / (2 * h));
}

describe('projectionDerivative', () => {
  for (const wanted of [1, 2, 3]) {
    it(`matches finite differences in case ${wanted}`, () => {
      const random = seeded(wanted);
      for (let found = 0; found < 60;) {
        const [p, shift] = [found % 10 ? 1 + (found % 8) : 300, 2 * random.normal()];
        const z = random.normals(p).map((entry, i) => entry + shift - (3 * i) / p);
        const w = random.normals(Math.floor(4 * random()));
        if (project(z, w).case !== wanted) continue;
        const step = random.normals(p + w.length);
        assertClose(jacobian(z, w)(step), centralDifference(z, w, step), 1e-6);
        found++;
      }
    });
  }

  it('is symmetric with eigenvalues in [0, 1], and takes the point to its projection, at kinks too', () => {
    forAll(fc.tuple(points(modest), fc.nat()), ([[z, w], seed]) => {
      const times = jacobian(z, w);
      const random = seeded(seed);
      const [a, b] = [0, 1].map(() => random.normals(z.length + w.length));
      assertClose([inner(times(a), b)], [inner(a, times(b))]);
      assert.ok(inner(times(a), times(a)) <= inner(times(a), a) + 1e-12);
      const { x, u } = project(z, w);
      assertClose(times([...z, ...w]), [...x, ...u]);
    });
  });

  for (const [choice, z, w, expected] of [
    ['equal neighbours are pooled', [2, 2], [1], [2, 2, 5]],
    ['a zero is clipped', [2, 0], [0], [1, 0, 0]],
    ['the boundary of case 1 is case 1', [2, -1], [1], [1, 0, 0]],
    ['the boundary of case 2 is case 2', [2, 1], [1], [1, 3, 5]],
    ['w = 0 under a positive x is case 2', [2, 1], [0], [1, 3, 5]],
  ]) {
    it(`chooses so that ${choice}`, () => assertSame(jacobian(z, w)([1, 3, 5]), expected));
  }

  it('is the same at every scale of the point, and linear in a step of any size', () => {
    const [z, w, step] = [
      [4, 5, 1, 2],
      [3, 4],
      [1, 1, -1, 0.5, 1, 1],
    ];
    const expected = jacobian(z, w)(step);
    for (const factor of [1e-300, 3e307]) {
      assertClose(jacobian(scaled(z, factor), scaled(w, factor))(step), expected);
    }
    assertClose(scaled(jacobian(z, w)(scaled(step, 1.5e308)), 1 / 1.5e308), expected);
  });

  it('keeps its point, and reuses out even as the input', () => {
    const [z, w] = [Float64Array.of(4, 5, 1, 2), Float64Array.of(3, 4)];
    const derivative = projectionDerivative(z, w);
    const out = derivative([1, 2, 3, 4], [5, 6]);
    const expected = derivative(out.dx, out.du);
    z.fill(0);
    w.fill(0);
    assert.equal(derivative(out.dx, out.du, { out }), out);
    assert.deepEqual(out, expected);
  });

  it('refuses a step of the wrong length, or with NaN', () => {
    const derivative = projectionDerivative([1, 2], [3]);
    assertRefused(() => derivative([1], [1]), 'bad-length', ['dz']);
    assertRefused(() => derivative([1, 1], [NaN]), 'not-finite', ['dw', 0]);
  });
});
