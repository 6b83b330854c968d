import { dot, norm } from '../../cone';
import { largest } from '../../cone/float';
import { overflow } from '../../cone/input';
import type { RegressionProblem } from './check';

/** Aβ. */
export function predict(A: RegressionProblem['A'], beta: Float64Array): Float64Array {
  return Float64Array.from(A, (row, i) => {
    const value = dot(row, beta);
    if (!Number.isFinite(value)) throw overflow('fitted', i);
    return value + 0;
  });
}

/** The norm of the errors fittedᵢ − bᵢ, each times its factor: Infinity if no double holds it. */
export function errorNorm(
  fitted: Float64Array,
  b: ArrayLike<number>,
  factor: (i: number) => number,
): number {
  const errors = fitted.map((value, i) => {
    const error = value - b[i];
    return Number.isFinite(error) ? factor(i) * error : factor(i) * value - factor(i) * b[i];
  });
  return largest(errors) < Infinity ? norm(errors) : Infinity;
}
