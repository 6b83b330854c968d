export interface Sample<T> {
  at: number;
  value: number;
  detail: T;
}

const SMALL = 1e-15;

/**
 * Locates the one place in [min, max] where f turns from negative to positive, starting from 0.
 * Returns a sample at the root or at the end of the range, or else two that enclose the root as
 * tightly as rounding allows. f is of order 1, and need not be monotone or continuous.
 */
export function signChange<T>(
  f: (at: number) => Sample<T>,
  min: number,
  max: number,
): [Sample<T>] | [Sample<T>, Sample<T>] {
  let latest = f(0);
  let other = latest;
  for (let stride = 0.25; latest.value * other.value > 0; stride *= 4) {
    const at = Math.max(min, Math.min(max, latest.at - Math.sign(latest.value) * stride));
    if (at === latest.at) return [latest];
    [other, latest] = [latest, f(at)];
  }

  // False position with Anderson and Björck's damping, and bisection whenever that stalls.
  let damped = other.value;
  let widths = [Infinity, Infinity, Infinity];
  while (Math.abs(latest.value) > SMALL) {
    const span = other.at - latest.at;
    const width = Math.abs(span);
    const grain = 4 * Number.EPSILON * Math.max(1, Math.abs(latest.at));
    if (width <= 2 * grain) return [latest, other];
    const part = width > widths[0] / 2 ? 0.5 : latest.value / (latest.value - damped);
    widths = [widths[1], widths[2], width];
    const move = Math.max(grain, Math.min(width - grain, part * width));
    const next = f(latest.at + Math.sign(span) * move);
    if (next.value * latest.value < 0) [other, damped] = [latest, latest.value];
    else
      damped *= Math.abs(next.value) < Math.abs(latest.value) ? 1 - next.value / latest.value : 0.5;
    latest = next;
  }
  return [latest];
}
