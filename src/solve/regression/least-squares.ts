import { backSubstitute, triangularise } from '../../numeric/qr';
import { toRowSpace } from './row-space';
import { COLLINEAR, type System } from './system';

/** The unconstrained minimiser of least norm. The rows are used up. */
export function leastSquares({ rows, scales }: System, tolerance = COLLINEAR): Float64Array {
  const columns = scales.length;
  const { order, rank } = triangularise(rows, scales, tolerance);
  let pivoted: Float64Array;
  if (rank === columns) pivoted = backSubstitute(rows, rank, columns);
  else {
    const reordered = Float64Array.from(order, (j) => scales[j]);
    const square = toRowSpace({ rows: rows.slice(0, rank), scales: reordered }, 0);
    pivoted = square.widen(leastSquares(square, 0));
  }
  const beta = new Float64Array(columns);
  order.forEach((j, k) => (beta[j] = pivoted[k]));
  return beta;
}
