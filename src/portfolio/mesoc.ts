import { norm } from '../cone';
import { largest } from '../numeric/float';
import { ClosedForm, conicPoint } from './closed-form';
import { deviation, equalWeights, type Market, portfolioOf } from './market';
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
  const portfolio = portfolioOf(market, w);
  const length = norm(w);
  const gradient = w.map((weight, i) => (kappa * weight) / length - r[i]);
  const result = verified('mesoc', portfolio, {
    objective: minRisk ? bound : c0 * bound - portfolio.expectedReturn,
    iterations,
    optimality: relative(stationarity(gradient, w, bounds), kappa + largest(r)),
  });
  if (result.status !== 'solved') return result;

  const deviations = y.map((_, j) => Math.abs(deviation(market, j, w)));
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
  // Successive weights are close, so whatever refuted one candidate nearly always refutes the next.
  let rival = 0;
  for (const [tried, j] of candidates.entries()) {
    if (!form.weights(c0 * radii[j], w)) continue;
    const own = Math.abs(deviation(market, j, w)) - TIE * radii[j] * norm(w);
    let passed = 0;
    for (; passed < T && Math.abs(deviation(market, rival, w)) >= own; passed++) {
      rival = (rival + 1) % T;
    }
    if (passed === T) return { star: j, iterations: tried + 1 };
  }

  const equal = equalWeights(n);
  const sizes = radii.map((_, j) => Math.abs(deviation(market, j, equal)));
  return { star: sizes.indexOf(sizes.reduce((a, b) => Math.min(a, b))), iterations: T };
}

const radiusOf = ({ U, n }: Market, j: number): number => norm(U.subarray(j * n, (j + 1) * n));
