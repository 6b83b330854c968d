// Assets that others replicate, exactly or nearly. Both classical models must know of them.
import { dot } from '../cone';
import { isFree } from './bounds';
import type { Covariance } from './covariance';
import { Holdings, NEAR_COPY } from './holdings';
import type { Market } from './market';
import type { PortfolioResult } from './types';

export interface Copies {
  /** The assets without bounds, less the copies among them. */
  holdings: Holdings;
  /** Each with the position that is long it and short its replica. */
  exact: Map<number, Float64Array>;
  near: Map<number, Float64Array>;
  /** A position in assets without bounds that earns a return at no cost and no risk. */
  arbitrage?: { asset: number; position: Float64Array };
}

export function copiesOf(market: Market, covariance: Covariance): Copies {
  const { T, n, d, bounds } = market;
  const holdings = new Holdings(covariance);
  const copies: Copies = { holdings, exact: new Map(), near: new Map() };
  // Near copies go last, or their noise would seem to replicate assets that are quite unlike them.
  const sortOut = (assets: number[]): void => {
    for (const i of assets.filter((asset) => !holdings.add(asset, NEAR_COPY).added)) {
      const { added, position } = holdings.add(i);
      (added ? copies.near : copies.exact).set(i, position);
    }
  };
  const all = Array.from(d.keys());
  sortOut(all.filter((i) => isFree(bounds, i)));

  let best = 0;
  for (const [asset, position] of copies.exact) {
    const gain = dot(position, d);
    const rate = Math.abs(gain) / holdings.gainNoise(position);
    if (rate <= Math.max(best, 1)) continue;
    best = rate;
    copies.arbitrage = { asset, position: position.map((weight) => weight * Math.sign(gain)) };
  }

  // The others are looked at only to be named, which means nothing with so few rows.
  const free = holdings.assets.length;
  if (n < T) sortOut(all.filter((i) => !isFree(bounds, i)));
  for (const i of holdings.assets.slice(free).reverse()) holdings.remove(i);
  return copies;
}

/** What a result says about copies. `others` were found while its model was solved. */
export function aboutCopies(
  { T, n, assets, bounds }: Market,
  { exact, near }: Copies,
  others: Iterable<number> = [],
): Pick<PortfolioResult, 'copies' | 'notes'> {
  const named = (found: number[]): string =>
    found
      .slice(0, 5)
      .map((i) => assets[i])
      .join(', ') + (found.length > 5 ? ` and ${found.length - 5} more` : '');
  const copies = [...new Set([...exact.keys(), ...others])];
  const notes = [
    n >= T &&
      bounds.lower.includes(-Infinity) &&
      `With ${n} assets and only ${T} rows, some portfolios show no risk at all, so these weights say little about the future.`,
    copies.length > 0 &&
      `Other assets replicate the deviations of ${named(copies)} to about nine digits. That is treated as an exact copy, so other weights carry the same risk.`,
    near.size > 0 &&
      `Other assets nearly replicate ${named([...near.keys()])}. With such a near copy, the last digits of the data can decide the weights.`,
  ].filter((note) => note !== false);
  const names = [...copies, ...near.keys()].map((i) => assets[i]);
  return names.length > 0 ? { copies: names, notes } : { notes };
}

export const withCopies = (
  result: PortfolioResult,
  about: ReturnType<typeof aboutCopies>,
): PortfolioResult => ({ ...result, ...about, notes: [...result.notes, ...about.notes] });
