import { joined } from '../../numeric/float';
import { finished } from '../point';
import { type Convergence, Monitor, type SolverOptions } from '../progress';
import { shifted } from '../scale';
import { ActiveSet, blockStarts } from './active-set';
import { checkRegression, type RegressionProblem } from './check';
import { compress } from './compress';
import { type Optimality, optimality, worstOf } from './optimality';
import { errorNorm, predict } from './predict';
import { narrow } from './row-space';
import { gradientOf, type System } from './system';
import { warmStart } from './warm-start';
import { WeightedRows } from './weighted';

export interface FitResult extends Convergence {
  status: 'solved' | 'limit';
  /** Why the status is not 'solved'. */
  reason?: string;
  /** (x, u) is in the cone, whatever the status. */
  x: Float64Array;
  u: Float64Array;
  /** √Σ weightsᵢ(fittedᵢ − bᵢ)². */
  residualNorm: number;
  /** Aβ, for every row. */
  fitted: Float64Array;
  /** Where each run of equal entries of x starts, followed by p. */
  blocks: Int32Array;
  /** Of the returned point, on the given rows. */
  residuals: Record<keyof Optimality, number>;
}

const TOLERANCE = 1e-9;

/** The warm start has done its job once the optimality residual is this small. */
const WARM = 1e-7;

/** Least squares over the cone: minimises ‖Aβ − b‖, with optional row weights, over β = (x, u). */
export function fit(problem: RegressionProblem, options: SolverOptions = {}): FitResult {
  checkRegression(problem);
  const { A, b, p, weights } = problem;
  const monitor = new Monitor(options, { tolerance: TOLERANCE, maxIterations: 1000 + 50 * p });
  const source = new WeightedRows(problem);
  const system = narrow(compress(source), p);
  const { beta, converged } = minimise(system, p, source.normB, monitor);
  const { x, u } = finished(system.widen(beta), p, source.exponent);

  // The verdict rests on the returned numbers and the given rows, not on the factorisation.
  const coefficients = joined(x, u);
  const returned = shifted(coefficients, -source.exponent);
  const { gradient } = gradientOf(source, returned);
  const residuals = optimality(returned, gradient, source.scales, p, source.normB);
  const fitted = predict(A, coefficients);
  const residualNorm = errorNorm(fitted, b, (i) => (weights ? Math.sqrt(weights[i]) : 1));
  const reason = converged
    ? doubt(source, worstOf(residuals), monitor.tolerance)
    : monitor.limitReason;
  return {
    ...(reason ? { status: 'limit', reason } : { status: 'solved' }),
    x,
    u,
    residualNorm,
    fitted,
    blocks: Int32Array.from([...blockStarts(x, p), p]),
    residuals,
    ...monitor.summary(),
  };
}

function minimise(
  system: System,
  p: number,
  normB: number,
  monitor: Monitor,
): { beta: Float64Array; converged: boolean } {
  const { rows, scales } = system;
  const report = (beta: Float64Array, gradient: Float64Array): number => {
    const residual = worstOf(optimality(beta, gradient, scales, p, normB));
    monitor.record(residual);
    return residual;
  };
  const start = warmStart(system, p, (...state) => report(...state) > WARM && !monitor.exhausted);
  if (monitor.exhausted) return { beta: start, converged: false };
  // Blocks beyond the number of rows would have to be merged away one by one.
  if (blockStarts(start, p).length > rows.length) start.fill(0);

  const method = new ActiveSet(system, p, start);
  for (;;) {
    const converged = method.step();
    const { beta } = method;
    report(beta, gradientOf(rows, beta).gradient);
    if (converged || monitor.exhausted) return { beta, converged };
  }
}

/** Why a fit that ran to its end is not solved, if it is not. */
function doubt(source: WeightedRows, residual: number, tolerance: number): string | undefined {
  const lost = source.lostColumn();
  if (lost >= 0)
    return `Column ${lost + 1} of A is too small beside the others for double precision.`;
  if (residual <= tolerance) return undefined;
  return `Rounding stopped the fit at an optimality residual of ${residual.toExponential(1)}, above the tolerance of ${tolerance}. Columns may nearly cancel, or the least residual may not be attained.`;
}
