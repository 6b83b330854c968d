import { largest } from '../numeric/float';
import { norm, stretchNorm } from '../numeric/norm';
import { ClosedForm, conicPoint } from './closed-form';
import { deviation, deviationsOf, equalWeights, type Market, portfolioOf } from './market';
import { relative, stationarity, tooLittleAversion, unsolved, verified } from './result';
import { DEFAULT_RISK_AVERSION } from './settings';
import type { PortfolioResult, PortfolioSettings } from './types';

/** Deviations closer than this share of ‖U_j‖‖w‖ are tied. */
const TIE = 1e-14;

export function solveMesoc(market: Market, settings: PortfolioSettings): PortfolioResult {
  const { T, d, bounds } = market;
  const { minRisk = false } = settings;
  const c0 = settings.riskAversion ?? DEFAULT_RISK_AVERSION;
  const pinned = settings.scenario !== undefined;
  // Without the return term the model minimises ‖w‖, as it does when all returns are equal.
  const r = minRisk ? new Float64Array(market.n) : d;
  const form = new ClosedForm(r, bounds);
  const { star, iterations } =
    settings.scenario === undefined
      ? searchScenario(market, form, c0)
      : { star: settings.scenario - 1, iterations: 1 };

  const radius = radiusOf(market, star);
  const kappa = c0 * radius;
  const w = form.weights(kappa);
  if (!w) {
    const failure =
      radius > 0
        ? tooLittleAversion('mesoc', form.threshold / radius)
        : unsolved(
            'mesoc',
            'unbounded',
            `Scenario ${star + 1} equals the expected returns, so with it as j* the model ` +
              'charges nothing for risk. Pin another scenario, or choose long-only.',
          );
    return { ...failure, iterations, scenario: star + 1 };
  }

  const { y, u } = conicPoint(w, radius, T);
  const bound = y[0];
  const deviations = deviationsOf(market, w);
  const portfolio = portfolioOf(market, w, deviations);
  const length = norm(w);
  const gradient = w.map((weight, i) => (kappa * weight) / length - r[i]);
  const result = verified('mesoc', portfolio, {
    objective: minRisk ? bound : c0 * bound - portfolio.expectedReturn,
    iterations,
    optimality: relative(stationarity(gradient, w, bounds), kappa + largest(r)),
  });
  if (result.status !== 'solved') return result;

  const selfConsistent = deviations.every((value) => value >= deviations[star] - TIE * bound);
  const exceeding = deviations.filter((value) => value > bound * (1 + TIE)).length;
  if (!selfConsistent) {
    result.notes.push(
      pinned
        ? `Scenario ${star + 1} is not self-consistent: another has a smaller deviation at these weights.`
        : `No scenario is self-consistent, so j* is that of equal weights, scenario ${star + 1}.`,
    );
  }
  return { ...result, scenario: star + 1, selfConsistent, y, u, deviations, bound, exceeding };
}

/**
 * The paper defines j* = argmin |U_jᵀw| through the unknown w, so there may be none or several.
 * The optimal value grows with ‖U_j*‖: in that order, the first self-consistent one is the best.
 */
function searchScenario(
  market: Market,
  form: ClosedForm,
  c0: number,
): { star: number; iterations: number } {
  const { T, n } = market;
  const radii = market.f.map((_, j) => radiusOf(market, j));
  const candidates = Array.from(radii.keys()).sort((a, b) => radii[a] - radii[b]);
  const w = new Float64Array(n);
  let rival = 0;
  for (let tried = 0; tried < T; tried++) {
    const j = candidates[tried];
    if (!form.weights(c0 * radii[j], w)) continue;
    const own = Math.abs(deviation(market, j, w)) - TIE * radii[j] * norm(w);
    // Successive weights are close, so whatever refuted one candidate nearly always refutes the next.
    rival = smallerFrom(market, rival, w, own);
    if (rival < 0) return { star: j, iterations: tried + 1 };
  }

  const sizes = deviationsOf(market, equalWeights(n));
  return { star: sizes.indexOf(sizes.reduce((a, b) => Math.min(a, b))), iterations: T };
}

/** The first scenario from `start` on, and round again, whose deviation is below `size`; or −1. */
function smallerFrom(market: Market, start: number, w: Float64Array, size: number): number {
  for (let passed = 0; passed < market.T; passed++) {
    const j = (start + passed) % market.T;
    if (!(Math.abs(deviation(market, j, w)) >= size)) return j;
  }
  return -1;
}

const radiusOf = ({ U, n }: Market, j: number): number => stretchNorm(U, j * n, (j + 1) * n);
