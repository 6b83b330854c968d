import assert from 'node:assert/strict';
import fc from 'fast-check';
import { certify, complementarity, norm, project } from '../../../src/cone';
import { assertRefused, forAll, modest, points, scaled, wild } from './support/checks';

const failing = (report) =>
  Object.keys(report).filter((key) => typeof report[key] === 'number' && report[key] > 1e-12);

describe('certify', () => {
  it('fails a result with any one entry moved, at any scale', () => {
    const scales = fc.constantFrom(1, 1e-290, 1e290);
    const cases = fc.tuple(points(modest), fc.constantFrom(...'xuyv'), fc.nat(), scales);
    forAll(cases, ([point, part, index, scale]) => {
      const [z, w] = point.map((vector) => scaled(vector, scale));
      const result = project(z, w);
      fc.pre(result[part].length > 0);
      result[part][index % result[part].length] += 1e-9 * (norm([...z, ...w]) || scale);
      assert.equal(certify(z, w, result).passed, false);
    });
  });

  it('fails a wrong split that still adds up to the point', () => {
    forAll(
      fc.tuple(points(modest), fc.nat(), fc.constantFrom(1e-4, -1e-4)),
      ([[z, w], k, step]) => {
        const result = project(z, w);
        result.x[k % z.length] += step;
        result.y[k % z.length] += step;
        const certificate = certify(z, w, result);
        assert.ok(!certificate.passed && certificate.decomposition <= certificate.tolerance);
      },
    );
  });

  for (const [condition, z, x, y] of [
    ['primal', [1, 2], [1, 2], [0, 0]],
    ['dual', [1, 2], [0, 0], [-1, -2]],
    ['orthogonality', [1, 0], [2, 0], [1, 0]],
    ['decomposition', [1, 2], [0, 0], [0, 0]],
  ]) {
    it(`tells a failure of ${condition} from the other three`, () => {
      const certificate = certify(z, [], { x, u: [], y, v: [] });
      assert.deepEqual([failing(certificate), certificate.passed], [[condition], false]);
    });
  }

  it('refuses a result of the wrong size, or with NaN', () => {
    const result = project([1], [2]);
    assertRefused(() => certify([1], [], result), 'bad-length', ['u']);
    assertRefused(() => certify([1], [2], { ...result, y: [NaN] }), 'not-finite', ['y', 0]);
  });
});

describe('complementarity (Proposition 5)', () => {
  it('holds of every projection', () => {
    forAll(points(wild), ([z, w]) => assert.ok(complementarity(project(z, w)).holds));
  });

  const pair = { x: [5, 5], u: [3, 4], y: [1, 4], v: [-3, -4] };
  for (const [change, conditions] of [
    [{}, []],
    [{ v: [-4, -3] }, ['opposition']],
    [{ y: [1, 5] }, ['sum']],
    [{ x: [6, 6] }, ['level']],
    [{ x: [6, 5] }, ['orthogonality']],
    [{ y: [-1, 6] }, ['dual']],
    [{ x: [4, 5], y: [0, 5] }, ['primal']],
  ]) {
    it(`finds ${conditions[0] ?? 'nothing'} at fault`, () => {
      const report = complementarity({ ...pair, ...change });
      assert.deepEqual([failing(report), report.holds], [conditions, conditions.length === 0]);
    });
  }
});
