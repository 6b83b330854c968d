import { norm } from '../../cone';
import { largest, unitScale } from '../../numeric/float';
import { doubles } from '../../numeric/checks';
import { exponentOf } from '../scale';
import type { RegressionProblem } from './check';

/** Below this, squares of a column's rounding errors underflow. */
const MIN_SCALE = 1e-120;

/**
 * The rows of positive weight, times the roots of their weights, with A and b each scaled to about
 * 1. They are produced one at a time, so that a tall A is never copied.
 */
export class WeightedRows implements Iterable<Float64Array> {
  readonly count: number;
  readonly columns: number;
  /** The norm of each column. */
  readonly scales: Float64Array;
  readonly normB: number;
  /** The coefficients of the given problem are 2^exponent times those of this one. */
  readonly exponent: number;
  private readonly roots: Float64Array;
  private readonly scaleA: number;
  private readonly b: Float64Array;

  constructor(private readonly problem: RegressionProblem) {
    const { A, b, weights } = problem;
    this.columns = A[0].length;
    const roots = weights ? doubles('weights', weights).map(Math.sqrt) : ones(A.length);
    const heaviest = largest(roots);
    this.roots = roots.map((root) => root / heaviest);
    this.count = this.roots.reduce((count, root) => count + Number(root > 0), 0);

    const spare = new Float64Array(this.columns);
    let most = 0;
    this.roots.forEach((root, i) => {
      most = Math.max(most, root * largest(doubles('A', A[i], spare)));
    });
    this.scaleA = unitScale(most);
    const scaleB = unitScale(largest(this.roots.map((root, i) => root * b[i])));
    this.b = this.roots.map((root, i) => weigh(b[i], root, scaleB));
    this.normB = norm(this.b);
    this.exponent = exponentOf(this.scaleA) - exponentOf(scaleB);
    this.scales = this.columnNorms();
  }

  /** Every row arrives in the same array. */
  *[Symbol.iterator](): Iterator<Float64Array> {
    const row = new Float64Array(this.columns + 1);
    for (let i = 0; i < this.roots.length; i++) {
      if (this.roots[i] > 0) yield this.write(i, row);
    }
  }

  /** The first column that is not zero, yet too small beside the others to be seen, or −1. */
  lostColumn(): number {
    const { A } = this.problem;
    return this.scales.findIndex(
      (scale, j) => scale < MIN_SCALE && A.some((row, i) => row[j] !== 0 && this.roots[i] > 0),
    );
  }

  private write(i: number, row: Float64Array): Float64Array {
    const { columns, scaleA } = this;
    const root = this.roots[i];
    row.set(this.problem.A[i]);
    for (let j = 0; j < columns; j++) row[j] = weigh(row[j], root, scaleA);
    row[columns] = this.b[i];
    return row;
  }

  /** Where the squares of a column underflow, its largest entry stands in for its norm. */
  private columnNorms(): Float64Array {
    const squares = new Float64Array(this.columns);
    const peaks = new Float64Array(this.columns);
    for (const row of this) accumulate(row, squares, peaks);
    return peaks.map((peak, j) => Math.max(peak, Math.sqrt(squares[j])));
  }
}

/** entry·root·scale, in an order that cannot underflow on the way. */
const weigh = (entry: number, root: number, scale: number): number =>
  scale > 1 ? entry * (root * scale) : entry * root * scale;

const ones = (length: number): Float64Array => new Float64Array(length).fill(1);

function accumulate(row: Float64Array, squares: Float64Array, peaks: Float64Array): void {
  for (let j = 0; j < squares.length; j++) {
    const size = Math.abs(row[j]);
    squares[j] += size * size;
    if (size > peaks[j]) peaks[j] = size;
  }
}
