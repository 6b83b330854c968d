import { MesocError } from '../../numeric/errors';
import { joined } from '../../numeric/float';
import { finiteDoubles, overflow, requireLength } from '../../numeric/checks';
import { entries } from '../entries';
import { eachTimesTwoTo } from '../scale';
import { checkRegression, checkRows, type RegressionProblem } from './check';
import { compress } from './compress';
import { leastSquares } from './least-squares';
import { errorNorm, predict } from './predict';
import { WeightedRows } from './weighted';

/** Rows that took no part in the fit. */
export type Holdout = Pick<RegressionProblem, 'A' | 'b'>;

/** Root-mean-square errors on the held-out rows. */
export interface HoldoutErrors {
  constrained: number;
  /** Of least squares without the cone, with the same weights and any intercept: the β of least norm. */
  unconstrained: number;
}

/** What the cone gains, or loses, on rows that the fit has not seen. */
export function compareOnHoldout(
  problem: RegressionProblem,
  result: { x: ArrayLike<number>; u: ArrayLike<number>; intercept?: number },
  holdout: Holdout,
): HoldoutErrors {
  checkRegression(problem);
  const columns = problem.A[0].length;
  const found = checkRows(holdout, ['holdout'], 'the held-out ');
  if (found !== columns) {
    const message = `Held-out rows have ${entries(found)}, but the rows of A have ${columns}.`;
    throw new MesocError('bad-length', message, ['holdout', 'A', 0]);
  }
  requireLength('x', result.x, problem.p);
  requireLength('u', result.u, columns - problem.p);
  const constrained = joined(finiteDoubles('x', result.x), finiteDoubles('u', result.u));
  const { intercept = 0 } = result;
  if (
    !Number.isFinite(intercept) ||
    Boolean(problem.intercept) !== (result.intercept !== undefined)
  ) {
    const message =
      'The result must have a finite intercept if the problem has one, and else none.';
    throw new MesocError('bad-value', message, ['intercept']);
  }

  const source = new WeightedRows(problem);
  const scaled = leastSquares(compress(source));
  const plain = eachTimesTwoTo(scaled, source.exponent);
  const infinite = plain.findIndex((entry) => !Number.isFinite(entry));
  if (infinite >= 0) throw overflow('unconstrained', infinite);

  const share = 1 / Math.sqrt(holdout.A.length);
  const error = (beta: Float64Array, constant: number): number =>
    errorNorm(predict(holdout.A, beta, constant), holdout.b, () => share);
  return {
    constrained: error(constrained, intercept),
    unconstrained: error(plain, source.givenIntercept(source.interceptFor(scaled))),
  };
}
