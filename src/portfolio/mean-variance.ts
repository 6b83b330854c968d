import { dot } from '../cone';
import { largest } from '../numeric/float';
import { aboutCopies, type Copies, copiesOf, withCopies } from './copies';
import { Covariance } from './covariance';
import { CriticalLine, type Stretch } from './critical-line';
import { MAX_MEAN_VARIANCE_ASSETS } from './limits';
import { equalWeights, type Market, maximum, portfolioOf, returnOf, sumOfSizes } from './market';
import {
  arbitrage,
  inaccurate,
  relative,
  roundDown,
  roundUp,
  stationarity,
  tidied,
  unsolved,
  verified,
} from './result';
import type { PortfolioResult, PortfolioSettings, UnsolvedPortfolio } from './types';

export function solveMeanVariance(market: Market, settings: PortfolioSettings): PortfolioResult {
  const model = MeanVariance.of(market);
  if (!(model instanceof MeanVariance)) return model;
  return withCopies(atTarget(model, market, settings), model.aboutCopies());
}

function atTarget(
  model: MeanVariance,
  market: Market,
  settings: PortfolioSettings,
): PortfolioResult {
  if (settings.minRisk) return model.leastRisk();
  if (settings.maxVariance !== undefined) return model.atVariance(settings.maxVariance);
  if (settings.minReturn !== undefined) return model.atReturn(settings.minReturn);
  const ofEqual = returnOf(market, equalWeights(market.n));
  const usual = model.atReturn(ofEqual);
  // Bounds by name can rule out equal weights, and their return with them.
  const [alpha, source] =
    usual.status === 'infeasible'
      ? [model.highestReturn(), 'the highest that the bounds allow']
      : [ofEqual, 'that of equal weights'];
  const result = usual.status === 'infeasible' ? model.atReturn(alpha) : usual;
  result.notes.push(
    `With no target given, the least return is ${source}, ${Number(alpha.toPrecision(6))} (${Number((100 * alpha).toPrecision(3))}%).`,
  );
  return result;
}

/** Along the frontier the variance grows by 2t for each unit of return. */
const varianceAdded = ({ t, pace, length, gain }: Stretch): number =>
  length === Infinity ? Infinity : (2 * t + pace * length) * length * gain;

/** Both of the paper's mean-variance problems, each read off the one frontier. */
export class MeanVariance {
  private readonly copies: Copies;
  private readonly line: CriticalLine;
  private readonly source: Iterator<Stretch, void>;
  private readonly traced: Stretch[] = [];
  private readonly variances: Float64Array;
  private readonly leastVariance: number = NaN;
  /** The error of `leastVariance`. */
  private readonly varianceNoise: number = NaN;

  static of(market: Market): MeanVariance | UnsolvedPortfolio {
    if (market.n > MAX_MEAN_VARIANCE_ASSETS) {
      const reason = `The mean-variance model takes up to ${MAX_MEAN_VARIANCE_ASSETS} assets, not ${market.n}. Choose fewer.`;
      return unsolved('mv', 'limit', reason);
    }
    const model = new MeanVariance(market);
    return model.traced.length > 0 ? model : inaccurate('mv');
  }

  private constructor(private readonly market: Market) {
    const covariance = new Covariance(market);
    this.variances = Float64Array.from(covariance.rows, (row, i) => row[i]);
    this.copies = copiesOf(market, covariance);
    this.line = new CriticalLine(market, covariance, this.copies);
    this.source = this.line.stretches();
    const first = this.find(() => true);
    if (!first) return;
    const { volatility } = portfolioOf(market, first.w);
    const gross = dot(first.w.map(Math.abs), this.variances.map(Math.sqrt));
    this.leastVariance = volatility ** 2;
    this.varianceNoise = 1e-13 * gross * volatility + 1e-24 * maximum(this.variances);
    // Of several portfolios with the least variance, only the one with the best return is efficient.
    const start = this.find((stretch) => varianceAdded(stretch) > this.varianceNoise);
    this.traced.splice(0, start ? this.traced.indexOf(start) : Infinity);
  }

  aboutCopies(): ReturnType<typeof aboutCopies> {
    return aboutCopies(this.market, this.copies, this.line.refused);
  }

  leastRisk(): PortfolioResult {
    return this.result(this.traced[0], 0, {});
  }

  /** The return at which the frontier ends, once a higher one has been found infeasible. */
  highestReturn(): number {
    return returnOf(this.market, this.traced[this.traced.length - 1].w);
  }

  /** min wᵀΣw with rᵀw ≥ α. */
  atReturn(alpha: number): PortfolioResult {
    const { r, d, noise, assets } = this.market;
    const missingAt = ({ w }: Stretch): number => alpha - maximum(r) - dot(d, w);
    const stretch = this.find((one) => missingAt(one) <= one.length * one.gain + 2 * noise);
    if (!stretch) return inaccurate('mv');
    const [missing, { w, gain }] = [missingAt(stretch), stretch];
    if (missing <= 2 * noise) return this.result(stretch, 0, { alpha });
    if (gain > 0) return this.result(stretch, missing / gain, { alpha });
    // What a copy would have added is rounding, like the rest of its difference.
    if (missing <= 2 * noise + this.line.forgoneGain * (1 + sumOfSizes(w)))
      return this.result(stretch, 0, { alpha });
    const alone = w.filter((weight) => weight !== 0).length === 1 && w.findIndex(Boolean);
    const limit = d.every((value) => value === 0)
      ? 'the highest is that of every asset'
      : alone === false
        ? 'the bounds do not allow it'
        : `the highest is that of ${assets[alone]}`;
    const minReturn = roundDown(this.highestReturn());
    const reason =
      `No portfolio has an expected return of ${alpha} per period: ${limit}. ` +
      `Lower the least return to ${minReturn} or less.`;
    return { ...unsolved('mv', 'infeasible', reason), nearest: { minReturn } };
  }

  /** max rᵀw with wᵀΣw ≤ β. */
  atVariance(beta: number): PortfolioResult {
    let room = beta - this.leastVariance;
    if (room < -this.varianceNoise) {
      const maxVariance = roundUp(this.leastVariance);
      const reason =
        `No portfolio has a variance as low as ${beta} per period. ` +
        `Raise the greatest variance to ${maxVariance} or more.`;
      return { ...unsolved('mv', 'infeasible', reason), nearest: { maxVariance } };
    }
    const stretch = this.find((one) => {
      if (varianceAdded(one) > room) return true;
      room -= varianceAdded(one);
      return false;
    });
    if (!stretch) return inaccurate('mv');
    const { t, pace, gain, length } = stretch;
    if (pace === 0 && length === Infinity) return arbitrage('mv', this.market.T, this.market.n);
    // The positive root of gain·(pace·s² + 2t·s) = room, in the form that does not cancel.
    const extra = room / gain;
    const s = room > 0 && gain > 0 ? extra / (t + Math.sqrt(t * t + pace * extra)) : 0;
    return this.result(stretch, s, { beta });
  }

  /** The first stretch that passes the test, or else the endless one. */
  private find(test: (stretch: Stretch) => boolean): Stretch | undefined {
    for (let k = 0; ; k++) {
      const stretch = this.traced[k] ?? this.source.next().value;
      if (!stretch) return undefined;
      this.traced[k] = stretch;
      if (stretch.length === Infinity || test(stretch)) return stretch;
    }
  }

  private result(
    stretch: Stretch,
    distance: number,
    { alpha, beta }: { alpha?: number; beta?: number },
  ): PortfolioResult {
    const { market, line } = this;
    const s = Math.min(distance, stretch.length);
    const t = stretch.t + s * stretch.pace;
    const w = tidied(
      stretch.w.map((weight, i) => weight + s * stretch.step[i]),
      market.bounds,
    );
    const portfolio = portfolioOf(market, w);
    const variance = portfolio.volatility ** 2;
    const [gross, riskScale] = [sumOfSizes(w), maximum(this.variances)];
    return verified('mv', portfolio, {
      objective: beta === undefined ? variance : portfolio.expectedReturn,
      iterations: line.corners,
      shortfall: Math.max(
        relative(
          Math.max((alpha ?? -Infinity) - portfolio.expectedReturn, 0),
          gross * largest(market.r) + 1e13 * market.noise,
        ),
        relative(Math.max(variance - (beta ?? Infinity), 0), gross * riskScale),
      ),
      optimality: relative(
        stationarity(line.gradient(w, t), w, market.bounds),
        gross * riskScale + t * largest(market.d),
      ),
    });
  }
}
