import { dot } from '../cone';
import { covarianceOf, times } from './covariance';
import { type Corner, type CriticalLine, lineWithShorts, longOnlyLine } from './critical-line';
import { MAX_MEAN_VARIANCE_ASSETS } from './limits';
import {
  equalWeights,
  largest,
  largestSize,
  type Market,
  portfolioOf,
  returnOf,
  sumOfSizes,
} from './market';
import {
  arbitrage,
  inaccurate,
  relative,
  roundDown,
  roundUp,
  stationarity,
  tooFewRows,
  unsolved,
  verified,
} from './result';
import type { PortfolioResult, PortfolioSettings, UnsolvedPortfolio } from './types';

export function solveMeanVariance(market: Market, settings: PortfolioSettings): PortfolioResult {
  const model = MeanVariance.of(market, settings.longOnly ?? false);
  if (!(model instanceof MeanVariance)) return model;
  if (settings.minRisk) return model.leastRisk();
  if (settings.maxVariance !== undefined) return model.atVariance(settings.maxVariance);
  if (settings.minReturn !== undefined) return model.atReturn(settings.minReturn);
  const alpha = returnOf(market, equalWeights(market.n));
  const result = model.atReturn(alpha);
  result.notes.push(
    `With no target given, the least return is that of equal weights, ${Number(alpha.toPrecision(6))}.`,
  );
  return result;
}

/** Both of the paper's mean-variance problems, each read off the one frontier. */
export class MeanVariance {
  private readonly largestVariance: number;

  static of(market: Market, longOnly: boolean): MeanVariance | UnsolvedPortfolio {
    if (market.n > MAX_MEAN_VARIANCE_ASSETS) {
      const reason = `The mean-variance model takes up to ${MAX_MEAN_VARIANCE_ASSETS} assets, not ${market.n}. Choose fewer.`;
      return unsolved('mv', 'limit', reason);
    }
    const covariance = covarianceOf(market);
    const line = (longOnly ? longOnlyLine : lineWithShorts)(covariance, market.d);
    return line ? new MeanVariance(market, longOnly, covariance, line) : inaccurate('mv');
  }

  private constructor(
    private readonly market: Market,
    private readonly longOnly: boolean,
    private readonly covariance: Float64Array[],
    private readonly line: CriticalLine,
  ) {
    this.largestVariance = largest(Float64Array.from(covariance, (row, i) => row[i]));
  }

  leastRisk(): PortfolioResult {
    return this.result(this.line.corners[0], {});
  }

  /** min wᵀΣw with rᵀw ≥ α. */
  atReturn(alpha: number): PortfolioResult {
    const { r, d, noise, assets } = this.market;
    const target = alpha - largest(r);
    const { from, step } = this.stretchTo((w) => dot(d, w) >= target);
    const missing = target - dot(d, from.w);
    if (missing <= 2 * noise) return this.result(from, { alpha });
    if (step) return this.result(advance(from, step, missing / dot(d, step.w)), { alpha });
    const holder = d.every((value) => value === 0) ? 'every asset' : assets[d.indexOf(0)];
    return unsolved(
      'mv',
      'infeasible',
      `No portfolio has an expected return of ${alpha} per period: the highest is that of ` +
        `${holder}. Lower the least return to ${roundDown(largest(r))} or less.`,
    );
  }

  /** max rᵀw with wᵀΣw ≤ β. */
  atVariance(beta: number): PortfolioResult {
    const { from, step } = this.stretchTo((w) => this.variance(w) > beta);
    const room = beta - this.variance(from.w);
    if (room < -this.varianceNoise(from.w)) {
      return unsolved(
        'mv',
        'infeasible',
        `No portfolio has a variance as low as ${beta} per period. ` +
          `Raise the greatest variance to ${roundUp(this.variance(from.w))} or more.`,
      );
    }
    if (this.line.ray?.t === 0) return arbitrage('mv', this.market.T, this.market.n);
    if (!step || room <= 0) return this.result(from, { beta });
    // The positive root of a·s² + 2b·s = room, in the form that does not cancel.
    const a = this.variance(step.w);
    const b = Math.max(dot(times(this.covariance, step.w), from.w), 0);
    const share = room / (b + Math.sqrt(b * b + a * room));
    return this.result(advance(from, step, this.longOnly ? Math.min(share, 1) : share), { beta });
  }

  /** The last corner before `reached` holds (or the first, if none is), and the way on from it. */
  private stretchTo(reached: (w: Float64Array) => boolean): { from: Corner; step?: Corner } {
    const { corners, ray } = this.line;
    const next = corners.findIndex(({ w }) => reached(w));
    if (next < 0) return { from: corners[corners.length - 1], step: ray };
    if (next === 0) return { from: corners[0] };
    return { from: corners[next - 1], step: advance(corners[next], corners[next - 1], -1) };
  }

  private variance(w: Float64Array): number {
    return Math.max(dot(times(this.covariance, w), w), 0);
  }

  private varianceNoise(w: Float64Array): number {
    const gross = w.reduce((a, b, i) => a + Math.abs(b) * Math.sqrt(this.covariance[i][i]), 0);
    return 1e-13 * gross * gross + 1e-24 * this.largestVariance;
  }

  private result(
    corner: Corner,
    { alpha, beta }: { alpha?: number; beta?: number },
  ): PortfolioResult {
    const { market, longOnly, line } = this;
    const { t } = corner;
    const w = corner.w.map((weight) => (longOnly ? Math.max(weight, 0) : weight + 0));
    const portfolio = portfolioOf(market, w);
    const variance = portfolio.volatility ** 2;
    const gross = sumOfSizes(w);
    const gradient = times(this.covariance, w).map((value, i) => value - t * market.d[i]);
    const result = verified('mv', portfolio, {
      objective: beta === undefined ? variance : portfolio.expectedReturn,
      iterations: line.corners.length,
      shortfall: Math.max(
        relative(
          Math.max((alpha ?? -Infinity) - portfolio.expectedReturn, 0),
          gross * largestSize(market.r) + 1e13 * market.noise,
        ),
        relative(Math.max(variance - (beta ?? Infinity), 0), gross ** 2 * this.largestVariance),
      ),
      optimality: relative(
        stationarity(gradient, w, longOnly),
        gross * this.largestVariance + t * largestSize(market.d),
      ),
    });
    if (!longOnly && market.n >= market.T) result.notes.push(tooFewRows(market.T, market.n));
    else if (line.replicated.length > 0)
      result.notes.push(replicationNote(market, line.replicated));
    return result;
  }
}

const advance = (from: Corner, step: Corner, share: number): Corner => ({
  t: from.t + share * step.t,
  w: from.w.map((weight, i) => weight + share * step.w[i]),
});

function replicationNote({ assets }: Market, replicated: number[]): string {
  const names = replicated.slice(0, 5).map((i) => assets[i]);
  const more = replicated.length > 5 ? ` and ${replicated.length - 5} more` : '';
  return `Other assets replicate the deviations of ${names.join(', ')}${more}, so other weights carry the same risk.`;
}
