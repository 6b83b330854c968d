import { addMultiple, productOf } from '../../numeric/qr';

/** A least-squares system. Each row holds its coefficients, then its right-hand side. */
export interface System {
  rows: Float64Array[];
  /** For each column, the size against which its rounding errors are measured. */
  scales: Float64Array;
}

/** A column this near the span of others has no coefficient worth reading. */
export const COLLINEAR = 1e-12;

/** The columns of a triangle that are combinations of earlier ones. */
export const dependentColumns = ({ rows, scales }: System): number[] =>
  [...scales.keys()].filter((j) => Math.abs(rows[j][j]) <= COLLINEAR * scales[j]);

export const residualOf = (row: Float64Array, beta: Float64Array): number =>
  productOf(row, beta) - row[beta.length];

/** The gradient of half the sum of squared residuals, and that sum. */
export function gradientOf(
  rows: Iterable<Float64Array>,
  beta: Float64Array,
): { gradient: Float64Array; squares: number } {
  const gradient = new Float64Array(beta.length);
  let squares = 0;
  for (const row of rows) {
    const residual = residualOf(row, beta);
    squares += residual * residual;
    addMultiple(gradient, residual, row, 0);
  }
  return { gradient, squares };
}

export function rangeSum(vector: Float64Array, start: number, end: number): number {
  let sum = 0;
  for (let j = start; j < end; j++) sum += vector[j];
  return sum;
}
