import { MesocError } from '../cone';
import { ClosedForm } from './closed-form';
import { tooLargeForMad } from './mad';
import { MadProgramme } from './mad-programme';
import { equalWeights, largest, largestSize, type Market, portfolioOf, returnOf } from './market';
import { MeanVariance } from './mean-variance';
import { checkedMarket } from './optimise';
import { inaccurate } from './result';
import type {
  Portfolio,
  PortfolioFigures,
  PortfolioModel,
  PortfolioProgress,
  PortfolioSettings,
  Scenarios,
} from './types';

export interface FrontierOptions {
  /** How many on each frontier; 25 by default. */
  points?: number;
  onProgress?: (progress: PortfolioProgress) => void;
}

export interface Frontier {
  /** By rising return, from the model's least risk. Only one if no more return can be had. */
  points: Portfolio[];
  /** Why points are missing. */
  reason?: string;
}

export interface Frontiers extends Record<PortfolioModel, Frontier> {
  equal: Portfolio;
  /** Each asset held alone. */
  assets: PortfolioFigures[];
}

/** Steps from a model's least risk through evenly spaced returns. */
type Trace = (start: Portfolio, at: (alpha: number) => Float64Array | null) => Portfolio[];

/**
 * Each model's least risk, by its own measure, for a range of returns. Of the settings only
 * `longOnly` matters: the MESOC weights depend on c₀ and j* only through κ = c₀‖U_j*‖.
 */
export async function frontiers(
  scenarios: Scenarios,
  settings: PortfolioSettings = {},
  { points = 25, onProgress }: FrontierOptions = {},
): Promise<Frontiers> {
  const market = checkedMarket(scenarios, settings);
  if (!(Number.isInteger(points) && points >= 2 && points <= 1000)) {
    const message = `A frontier takes from 2 to 1000 points, not ${points}.`;
    throw new MesocError('bad-value', message, ['points']);
  }
  const { longOnly = false } = settings;
  const total = 3 * points;
  const tracer =
    (before: number): Trace =>
    (start, at) => {
      // With shorts there is no end, so stop once the best asset is well passed.
      const best = largest(market.r);
      const from = start.expectedReturn;
      const to = longOnly ? best : Math.max(best, from) + largestSize(market.d) / 2;
      const found = [start];
      for (let k = 1; k < points && to - from > 100 * market.noise; k++) {
        onProgress?.({ done: before * points + k, total });
        const w = at(to - ((to - from) * (points - 1 - k)) / (points - 1));
        if (w) found.push(portfolioOf(market, w));
      }
      onProgress?.({ done: (before + 1) * points, total });
      return found;
    };
  const explained = (model: PortfolioModel, frontier: Frontier): Frontier =>
    frontier.reason || frontier.points.length === points || frontier.points.length === 1
      ? frontier
      : { ...frontier, reason: inaccurate(model).reason };

  return {
    mesoc: explained('mesoc', mesocFrontier(market, longOnly, tracer(0))),
    mv: explained('mv', meanVarianceFrontier(market, longOnly, tracer(1))),
    mad: explained('mad', await madFrontier(market, longOnly, tracer(2))),
    equal: portfolioOf(market, equalWeights(market.n)),
    assets: assetFigures(market),
  };
}

function mesocFrontier(market: Market, longOnly: boolean, trace: Trace): Frontier {
  const form = new ClosedForm(market.d, longOnly);
  const unit = largestSize(market.d);
  // The return falls as κ runs from its threshold to infinity, which s maps onto (0, 1).
  const weightsAt = (s: number): Float64Array | null =>
    form.weights(form.threshold + (unit * s) / (1 - s));
  const at = (alpha: number): Float64Array | null => {
    let [low, high] = [0, 1];
    for (let halving = 0; halving < 52; halving++) {
      const middle = (low + high) / 2;
      const w = weightsAt(middle);
      if (!w || returnOf(market, w) >= alpha) low = middle;
      else high = middle;
    }
    return weightsAt(low);
  };
  return { points: trace(portfolioOf(market, equalWeights(market.n)), at) };
}

function meanVarianceFrontier(market: Market, longOnly: boolean, trace: Trace): Frontier {
  const model = MeanVariance.of(market, longOnly);
  if (!(model instanceof MeanVariance)) return { points: [], reason: model.reason };
  const { weights, reason } = model.leastRisk();
  if (!weights) return { points: [], reason };
  return { points: trace(portfolioOf(market, weights), (alpha) => model.atReturn(alpha).weights) };
}

async function madFrontier(market: Market, longOnly: boolean, trace: Trace): Promise<Frontier> {
  const refusal = tooLargeForMad(market);
  if (refusal) return { points: [], reason: refusal.reason };
  return MadProgramme.with(market, longOnly, (programme) => {
    const start = programme.atTradeOff(0);
    if (!start) return { points: [], reason: inaccurate('mad').reason };
    const at = (alpha: number): Float64Array | null =>
      programme.atReturn(alpha - largest(market.r))?.weights ?? null;
    return { points: trace(portfolioOf(market, start.weights), at) };
  });
}

function assetFigures({ T, n, f, r, U }: Market): PortfolioFigures[] {
  return Array.from(r, (expectedReturn, i) => {
    let variance = 0;
    let mad = 0;
    for (let j = 0; j < T; j++) {
      variance += f[j] * U[j * n + i] ** 2;
      mad += f[j] * Math.abs(U[j * n + i]);
    }
    return { expectedReturn, volatility: Math.sqrt(variance), mad };
  });
}
