import assert from 'node:assert/strict';
import { certify, certifyExtended, extendedConeViolation, inDualCone } from '../../../src/cone';
import { inExtendedCone, norm, project, explainDual, projectExtended } from '../../../src/cone';
import {
  assertClose,
  assertRefused,
  assertSame,
  forAll,
  modest,
  negated,
  points,
  wild,
} from './support/checks';

describe('explainDual', () => {
  it('gives the case, distance and certificate of the mirrored point', () => {
    forAll(points(wild), ([z, w]) => {
      const { x, u, ...rest } = project(negated(z), negated(w));
      const expected = { ...rest, distance: norm([...x, ...u]) };
      assert.deepEqual(explainDual(z, w), expected);
      const certificate = certify(negated(z), negated(w), { x, u, ...rest });
      assert.deepEqual(explainDual(z, w, { certificate: true }), { ...expected, certificate });
    });
  });

  it('answers where only the mirrored point overflows', () => {
    const result = explainDual([-1.7e308], Array(4).fill(1.7e308), { certificate: true });
    assertClose([...result.y, ...result.v], [8.5e307, ...Array(4).fill(4.25e307)], 1e295);
    assert.deepEqual(
      [result.case, result.distance, result.certificate.passed],
      [3, Infinity, true],
    );
    assertClose([result.lambda], [1 / 3]);
  });
});

describe('projectExtended', () => {
  it('raises the low entries of z to the norm', () => {
    const { x, u, y, v, lambda } = projectExtended([1, 5, 2, 4], [0, 6]);
    assertSame([...x, ...u, ...y, ...v, lambda], [3, 5, 3, 4, 0, 3, 2, 0, 1, 0, 0, -3, 1]);
  });

  for (const [name, entry] of Object.entries({ modest, wild })) {
    it(`is certified, feasible and fixed on ${name} points`, () => {
      forAll(points(entry), ([z, w]) => {
        const result = projectExtended(z, w);
        const { x, u, y, v } = result;
        assert.ok(certifyExtended(z, w, result).passed);
        assert.ok(inExtendedCone(x, u) && inDualCone(y, v));
        assert.ok([...x, ...y].every((value) => value > 0 || Object.is(value, 0)));
        const again = projectExtended(x, u);
        assertSame([...again.x, ...again.u], [...x, ...u]);
      });
    });
  }

  it('has a certificate that tells the two cones apart', () => {
    const [z, w] = [[1, 5], [1]];
    assert.ok(certifyExtended(z, w, project(z, w)).dual > 0.1);
    assert.ok(certifyExtended(z, [3], { x: z, u: [3], y: [0, 0], v: [0] }).primal > 0.1);
  });

  it('names a violation and a fault by their given place', () => {
    assert.equal(extendedConeViolation([6, 4, 9], [3, 4]).message, 'x₂ = 4 is less than ‖u‖ = 5');
    assertRefused(() => projectExtended([1, NaN, 2], []), 'not-finite', ['z', 1]);
    const w = Array(4).fill(1.7e308);
    assertRefused(() => projectExtended([-1.7e308, 1e308], w), 'overflow', ['y', 0]);
  });
});
