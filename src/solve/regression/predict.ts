import { doubles, overflow, type Vector } from '../../numeric/checks';
import { MesocError } from '../../numeric/errors';
import { joined, largest } from '../../numeric/float';
import { dot, norm } from '../../numeric/norm';
import { accurateDot } from './accurate';

/** Aβ + intercept. */
export function predict(A: readonly Vector[], beta: Float64Array, intercept: number): Float64Array {
  const coefficients = joined(beta, [intercept]);
  const row = new Float64Array(coefficients.length).fill(1);
  const spare = beta.slice();
  return Float64Array.from(A, (given, i) => {
    row.set(doubles('A', given, spare));
    const accurate = accurateDot(row, coefficients);
    const value = Number.isFinite(accurate) ? accurate : dot(row, coefficients);
    if (!Number.isFinite(value)) throw overflow('fitted', i);
    return value + 0;
  });
}

/** The norm of the errors fittedᵢ − bᵢ, each times its factor. */
export function errorNorm(fitted: Float64Array, b: Vector, factor: (i: number) => number): number {
  const errors = doubles('b', b).map((target, i) => {
    const error = fitted[i] - target;
    return Number.isFinite(error) ? factor(i) * error : factor(i) * fitted[i] - factor(i) * target;
  });
  const length = largest(errors) < Infinity ? norm(errors) : Infinity;
  if (length < Infinity) return length;
  throw new MesocError('overflow', 'The residual is too large for a double.', ['b']);
}
