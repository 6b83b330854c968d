import { dot } from '../cone';
import { addMultiple } from '../numeric/vector';
import { largest } from '../numeric/float';
import { clip } from './bounds';
import type { Copies } from './copies';
import type { Covariance } from './covariance';
import type { Holdings } from './holdings';
import { type Market, sum, sumOfSizes } from './market';

/** For s from 0 to `length`, w + s·step minimises ½wᵀΣw − (t + s·pace)·rᵀw. */
export interface Stretch {
  w: Float64Array;
  t: number;
  step: Float64Array;
  /** 0 where the step adds no risk, and otherwise 1. */
  pace: number;
  length: number;
  /** rᵀstep. */
  gain: number;
}

/** How far a step can go, and the asset that then reaches or leaves a bound. */
interface Stop {
  asset: number;
  length: number;
}

/**
 * Markowitz's critical line within bounds. An active-set method finds the least variance, and the
 * line is traced upwards from there, only as far as it is read. An asset is either held, and moves
 * with the others, or rests: on a bound, or where it started.
 */
export class CriticalLine {
  /** The copies that were kept out, and the most return that one of them offered. */
  readonly refused = new Set<number>();
  forgoneGain = 0;
  corners = 0;
  private readonly holdings: Holdings;
  private readonly w: Float64Array;
  private t = 0;
  private entered = -1;
  /** Assets that rounding let in and sent straight out again. They wait for another change. */
  private readonly barred = new Set<number>();

  /** It takes over the holdings of `copies`. The bounds must leave a portfolio. */
  constructor(
    private readonly market: Market,
    private readonly covariance: Covariance,
    private readonly copies: Copies,
  ) {
    const { d, bounds } = market;
    const holdings = (this.holdings = copies.holdings);
    const w = (this.w = d.map((_, i) => clip(bounds, i, 0)));
    // The budget goes to an asset without bounds, or else to the calmest assets in turn.
    const calmest = [...d.keys()].sort((a, b) => holdings.sizes[a] - holdings.sizes[b]);
    const last = [...holdings.assets, ...calmest].find((i) => {
      const wanted = w[i] + 1 - sum(w);
      w[i] = clip(bounds, i, wanted);
      return Math.abs(w[i] - wanted) <= 1e-13;
    });
    if (holdings.assets.length === 0) holdings.add(last ?? 0);
  }

  /** By rising return. The last is endless, unless rounding makes the method cycle. */
  *stretches(): Generator<Stretch, void, void> {
    if (!this.findLeastVariance()) return;
    const { holdings, market } = this;
    const stretch = (step: Float64Array, pace: number, length: number): Stretch => {
      const gain = Math.max(dot(step, market.d), 0);
      return { w: this.w.slice(), t: this.t, step, pace, length, gain };
    };
    if (this.copies.arbitrage) return yield stretch(this.copies.arbitrage.position, 0, Infinity);
    this.barred.clear();
    while (this.mayGoOn()) {
      const step = holdings.direction(market.d);
      const exit = this.firstExit(step);
      const entry = this.firstEntry(step, exit.length);
      const { length } = entry ?? exit;
      yield stretch(step, 1, length);
      if (length === Infinity) return;
      this.t += length;
      this.move(step, length, entry ? -1 : exit.asset);
      if (!entry) continue;
      this.entered = entry.asset;
      if (!entry.swap) continue;
      // A copy with a better return replaces its replica, until one of them meets a bound.
      const end = this.firstExit(entry.swap);
      yield stretch(entry.swap, 0, end.length);
      if (end.length === Infinity) return;
      this.move(entry.swap, end.length, end.asset);
      if (end.asset !== entry.asset) holdings.add(entry.asset);
    }
  }

  /** Σw − t·r. Great leverage comes from near copies, whose risk only the scenarios still show. */
  gradient(w = this.w, t = this.t): Float64Array {
    const { covariance, market } = this;
    const risk =
      sumOfSizes(w) > 1e3 ? covariance.ofHedge(w, [...w.keys()]).product : covariance.times(w);
    return addMultiple(risk, -t, market.d, risk);
  }

  private mayGoOn(): boolean {
    return this.corners++ < 50 * this.w.length + 50;
  }

  private findLeastVariance(): boolean {
    const { holdings } = this;
    while (this.mayGoOn()) {
      const step = holdings.direction(this.gradient().map((value) => -value));
      const { asset, length } = this.firstExit(step);
      this.move(step, Math.min(length, 1), length < 1 ? asset : -1);
      if (length < 1) continue;
      const wanting = this.wanting(this.gradient(), 1e-14 * holdings.grossSize(this.w));
      const entry = wanting.find(({ asset: i }) => holdings.add(i).added || !this.refused.add(i));
      if (!entry) return true;
      this.entered = entry.asset;
    }
    return false;
  }

  /** The resting assets that this gradient pulls where they have room, the most strongly pulled first. */
  private wanting(
    gradient: Float64Array,
    noise: number,
    floor = 0,
  ): { asset: number; pull: number }[] {
    const { assets, sizes } = this.holdings;
    const { lower, upper } = this.market.bounds;
    const held = new Set(assets);
    const found = [];
    for (let i = 0; i < gradient.length; i++) {
      const pull = gradient[assets[0]] - gradient[i];
      const hasRoom = pull > 0 ? this.w[i] < upper[i] : this.w[i] > lower[i];
      const isReal = Math.abs(pull) > noise * (sizes[i] + sizes[assets[0]]) + floor;
      if (hasRoom && isReal && !held.has(i) && !this.barred.has(i)) found.push({ asset: i, pull });
    }
    return found.sort((a, b) => Math.abs(b.pull) - Math.abs(a.pull));
  }

  private firstExit(step: Float64Array): Stop {
    const { lower, upper } = this.market.bounds;
    const noise = 1e-13 * largest(step);
    let first = { asset: -1, length: Infinity };
    step.forEach((rate, asset) => {
      if (Math.abs(rate) <= noise) return;
      const length = Math.max(((rate > 0 ? upper : lower)[asset] - this.w[asset]) / rate, 0);
      if (length < first.length) first = { asset, length };
    });
    return first;
  }

  /** Takes in the first asset whose multiplier changes sign within the limit. A copy gets a `swap`. */
  private firstEntry(
    step: Float64Array,
    limit: number,
  ): (Stop & { swap?: Float64Array }) | undefined {
    const { holdings, market } = this;
    const now = this.gradient();
    const level = now[holdings.assets[0]];
    const rates = this.covariance.times(step).map((value, i) => value - market.d[i]);
    const entries = this.wanting(rates, 1e-14 * holdings.grossSize(step), market.noise)
      .map(({ asset, pull }) => ({ asset, pull, length: Math.max((now[asset] - level) / pull, 0) }))
      .filter(({ length }) => length < limit)
      .sort((a, b) => a.length - b.length);
    for (const entry of entries) {
      const { added, position } = holdings.add(entry.asset);
      if (added) return entry;
      this.refused.add(entry.asset);
      const swap = position.map((weight) => weight * Math.sign(entry.pull));
      const gain = dot(swap, market.d);
      if (gain > holdings.gainNoise(swap)) return { ...entry, swap };
      this.forgoneGain = Math.max(this.forgoneGain, gain);
    }
    return undefined;
  }

  /** `leaving` is the asset that comes to rest on a bound, or −1. */
  private move(step: Float64Array, length: number, leaving: number): void {
    const { w, holdings, entered } = this;
    const { bounds } = this.market;
    step.forEach((rate, i) => rate && (w[i] = clip(bounds, i, w[i] + length * rate)));
    if (leaving >= 0) {
      w[leaving] = (step[leaving] > 0 ? bounds.upper : bounds.lower)[leaving];
      if (holdings.assets.includes(leaving)) holdings.remove(leaving);
    }
    if (leaving >= 0 && leaving === entered && length === 0) this.barred.add(leaving);
    else if (leaving >= 0 || entered >= 0) this.barred.clear();
    this.entered = -1;
  }
}
