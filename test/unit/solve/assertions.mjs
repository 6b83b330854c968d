import assert from 'node:assert/strict';
import { inCone, MesocError } from '../../../src/cone';

export const both = ({ x, u }) => [...x, ...u];

export function assertClose(actual, expected, tolerance, label = '') {
  assert.equal(actual.length, expected.length, label);
  expected.forEach((entry, i) => {
    const message = `${label} entry ${i}: ${actual[i]} is not ${entry}`;
    assert.ok(Math.abs(actual[i] - entry) <= tolerance, message);
  });
}

/** The status is as expected, with a reason unless solved, and the point is in the cone without −0. */
export function assertFeasible(result, status = 'solved', label = '') {
  assert.equal(result.status, status, `${label} ${result.reason}`);
  assert.equal(result.reason === undefined, status === 'solved');
  assert.ok(inCone(result.x, result.u), label);
  assert.ok(!both(result).some((entry) => Object.is(entry, -0)), label);
  return result;
}

export function assertRefused(run, code, path, message = /./) {
  assert.throws(run, (error) => {
    assert.ok(error instanceof MesocError, error);
    assert.deepEqual([error.code, error.path], [code, path]);
    assert.match(error.message, message);
    return true;
  });
}
