import { dot } from '../cone';
import { times } from './covariance';
import { Holdings } from './holdings';

/** The minimiser w of ½wᵀΣw − t·rᵀw. */
export interface Corner {
  t: number;
  w: Float64Array;
}

/** The whole mean-variance frontier: between corners, w and t change in proportion. */
export interface CriticalLine {
  /** By rising return, from the least variance. */
  corners: Corner[];
  /** The direction in which it goes on past the last corner; t = 0 if that adds no variance. */
  ray?: Corner;
  /** With shorts, the assets that others replicate. */
  replicated: number[];
}

/** With shorts the frontier is one straight line. */
export function lineWithShorts(covariance: Float64Array[], r: Float64Array): CriticalLine {
  const holdings = new Holdings(covariance);
  const replicated: number[] = [];
  let free: Corner | undefined;
  let bestGain = 1e-6; // What a position that only rounds to riskless can earn, for its size.
  for (let i = 0; i < r.length; i++) {
    const position = holdings.add(i);
    if (!position) continue;
    replicated.push(i);
    const gain = dot(position, r) / holdings.grossSize(position);
    if (Math.abs(gain) <= bestGain) continue;
    bestGain = Math.abs(gain);
    free = { t: 0, w: position.map((weight) => weight * Math.sign(gain)) };
  }
  const { base, slope } = holdings.line(r);
  const ray = free ?? (dot(slope, r) > 0 ? { t: 1, w: slope } : undefined);
  return { corners: [{ t: 0, w: base }], ray, replicated };
}

/**
 * Markowitz's critical line method, from the best return down to the least variance.
 * The largest entry of r must be 0. Null if rounding makes the method cycle.
 */
export function longOnlyLine(covariance: Float64Array[], r: Float64Array): CriticalLine | null {
  const all = Array.from(r.keys());
  const best = all.filter((i) => r[i] === 0);
  const holdings = new Holdings(covariance);
  holdings.add(best[0]);
  // The line starts at the least risky mix of the best assets. If several tie, that mix is
  // where their own line ends, whatever returns it is traced with.
  const ranks = r.map((_, i) => -i);
  if (!descend(covariance, ranks, holdings, best)) return null;
  const corners = descend(covariance, r, holdings, all);
  return corners && { corners: corners.reverse(), replicated: [] };
}

/** Lowers t from infinity to 0, changing the holdings at each corner. */
function descend(
  covariance: Float64Array[],
  r: Float64Array,
  holdings: Holdings,
  allowed: number[],
): Corner[] | null {
  const corners: Corner[] = [];
  let t = Infinity;
  while (corners.length < 20 * allowed.length + 20) {
    const { base, slope } = holdings.line(r);
    const held = new Set(holdings.assets);
    const risk = times(covariance, base);
    const riskSlope = times(covariance, slope).map((value, i) => value - r[i]);
    const [level, levelSlope] = [dot(risk, base), dot(riskSlope, base)];
    const noise = 1e-14 * holdings.grossSize(base);

    // A held asset's weight, or another's multiplier, is linear in t and must not turn negative.
    // It does so on the way down only if it is negative at t = 0.
    const events = allowed.flatMap((i) => {
      const [value, rate, tolerance] = held.has(i)
        ? [base[i], slope[i], 1e-12]
        : [risk[i] - level, riskSlope[i] - levelSlope, noise * holdings.sizes[i]];
      return value < -tolerance ? [{ i, t: rate > 0 ? Math.min(-value / rate, t) : t }] : [];
    });
    events.sort((a, b) => b.t - a.t || a.i - b.i);
    // The multiplier of a replicated asset is proportional to t, so it never needs to enter.
    const event = events.find(({ i }) => held.has(i) || !holdings.add(i));

    t = event?.t ?? 0;
    const w = base.map((weight, i) => Math.max(weight + t * slope[i], 0));
    corners.push({ t, w });
    if (!event) return corners;
    if (held.has(event.i)) {
      w[event.i] = 0;
      holdings.remove(event.i);
    }
  }
  return null;
}
