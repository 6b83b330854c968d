import { doubles, type Vector } from '../../numeric/checks';
import { MesocError } from '../../numeric/errors';
import { checkedLength, entries, type Path } from '../entries';

/** Minimise Σ weightsᵢ(Aᵢβ − bᵢ)² over β = (x, u) in the cone, where x has p entries. */
export interface RegressionProblem {
  /** One row for each observation. */
  A: readonly Vector[];
  b: Vector;
  p: number;
  weights?: Vector;
  /** Whether a constant, which the cone does not constrain, is added to Aβ. */
  intercept?: boolean;
  /** What the notes call the columns of A. */
  names?: readonly string[];
}

/** Throws a `MesocError` unless `fit` can take this problem. */
export function checkRegression(problem: RegressionProblem): void {
  const columns = checkRows(problem, [], '');
  const { A, p, weights, intercept } = problem;
  if (!(Number.isInteger(p) && p >= 1 && p <= columns)) {
    const message = `p must be a whole number from 1 to ${columns}, the number of columns of A.`;
    throw new MesocError('bad-value', message, ['p']);
  }
  if (typeof (intercept ?? false) !== 'boolean') {
    throw new MesocError('bad-value', 'intercept must be true or false.', ['intercept']);
  }
  if (weights === undefined || weights === null) return;
  checkOnePerRow('weights', ['weights'], weights, A.length);
  const values = doubles('weights', weights);
  const i = values.findIndex((weight) => weight < 0);
  if (i >= 0) {
    const message = `The weight of row ${i + 1} is ${values[i]}, but a weight cannot be negative.`;
    throw new MesocError('bad-value', message, ['weights', i]);
  }
  if (values.every((weight) => weight === 0)) {
    throw new MesocError('bad-value', 'At least one weight must be positive.', ['weights']);
  }
}

/** Checks the A and b found at `path`, and returns the number of columns. */
export function checkRows(
  rows: Pick<RegressionProblem, 'A' | 'b'>,
  path: Path,
  prefix: string,
): number {
  const name = `${prefix}A`;
  if (!isList(rows?.A)) {
    throw new MesocError('bad-value', `${name} must be an array of rows.`, [...path, 'A']);
  }
  const { A, b } = rows;
  if (A.length === 0) {
    throw new MesocError('bad-length', `${name} must have at least one row.`, [...path, 'A']);
  }
  for (let i = 0; i < A.length; i++) {
    const place = [...path, 'A', i];
    const length = checkedLength(`row ${i + 1} of ${name}`, place, A[i]);
    if (length > 0 && length === A[0].length) continue;
    const fault = i > 0 ? `has ${entries(length)}, but row 1 has ${A[0].length}` : 'is empty';
    throw new MesocError('bad-length', `Row ${i + 1} of ${name} ${fault}.`, place);
  }
  const advice =
    b?.length === A[0].length ? ' A seems to be transposed: each row is one observation.' : '';
  checkOnePerRow(`${prefix}b`, [...path, 'b'], b, A.length, advice);
  return A[0].length;
}

const isList = (value: unknown): boolean => Array.isArray(value);

function checkOnePerRow(name: string, path: Path, vector: Vector, rows: number, advice = ''): void {
  const length = checkedLength(name, path, vector);
  if (length === rows) return;
  const message = `${name} has ${entries(length)}, but needs one for each row of A, which has ${rows}.`;
  throw new MesocError('bad-length', message + advice, path);
}
