import { MesocError } from '../numeric/errors';
import { largest } from '../numeric/float';
import { ClosedForm } from './closed-form';
import { aboutCopies, copiesOf } from './copies';
import { Covariance } from './covariance';
import { tooLargeForMad } from './mad';
import { MadProgramme } from './mad-programme';
import { equalWeights, type Market, maximum, portfolioOf, returnOf } from './market';
import { MeanVariance } from './mean-variance';
import { checkedMarket } from './optimise';
import { inaccurate, outOfBudget } from './result';
import { requireOwnOptions } from './settings';
import type {
  Portfolio,
  PortfolioFigures,
  PortfolioModel,
  PortfolioProgress,
  PortfolioSettings,
  Scenarios,
  UnsolvedPortfolio,
} from './types';
import { withYearly } from './yearly';

export interface FrontierOptions {
  /** How many on each frontier; 25 by default. */
  points?: number;
  onProgress?: (progress: PortfolioProgress) => void;
}

export interface Frontier {
  /** By rising return, from the model's least risk. Only one if no more return can be had. */
  points: Portfolio[];
  /** Why points are missing, if any are. */
  status?: UnsolvedPortfolio['status'];
  reason?: string;
  /** They name any copies among the assets. */
  notes: string[];
}

export interface Frontiers extends Record<PortfolioModel, Frontier> {
  equal: Portfolio;
  /** Each asset held alone. */
  assets: PortfolioFigures[];
}

/** Steps from a model's least risk through evenly spaced returns. `top` marks the highest there is. */
type Trace = (
  start: Float64Array,
  at: (alpha: number, top: boolean) => Float64Array | null,
) => Portfolio[];

/**
 * Each model's least risk, by its own measure, for a range of returns. Of the models' settings only
 * the bounds matter: the MESOC weights depend on c₀ and j* only through κ = c₀‖U_j*‖.
 */
export async function frontiers(
  scenarios: Scenarios,
  settings: PortfolioSettings = {},
  options: FrontierOptions = {},
): Promise<Frontiers> {
  const market = checkedMarket(scenarios, settings);
  requireOwnOptions(settings, options, { points: 25 });
  const { points = 25, onProgress } = options;
  if (!(Number.isInteger(points) && points >= 2 && points <= 1000)) {
    const message = `A frontier takes from 2 to 1000 points, not ${points}.`;
    throw new MesocError('bad-value', message, ['points']);
  }
  const figuresOf = (w: Float64Array): Portfolio => withYearly(portfolioOf(market, w), settings);
  const others = {
    equal: figuresOf(equalWeights(market.n)),
    assets: assetFigures(market).map((figures) => withYearly(figures, settings)),
  };
  const refusal = outOfBudget('mesoc', market, settings);
  if (refusal) return { mesoc: empty(refusal), mv: empty(refusal), mad: empty(refusal), ...others };

  const form = new ClosedForm(market.d, market.bounds);
  const top = form.weights(0);
  const total = 3 * points;
  const tracer =
    (before: number): Trace =>
    (start, at) => {
      // Where the bounds set no end, stop once the best asset is well passed.
      const from = returnOf(market, start);
      const to = top
        ? returnOf(market, top)
        : Math.max(maximum(market.r), from) + largest(market.d) / 2;
      const found = [start];
      for (let k = 1; k < points && to - from > 100 * market.noise; k++) {
        onProgress?.({ done: before * points + k, total });
        const left = points - 1 - k;
        const w = at(to - ((to - from) * left) / (points - 1), top !== null && left === 0);
        if (w) found.push(w);
      }
      onProgress?.({ done: (before + 1) * points, total });
      return found.map(figuresOf);
    };
  const explained = (model: PortfolioModel, frontier: Frontier): Frontier =>
    frontier.reason || frontier.points.length === points || frontier.points.length === 1
      ? frontier
      : { ...empty(inaccurate(model)), ...frontier };

  return {
    mesoc: explained('mesoc', mesocFrontier(market, form, tracer(0))),
    mv: explained('mv', meanVarianceFrontier(market, tracer(1))),
    mad: explained('mad', await madFrontier(market, tracer(2))),
    ...others,
  };
}

const empty = ({ status, reason }: UnsolvedPortfolio): Frontier => ({
  points: [],
  status,
  reason,
  notes: [],
});

function mesocFrontier(market: Market, form: ClosedForm, trace: Trace): Frontier {
  const [unit, threshold] = [largest(market.d), form.threshold];
  // The return falls as κ runs from its threshold to infinity, which s maps onto (0, 1).
  const weightsAt = (s: number): Float64Array | null =>
    form.weights(threshold + (unit * s) / (1 - s));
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
  return { points: trace(form.weights(Infinity) as Float64Array, at), notes: [] };
}

function meanVarianceFrontier(market: Market, trace: Trace): Frontier {
  const model = MeanVariance.of(market);
  if (!(model instanceof MeanVariance)) return empty(model);
  const start = model.leastRisk();
  if (start.status !== 'solved') return empty(start);
  const points = trace(start.weights, (alpha) => model.atReturn(alpha).weights);
  return { points, notes: model.aboutCopies().notes };
}

async function madFrontier(market: Market, trace: Trace): Promise<Frontier> {
  const refusal = tooLargeForMad(market);
  if (refusal) return empty(refusal);
  const copies = copiesOf(market, new Covariance(market));
  return MadProgramme.with(market, copies, (programme) => {
    const start = programme.atTradeOff(0);
    if (!start) return empty(inaccurate('mad'));
    // Rounding could put the highest return just out of reach, so that point is asked for by its t.
    const at = (alpha: number, top: boolean): Float64Array | null =>
      (top ? programme.atTradeOff(1e15) : programme.atReturn(alpha - maximum(market.r)))?.weights ??
      null;
    return { points: trace(start.weights, at), notes: aboutCopies(market, copies).notes };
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
