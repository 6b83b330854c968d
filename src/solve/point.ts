// Inside the solvers a point is one vector: its p ordered entries, then the rest.

import { norm, project, type Projection } from '../cone';
import { overflow } from '../numeric/checks';
import { eachTimesTwoTo } from './scale';

/** A function that writes the projection of a point onto the cone to `out`, reusing its memory. */
export function coneProjector(p: number): (point: Float64Array, out: Float64Array) => Float64Array {
  let last: Projection | undefined;
  return (point, out) => {
    last = project(point.subarray(0, p), point.subarray(p), { out: last });
    out.set(last.x);
    out.set(last.u, p);
    return out;
  };
}

/** Splits point·2^exponent, which lies in the cone but for rounding, so that it passes `inCone`. */
export function snapToCone(
  point: Float64Array,
  p: number,
  exponent: number,
): { x: Float64Array; u: Float64Array } {
  const x = eachTimesTwoTo(point.subarray(0, p), exponent);
  const u = eachTimesTwoTo(point.subarray(p), exponent);
  for (let i = p - 1, floor = 0; i >= 0; i--) {
    x[i] = floor = Math.max(floor, x[i]);
    if (floor === Infinity) throw overflow('x', i);
  }
  const t = x[p - 1];
  for (let j = 0; j < u.length; j++) u[j] = Math.max(-t, Math.min(t, u[j])) + 0;
  for (let cut = Number.EPSILON / 2, length; (length = norm(u)) > t; cut *= 2) {
    const factor = (length < Infinity ? t / length : 1) * (1 - cut);
    for (let j = 0; j < u.length; j++) u[j] = factor * u[j] + 0;
  }
  return { x, u };
}

export { snapToCone as finished };
