import {
  doubles,
  finiteDoubles,
  orderedLength,
  requireFinite,
  requireLength,
  type Vector,
} from '../../numeric/checks';
import { MesocError } from '../../numeric/errors';

/** A curve's value at each of `at`: linear between its knots, and constant outside them. */
export function predictCurve(curve: { x: Vector; y: Vector }, at: Vector): Float64Array {
  requireLength('curve.y', curve?.y, orderedLength('curve.x', curve?.x));
  const [x, y] = [finiteDoubles('curve.x', curve.x), finiteDoubles('curve.y', curve.y)];
  for (let k = 1; k < x.length; k++) {
    if (x[k] > x[k - 1]) continue;
    const message = `Entry ${k + 1} of curve.x is not above the one before it. Pass a curve that fitCurve made.`;
    throw new MesocError('bad-value', message, ['curve.x', k]);
  }
  return interpolate(x, y, doubles('at', at));
}

/** Equal cells across the knots narrow each search, most often to no knot at all. */
function interpolate(x: Float64Array, y: Float64Array, at: Float64Array): Float64Array {
  const last = x.length - 1;
  const [left, right] = [x[0], x[last]];
  const cells = Math.min(at.length, Math.max(x.length, 2 ** 13));
  // Where the span or its reciprocal overflows, the product is 0 or no number, and so is cell 0.
  const density = cells / (right - left);
  const knotsBefore = new Int32Array(cells + 2);
  for (let k = 0; k <= last; k++) knotsBefore[(((x[k] - left) * density) | 0) + 1]++;
  for (let cell = 0; cell <= cells; cell++) knotsBefore[cell + 1] += knotsBefore[cell];

  const values = new Float64Array(at.length);
  for (let i = 0; i < at.length; i++) {
    const place = at[i];
    if (!(place > left && place < right)) {
      if (!Number.isFinite(place)) requireFinite('at', at);
      values[i] = y[place <= left ? 0 : last];
      continue;
    }
    const cell = ((place - left) * density) | 0;
    let next = knotsBefore[cell];
    for (let end = knotsBefore[cell + 1]; next < end;) {
      const middle = (next + end) >> 1;
      if (x[middle] <= place) next = middle + 1;
      else end = middle;
    }
    const [from, to] = [y[next - 1], y[next]];
    values[i] = from === to ? from : between(from, to, shareOf(x[next - 1], x[next], place));
  }
  return values;
}

/** Here and in `between`, halving keeps a difference finite. It would blur subnormal numbers. */
function shareOf(from: number, to: number, place: number): number {
  const span = to - from;
  return span < Infinity ? (place - from) / span : (place / 2 - from / 2) / (to / 2 - from / 2);
}

function between(from: number, to: number, share: number): number {
  const step = to - from;
  const value = Number.isFinite(step)
    ? from + share * step
    : 2 * (from / 2 + share * (to / 2 - from / 2));
  return step > 0 ? Math.min(value, to) : Math.max(value, to);
}
