import assert from 'node:assert/strict';
import { distance, dot, norm } from '../../../../src/cone';
import { ExtendedCone } from '../../../../src/cone/cones/extended';
import { FreeCone } from '../../../../src/cone/cones/free';
import { Mesoc } from '../../../../src/cone/cones/mesoc';
import { NonNegativeCone } from '../../../../src/cone/cones/non-negative';
import { ProductCone } from '../../../../src/cone/cones/product';
import { seeded } from '../../../support/random.mjs';

const parts = {
  MESOC: new Mesoc(6, 3),
  'Lorentz cone': new Mesoc(1, 3),
  'MESOC without u': new Mesoc(5, 0),
  'extended cone': new ExtendedCone(5, 2),
  'non-negative cone': new NonNegativeCone(4),
  'whole space': new FreeCone(3),
};
const primal = Object.entries({ ...parts, product: new ProductCone(Object.values(parts)) });
const all = primal.flatMap(([name, cone]) => [
  [name, cone],
  [`dual of the ${name}`, cone.dual()],
]);

const image = (cone, point) => cone.project(point, new Float64Array(cone.size));

/** Raised and lowered, so that all three cases of the projection occur. */
function points(cone) {
  const random = seeded(cone.size);
  return Array.from({ length: 150 }, (_, k) =>
    random
      .normals(cone.size)
      .map((entry, i) => entry + (i < cone.size / 1.5 ? 2 * (k % 5) - 4 : 0)),
  );
}

function reduced(cone, point, direction) {
  const jacobian = cone.derivative(point, image(cone, point));
  const out = new Float64Array(jacobian.length);
  jacobian.reduce(direction, out);
  return out;
}

for (const [name, cone] of all) {
  describe(`the ${name}`, () => {
    it("splits a point as Moreau's theorem says, and measures its distance", () => {
      for (const point of points(cone)) {
        const nearest = image(cone, point);
        const rest = nearest.map((entry, i) => entry - point[i]);
        assert.ok(cone.violation(nearest) < 1e-14 && cone.dual().violation(rest) < 1e-14);
        assert.ok(Math.abs(dot(nearest, rest)) < 1e-12);
        assert.ok(Math.abs(cone.violation(point) - norm(rest)) < 1e-13);
        const own = point.slice();
        assert.equal(distance(cone.project(own, own), nearest), 0);
      }
    });

    it('has the derivative that differences give', () => {
      const random = seeded(1);
      for (const point of points(cone)) {
        const [a, b] = [random.normals(cone.size), random.normals(cone.size)];
        const along = (t) =>
          dot(
            a,
            image(
              cone,
              point.map((entry, i) => entry + t * b[i]),
            ),
          );
        const exact = dot(reduced(cone, point, a), reduced(cone, point, b));
        assert.ok(Math.abs((along(1e-7) - along(-1e-7)) / 2e-7 - exact) < 1e-5);
      }
    });

    it('keeps Jβ = β at ties, which lets a solver read Aβ from the reduced rows', () => {
      const random = seeded(2);
      for (const point of points(cone).map((each) => each.map(Math.round))) {
        const [row, nearest] = [random.normals(cone.size), image(cone, point)];
        const short = dot(reduced(cone, point, row), reduced(cone, point, nearest));
        assert.ok(Math.abs(short - dot(row, nearest)) < 1e-12);
      }
    });
  });
}
