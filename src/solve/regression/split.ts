import { norm } from '../../cone';
import { RANK_TOLERANCE } from '../../numeric/qr';
import { residualOf } from './system';

/** The minimiser for one partition of x into blocks. */
export interface Vertex {
  beta: Float64Array;
  /** Where the blocks start. The last block runs to p, and shares its level with the bound on ‖u‖. */
  edges: number[];
  /** The multiplier of ‖u‖ ≤ xₚ, as in `LorentzFit`. */
  lambda: number;
}

/**
 * The place at which splitting a block promises the steepest fall in the residual, or −1 if no
 * promise exceeds rounding. `rest` are the rows that the levels of the other blocks cannot fit.
 *
 * The gain is a partial sum of the gradient within the block. It can be taken from either end, and
 * the end with the smaller columns gives it more accurately.
 */
export function bestSplit(
  rest: Float64Array[],
  scales: Float64Array,
  p: number,
  { beta, edges, lambda }: Vertex,
  barred: ReadonlySet<number>,
): number {
  const bounds = [...edges, p];
  const tail = edges[edges.length - 1];
  const t = beta[p - 1];
  const outside = beta.slice().fill(0, 0, tail);
  const residuals = Float64Array.from(rest, (row) => residualOf(row, outside));
  const noise = Number.EPSILON * outside.reduce((sum, e, j) => sum + Math.abs(e) * scales[j], 0);

  const before = new Float64Array(p);
  const after = new Float64Array(p);
  const turns = edges.map((start, k) => {
    const end = bounds[k + 1];
    for (let j = start + 1; j < end; j++) before[j] = before[j - 1] + scales[j - 1];
    for (let j = end - 1, sum = 0; j > start; j--) after[j] = sum += scales[j];
    // A level held at zero has a multiplier of its own, so its sums do not close.
    if (end === p && t === 0) return end;
    let turn = start + 1;
    while (turn < end && before[turn] <= after[turn]) turn++;
    return turn;
  });

  const gains = new Float64Array(p);
  const squares = new Float64Array(p);
  rest.forEach((row, i) => addPartialSums(row, residuals[i], bounds, turns, gains, squares));

  const normR = norm(residuals);
  let best = -1;
  let steepest = 4 * noise;
  edges.forEach((start, k) => {
    for (let j = start + 1; j < bounds[k + 1]; j++) {
      const scale = j < turns[k] ? before[j] : after[j];
      const gain = gains[j] - (start === tail && j >= turns[k] ? lambda * t : 0);
      const length = Math.sqrt(squares[j]);
      if (length <= RANK_TOLERANCE * scale || gain <= 16 * Number.EPSILON * scale * normR) continue;
      if (gain / length > steepest && !barred.has(j)) [best, steepest] = [j, gain / length];
    }
  });
  return best;
}

/** One row's part in each split's column, summed from the left before a block's turn, else the right. */
function addPartialSums(
  row: Float64Array,
  residual: number,
  bounds: number[],
  turns: number[],
  gains: Float64Array,
  squares: Float64Array,
): void {
  for (let k = 0; k < turns.length; k++) {
    for (let j = bounds[k] + 1, sum = 0; j < turns[k]; j++) {
      sum += row[j - 1];
      gains[j] -= sum * residual;
      squares[j] += sum * sum;
    }
    for (let j = bounds[k + 1] - 1, sum = 0; j >= turns[k]; j--) {
      sum += row[j];
      gains[j] += sum * residual;
      squares[j] += sum * sum;
    }
  }
}
