import { doubles } from '../../numeric/checks';
import { MesocError } from '../../numeric/errors';
import { joined, largest, unitScale } from '../../numeric/float';
import { norm } from '../../numeric/norm';
import { exponentOf } from '../scale';
import { accurateDot, AccurateVector } from './accurate';
import type { RegressionProblem } from './check';

/** Below this, squares of a column's rounding errors underflow. */
const MIN_SCALE = 1e-120;

/**
 * The rows of positive weight, with A and b each scaled to about 1. They are produced one at a time,
 * so that a tall A is never copied.
 *
 * The root of a weight is split into a power of two and a factor near 1. An exact row includes only
 * the power, so it has the digits that were given. The rows that iteration yields include the factor
 * too, and are centred if there is an intercept.
 */
export class WeightedRows implements Iterable<Float64Array> {
  readonly count: number;
  readonly columns: number;
  /** The norm of each weighted column, before centring. */
  readonly scales: Float64Array;
  readonly normB: number;
  /** The coefficients of the given problem are 2^exponent times those of this one. */
  readonly exponent: number;
  readonly factors: Float64Array;
  /** Of the exact rows. */
  readonly b: Float64Array;
  /** Also the exact column of the intercept. */
  private readonly powers: Float64Array;
  private readonly A: RegressionProblem['A'];
  private readonly scaleA: number;
  private readonly scaleB: number;
  /** The weighted means of the columns and of b, if there is an intercept. */
  private readonly means?: Float64Array;

  constructor({ A, b, weights, intercept }: RegressionProblem) {
    const allTargets = doubles('b', b);
    const allRoots = weights ? doubles('weights', weights).map(Math.sqrt) : allTargets.map(() => 1);
    const heaviest = largest(allRoots);
    const counts = (_: unknown, i: number): boolean => allRoots[i] / heaviest > 0;
    const roots = allRoots.filter(counts).map((root) => root / heaviest);
    const targets = allTargets.filter(counts);
    this.A = A.filter(counts);
    this.count = roots.length;
    this.columns = A[0].length;
    this.powers = roots.map((root) => 1 / unitScale(root));
    this.factors = roots.map((root, i) => root / this.powers[i]);

    const row = new Float64Array(this.columns);
    const peaks = roots.map((root, i) => root * largest(doubles('A', this.A[i], row)));
    this.scaleA = unitScale(largest(peaks));
    this.scaleB = unitScale(largest(roots.map((root, i) => root * targets[i])));
    this.b = targets.map((target, i) => weigh(target, this.powers[i], this.scaleB));
    this.normB = this.weightedNorm(this.b);
    this.exponent = exponentOf(this.scaleA) - exponentOf(this.scaleB);
    this.scales = this.columnNorms();
    if (intercept) {
      const shares = this.shares();
      const ofColumns = this.combine(new AccurateVector(shares)).high;
      this.means = joined(ofColumns, [accurateDot(shares, this.b)]);
    }
  }

  /** Every row arrives in the same array. */
  *[Symbol.iterator](): Iterator<Float64Array> {
    const row = new Float64Array(this.columns + 1);
    for (let i = 0; i < this.count; i++) yield this.weightedRow(i, row);
  }

  /** The errors of the exact rows, each rounded once. */
  errors(beta: Float64Array, intercept: number): Float64Array {
    const row = new Float64Array(this.columns + 2);
    const coefficients = row.slice();
    coefficients.set(beta);
    coefficients.set([-1, intercept], this.columns);
    return this.powers.map((power, i) => {
      row[this.columns + 1] = power;
      return accurateDot(this.exactRow(i, row), coefficients);
    });
  }

  weightedNorm(errors: Float64Array): number {
    return norm(errors.map((error, i) => error * this.factors[i]));
  }

  /** The intercept that suits β best, or zero if there is none. */
  interceptFor(beta: Float64Array): number {
    return this.means ? -accurateDot(this.shares(), this.errors(beta, 0)) : 0;
  }

  /** The intercept in the units of the given b. */
  givenIntercept(intercept: number): number {
    const given = intercept / this.scaleB + 0;
    if (Number.isFinite(given)) return given;
    throw new MesocError('overflow', 'The intercept is too large for a double.', ['intercept']);
  }

  /** Aᵀz, for the exact rows. */
  combine(z: AccurateVector): AccurateVector {
    const sums = new AccurateVector(new Float64Array(this.columns));
    const row = new Float64Array(this.columns + 1);
    z.high.forEach((high, i) => sums.addMultiple(high, z.low[i], this.exactRow(i, row)));
    return sums;
  }

  /** Takes from z its part along the column of the intercept, and returns what is left of that. */
  centre(z: AccurateVector): number {
    if (!this.means) return 0;
    const shares = this.shares();
    for (let pass = 0; pass < 2; pass++) {
      const total = z.dot(this.powers);
      shares.forEach((share, i) => z.add(i, -total * share));
    }
    return Math.abs(z.dot(this.powers)) / this.weightedNorm(this.powers);
  }

  /** The first column that is not zero, yet too small beside the others to be seen, or −1. */
  lostColumn(): number {
    return this.scales.findIndex((scale, j) => scale < MIN_SCALE && this.A.some((row) => row[j]));
  }

  /** What each exact row contributes to a weighted mean. */
  private shares(): Float64Array {
    const total = this.weightedNorm(this.powers) ** 2;
    return this.powers.map((power, i) => (power * this.factors[i] ** 2) / total);
  }

  private exactRow(i: number, row: Float64Array): Float64Array {
    const { columns, scaleA } = this;
    const power = this.powers[i];
    const given = doubles('A', this.A[i], row);
    for (let j = 0; j < columns; j++) row[j] = weigh(given[j], power, scaleA);
    row[columns] = this.b[i];
    return row;
  }

  private weightedRow(i: number, row: Float64Array): Float64Array {
    const [factor, power, means] = [this.factors[i], this.powers[i], this.means];
    this.exactRow(i, row);
    if (means) for (let j = 0; j < row.length; j++) row[j] -= power * means[j];
    if (factor !== 1) for (let j = 0; j < row.length; j++) row[j] *= factor;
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

/** entry·power·scale, in an order that cannot underflow on the way. */
const weigh = (entry: number, power: number, scale: number): number =>
  scale > 1 ? entry * (power * scale) : entry * power * scale;

function accumulate(row: Float64Array, squares: Float64Array, peaks: Float64Array): void {
  for (let j = 0; j < squares.length; j++) {
    const size = Math.abs(row[j]);
    squares[j] += size * size;
    if (size > peaks[j]) peaks[j] = size;
  }
}
