import { dot, MesocError, norm } from '../../cone';
import { largest } from '../../numeric/float';
import { overflow } from '../../numeric/checks';
import type { RegressionProblem } from './check';

/** Aβ. */
export function predict(A: RegressionProblem['A'], beta: Float64Array): Float64Array {
  return Float64Array.from(A, (row, i) => {
    const value = dot(row, beta);
    if (!Number.isFinite(value)) throw overflow('fitted', i);
    return value + 0;
  });
}

/** The norm of the errors fittedᵢ − bᵢ, each times its factor. */
export function errorNorm(
  fitted: Float64Array,
  b: ArrayLike<number>,
  factor: (i: number) => number,
): number {
  const errors = fitted.map((value, i) => {
    const error = value - b[i];
    return Number.isFinite(error) ? factor(i) * error : factor(i) * value - factor(i) * b[i];
  });
  const length = largest(errors) < Infinity ? norm(errors) : Infinity;
  if (length < Infinity) return length;
  throw new MesocError('overflow', 'The residual is too large for a double.', ['b']);
}
