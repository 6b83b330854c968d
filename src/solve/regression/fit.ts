import { doubles, requireOptions, resemblance } from '../../numeric/checks';
import { MesocError } from '../../numeric/errors';
import { joined } from '../../numeric/float';
import { type Convergence, Monitor, type SolverOptions } from '../progress';
import { blockStarts } from './active-set';
import { checkRegression, type RegressionProblem } from './check';
import { compress } from './compress';
import { type Optimality, optimality } from './optimality';
import { errorNorm, predict } from './predict';
import { toRowSpace } from './row-space';
import { cancels, Search } from './search';
import { dependentColumns, gradientOf, type System } from './system';
import { WeightedRows } from './weighted';

export interface FitResult extends Convergence {
  status: 'solved' | 'limit';
  /** Why the status is not 'solved'. */
  reason?: string;
  /** (x, u) is in the cone, and fits no worse than zero, whatever the status. */
  x: Float64Array;
  u: Float64Array;
  /** If the problem asks for one. */
  intercept?: number;
  /** √Σ weightsᵢ(fittedᵢ − bᵢ)². */
  residualNorm: number;
  /** No point of the cone has a residual below `residualNorm` − `excess`, whatever the status. */
  excess: number;
  /** Aβ + intercept, for every row. */
  fitted: Float64Array;
  /** Where each run of equal entries of x starts, followed by p. */
  blocks: Int32Array;
  /** Of the returned point, on the given rows. */
  residuals: Record<keyof Optimality, number>;
  /** What to know before reading the coefficients. */
  notes: string[];
}

const CUT_NOTE =
  'The rank was cut: columns that depend on each other to the last digit of a double were taken as dependent. The bound on the residual leaves out fits that rest on that digit.';
const CANCELLING_NOTE =
  'The terms of the fit cancel in six digits or more, so its coefficients say little and must not be rounded.';

/** Least squares over the cone: minimises ‖Aβ − b‖, with optional row weights, over β = (x, u). */
export function fit(problem: RegressionProblem, options: SolverOptions = {}): FitResult {
  checkRegression(problem);
  const { A, b, p, weights } = problem;
  const monitor = new Monitor(options, { tolerance: 1e-9, maxIterations: 1000 + 50 * p });
  checkKeys(problem, options);
  const source = new WeightedRows(problem);
  const system = compress(source);
  const notes = rankNotes(problem, system);
  const search = new Search(source, toRowSpace(system, p), p, monitor);

  const { x, u, beta, residual } = search.best;
  const { scales, normB } = source;
  if (search.cut) notes.push(CUT_NOTE);
  if (cancels(beta, scales, normB)) notes.push(CANCELLING_NOTE);
  const intercept = source.givenIntercept(search.best.intercept);
  const fitted = predict(A, joined(x, u), intercept);
  const roots = weights && doubles('weights', weights).map(Math.sqrt);
  const residualNorm = errorNorm(fitted, b, (i) => roots?.[i] ?? 1);
  const lost = source.lostColumn();
  const share = lost >= 0 || residual === 0 ? 1 : search.excess / residual;
  let reason: string | undefined;
  if (search.stopped) reason = monitor.limitReason;
  else if (lost >= 0) {
    reason = `Column ${lost + 1} of A is too small beside the others for double precision.`;
  } else if (!search.solved) reason = roundingReason(share);
  return {
    ...(reason ? { status: 'limit', reason } : { status: 'solved' }),
    x,
    u,
    ...(problem.intercept && { intercept }),
    residualNorm,
    excess: share * residualNorm,
    fitted,
    blocks: Int32Array.from([...blockStarts(x, p), p]),
    residuals: optimality(beta, gradientOf(source, beta).gradient, scales, p, normB),
    notes,
    ...monitor.summary(),
  };
}

/** Refuses a key that would be ignored although it asks for another answer. */
function checkKeys(problem: RegressionProblem, options: SolverOptions): void {
  const { A, b, p } = problem;
  const ofProblem = { weights: undefined, intercept: false };
  requireOptions(problem, ofProblem, ({ weights, intercept }) => {
    return fit({ A, b, p, weights, intercept }).fitted;
  });
  for (const [key, value] of Object.entries(options)) {
    const name = resemblance(key, Object.keys(ofProblem))?.name ?? key;
    if (!(name in ofProblem) || !value || value === problem[name as keyof typeof ofProblem])
      continue;
    const message = `There is no option ${key}. Put ${name} in the problem, beside A and b.`;
    throw new MesocError('bad-value', message, [key]);
  }
}

/** Must see the triangle before the search transforms it. */
function rankNotes({ names, intercept }: RegressionProblem, { rows, scales }: System): string[] {
  const consequence = 'so other coefficients may fit as well.';
  if (rows.length < scales.length) return [`There are fewer rows than columns, ${consequence}`];
  const dependent = dependentColumns({ rows, scales });
  if (dependent.length === 0) return [];
  const labels = dependent.slice(0, 5).map((j) => (names?.[j] ? `“${names[j]}”` : j + 1));
  const list = labels.join(', ') + (dependent.length > 5 ? ', …' : '');
  const subject =
    dependent.length > 1 ? `Columns ${list} are combinations` : `Column ${list} is a combination`;
  const rank = `the rank is ${scales.length - dependent.length} of ${scales.length}`;
  const others = intercept ? 'the intercept and earlier columns' : 'earlier columns';
  return [`${subject} of ${others}, to 12 digits: ${rank}, ${consequence}`];
}

function roundingReason(share: number): string {
  const known =
    share < 1
      ? `its residual may exceed the least by ${share.toExponential(1)} of itself`
      : 'it could not be shown to be near the best';
  return `Rounding stopped the fit, and ${known}. Columns may nearly cancel, or the least residual may not be attained. It may help to centre the columns.`;
}
