import { dot } from '../cone';
import { largest } from '../numeric/float';
import { isFree } from './bounds';
import { aboutCopies, type Copies, copiesOf, withCopies } from './copies';
import { Covariance } from './covariance';
import { MAX_MAD_ASSETS, MAX_MAD_ENTRIES } from './limits';
import { MadProgramme, type MadSolution } from './mad-programme';
import { deviation, type Market, portfolioOf, sumOfSizes } from './market';
import {
  arbitrage,
  inaccurate,
  relative,
  stationarity,
  tooLittleAversion,
  unsolved,
  verified,
} from './result';
import { DEFAULT_RISK_AVERSION } from './settings';
import type { PortfolioResult, PortfolioSettings, UnsolvedPortfolio } from './types';

/** A model that is unbounded even at this risk aversion is taken to be so at any. */
const HOPELESS_AVERSION = 1e9;

export async function solveMad(
  market: Market,
  settings: PortfolioSettings,
): Promise<PortfolioResult> {
  const { minRisk = false } = settings;
  const c0 = minRisk ? Infinity : (settings.riskAversion ?? DEFAULT_RISK_AVERSION);
  const refusal = tooLargeForMad(market);
  if (refusal) return refusal;
  const copies = copiesOf(market, new Covariance(market));
  if (copies.arbitrage && !minRisk) return arbitrage('mad', market.T, market.n);
  return MadProgramme.with(market, copies, (programme) => {
    const solution = programme.atTradeOff(1 / c0);
    if (!solution) {
      const failure = minRisk ? inaccurate('mad') : diagnose(market, programme, c0);
      return { ...failure, iterations: programme.iterations, ...aboutCopies(market, copies) };
    }
    const portfolio = portfolioOf(market, solution.weights);
    const result = verified('mad', portfolio, {
      objective: minRisk ? portfolio.mad : c0 * portfolio.mad - portfolio.expectedReturn,
      iterations: programme.iterations,
      optimality: optimality(market, copies, solution, 1 / c0),
    });
    return withCopies(result, aboutCopies(market, copies));
  });
}

export function tooLargeForMad({ T, n }: Market): UnsolvedPortfolio | undefined {
  if (n <= MAX_MAD_ASSETS && T * n <= MAX_MAD_ENTRIES) return undefined;
  const reason =
    `The MAD model takes up to ${MAX_MAD_ASSETS} assets and ${MAX_MAD_ENTRIES} returns in all, ` +
    `and this is ${T} rows of ${n}. Use fewer rows or assets.`;
  return unsolved('mad', 'limit', reason);
}

function diagnose(market: Market, programme: MadProgramme, c0: number): UnsolvedPortfolio {
  const t = programme.largestTradeOff();
  if (t === null || t * c0 > 1 + 1e-6) return inaccurate('mad');
  if (t * HOPELESS_AVERSION < 1) return arbitrage('mad', market.T, market.n);
  return tooLittleAversion('mad', 1 / t);
}

/** Checks HiGHS on the unscaled data: Σ λ_j U_j must be a subgradient of the MAD, and balance r. */
function optimality(market: Market, copies: Copies, solution: MadSolution, t: number): number {
  const { T, n, f, d, U } = market;
  const { weights: w, multipliers } = solution;
  const gradient = d.map((value) => -t * value);
  const ownMad = new Float64Array(n);
  let slack = 0;
  for (let j = 0; j < T; j++) {
    const value = deviation(market, j, w);
    slack += f[j] * Math.abs(value) - multipliers[j] * value;
    for (let i = 0; i < n; i++) {
      gradient[i] += multipliers[j] * U[j * n + i];
      ownMad[i] += f[j] * Math.abs(U[j * n + i]);
    }
  }
  // What sets an exact copy apart from its replica is taken for rounding, as the notes say.
  for (const [i, position] of copies.exact)
    if (isFree(market.bounds, i)) gradient[i] -= dot(position, gradient);
  const error = slack / sumOfSizes(w) + stationarity(gradient, w, market.bounds);
  return relative(error, largest(ownMad) + t * largest(d));
}
