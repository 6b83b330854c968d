import assert from 'node:assert/strict';
import fc from 'fast-check';
import { certify, inCone, inDualCone, MesocError, project } from '../../../../src/cone';
import { exactFit } from './exact-fit';

export const negated = (vector) => Float64Array.from(vector, (entry: number) => 0 - entry);
export const scaled = (vector, factor) => Array.from(vector, (entry: number) => entry * factor);
export const total = (vector) => vector.reduce((sum, entry) => sum + entry, 0);
export const inner = (a, b) => total(Array.from(a, (entry: number, i) => entry * b[i]));

export function assertClose(actual, expected, tolerance = 1e-12) {
  assert.equal(actual.length, expected.length);
  for (let i = 0; i < actual.length; i++) {
    if (Math.abs(actual[i] - expected[i]) <= tolerance) continue;
    assert.fail(`entry ${i} is ${actual[i]}, not ${expected[i]}`);
  }
}

export function assertSame(actual, expected) {
  assert.deepEqual([...actual], [...expected]);
}

export function assertRefused(call, code, path) {
  assert.throws(call, (error) => {
    assert.ok(error instanceof MesocError, String(error));
    assert.deepEqual([error.code, error.path], [code, path]);
    return true;
  });
}

/** The promise of accuracy, exact order, no −0, and blocks that are the runs of the fit. */
export function assertFit(
  { fit, blocks },
  values,
  { increasing = true, weights = undefined } = {},
) {
  const sign = increasing ? 1 : -1;
  const exact = exactFit(scaled(values, sign), weights);
  const starts = [];
  for (let i = 0; i < values.length; i++) {
    const error = Math.abs(sign * fit[i] - exact.fit[i]);
    if (!(error <= 1e-13 * exact.scale[i] + 4 * Number.MIN_VALUE) || Object.is(fit[i], -0)) {
      assert.fail(`entry ${i} of ${values.length} is ${fit[i]}, not ${sign * exact.fit[i]}`);
    }
    if (i > 0 && sign * fit[i] < sign * fit[i - 1]) assert.fail(`entry ${i} is out of order`);
    if (fit[i] !== fit[i - 1]) starts.push(i);
  }
  assertSame(blocks, [...starts, values.length]);
}

/** Projects, and checks all that holds of every result. */
export function checkedProjection(z, w) {
  const result = project(z, w);
  const { x, u, y, v } = result;
  assert.ok(inCone(x, u), 'outside the cone');
  assert.ok(inDualCone(y, v), 'outside the dual cone');
  assert.ok(certify(z, w, result).passed, 'no certificate');
  assert.ok(![x, u, y, v].some((part) => part.some((entry) => Object.is(entry, -0))), '−0');
  if (result.case === 1) assert.ok(u.every((entry) => entry === 0));
  if (result.case === 2) assert.ok(v.every((entry) => entry === 0));
  if (result.case === 3) assert.ok(result.lambda > 0 && result.lambda < Infinity);
  else assert.equal(result.lambda, null);
  return result;
}

/** Entries of one size with many ties, and entries of every size that cannot overflow a result. */
export const modest = fc.oneof(
  fc.integer({ min: -4, max: 4 }),
  fc.integer({ min: -40, max: 40 }).map((tenths) => tenths / 10),
  fc.integer({ min: -1e9, max: 1e9 }).map((steps) => steps / 1.1e8),
);
export const wild = fc.oneof(modest, fc.double({ min: -1e306, max: 1e306, noNaN: true }));

export const vectors = (entry, minLength = 1, maxLength = 12) =>
  fc.array(entry, { minLength, maxLength, size: 'max' });
export const points = (entry) => fc.tuple(vectors(entry), vectors(entry, 0, 4));

/** Seeded, so that a failure repeats. Set RUNS to a factor for a longer search. */
export function forAll(arbitrary, check, runs = 300) {
  const numRuns = runs * Number(process.env.RUNS ?? 1);
  fc.assert(
    fc.property(arbitrary, (value) => void check(value)),
    { seed: 2022, numRuns },
  );
}
