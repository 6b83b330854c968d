import assert from 'node:assert/strict';
import { certify, complementarity, explain, inCone, inDualCone, project } from '../../../src/cone';
import references from '../../fixtures/projections.json';

describe('project, against Theorem 8 in 4400-bit arithmetic', () => {
  for (const { name, z, w, ...expected } of references) {
    it(name, () => {
      const result = project(z, w);
      assert.equal(result.case, expected.case);
      for (const part of ['x', 'u', 'y', 'v']) {
        assert.equal(result[part].length, expected[part].length);
        result[part].forEach((entry, i) => {
          const tolerance = 'xy'.includes(part) ? expected.xTolerance[i] : expected.uTolerance;
          assert.ok(Math.abs(entry - expected[part][i]) <= tolerance, `${part}[${i}] = ${entry}`);
          assert.ok(!Object.is(entry, -0));
        });
      }
      if (expected.lambda === null) assert.equal(result.lambda, null);
      else {
        const digits = name === 'subnormal' ? 1e-3 : 1e-9;
        assert.ok(Math.abs(result.lambda - expected.lambda) <= digits * (1 + expected.lambda));
      }
      assert.ok(inCone(result.x, result.u) && inDualCone(result.y, result.v));
      assert.ok(certify(z, w, result).passed && complementarity(result).holds);
      assert.deepEqual(explain(z, w).projection, result);
    });
  }
});
