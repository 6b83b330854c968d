import { overflow } from '../numeric/checks';
import { norm } from '../numeric/norm';
import { eachTimesTwoTo } from './scale';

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
