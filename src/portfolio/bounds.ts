// The least and greatest weight of each asset.
import { MesocError } from '../numeric/errors';
import type { PortfolioSettings, WeightBound } from './types';

/** An infinite entry is no bound. */
export interface Bounds {
  lower: Float64Array;
  upper: Float64Array;
}

export const sameBounds = (n: number, lower = -Infinity, upper = Infinity): Bounds => ({
  lower: new Float64Array(n).fill(lower),
  upper: new Float64Array(n).fill(upper),
});

/** The settings must have passed `checkPortfolioSettings`. Long-only lifts every lower bound to 0. */
export function boundsOf(assets: readonly string[], settings: PortfolioSettings): Bounds {
  const spread = (key: 'minWeight' | 'maxWeight', none: number): Float64Array => {
    const bound: WeightBound = settings[key] ?? none;
    if (typeof bound === 'number') return new Float64Array(assets.length).fill(bound);
    const known = new Set(assets);
    const stranger = Object.keys(bound).find((name) => !known.has(name));
    if (stranger !== undefined) {
      const some = assets.slice(0, 8).join(', ') + (assets.length > 8 ? ', …' : '');
      const message = `${key} names "${stranger}", which is not one of the assets: ${some}.`;
      throw new MesocError('bad-value', message, [key, stranger]);
    }
    return Float64Array.from(assets, (name) => (Object.hasOwn(bound, name) ? bound[name] : none));
  };
  const floor = settings.longOnly ? 0 : -Infinity;
  const lower = spread('minWeight', -Infinity).map((least) => Math.max(least, floor));
  const upper = spread('maxWeight', Infinity);
  const i = lower.findIndex((least, k) => least > upper[k]);
  if (i < 0) return { lower, upper };
  const message = `The greatest weight of ${assets[i]}, ${upper[i]}, is below its least, ${lower[i]}.`;
  const place = typeof settings.maxWeight === 'object' ? [assets[i]] : [];
  throw new MesocError('bad-value', message, ['maxWeight', ...place]);
}

export const isFree = ({ lower, upper }: Bounds, i: number): boolean =>
  lower[i] === -Infinity && upper[i] === Infinity;

/** A weight that only rounding keeps from a bound is put on it. */
export function clip({ lower, upper }: Bounds, i: number, weight: number): number {
  if (weight < lower[i] + 1e-14) return lower[i];
  return weight > upper[i] - 1e-14 ? upper[i] : weight + 0;
}

/** The number that, added to every value, makes the clipped values add up to 1. */
export function levelOf(values: Float64Array, bounds: Bounds): number {
  const from = bounds.lower.map((least, i) => least - values[i]);
  const to = bounds.upper.map((most, i) => most - values[i]);
  const missing = (level: number): number =>
    values.reduce((rest, value, i) => rest - clip(bounds, i, value + level), 1);
  // The total is linear in the level between these kinks.
  const kinks = Float64Array.from([0, ...from, ...to].filter(Number.isFinite)).sort();
  let [below, above] = [-1, kinks.length];
  while (above - below > 1) {
    const middle = (below + above) >> 1;
    if (missing(kinks[middle]) > 0) below = middle;
    else above = middle;
  }
  const [low, high] = [kinks[below] ?? -Infinity, kinks[above] ?? Infinity];
  const moving = from.filter((start, i) => start <= low && high <= to[i]).length;
  const known = below < 0 ? high : low;
  return Math.max(low, Math.min(high, known + (moving && missing(known) / moving)));
}

/** The weights within the bounds that are nearest to the values. */
export function nearestWithin(values: Float64Array, bounds: Bounds): Float64Array {
  const level = levelOf(values, bounds);
  return values.map((value, i) => clip(bounds, i, value + level));
}
