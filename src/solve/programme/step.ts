import { Cholesky } from '../../numeric/cholesky';
import { addCombination, plainDot } from '../../numeric/vector';
import { pressedBound, type Region } from './model';

/** Forming AJAᵀ loses this share of its diagonal to rounding, so the ridge is never less. */
const ROUNDING = 2e-15;
const MAX_ROUNDS = 30;

/**
 * Newton's step for the multipliers: it minimises the dual's quadratic model, whose matrix is
 * AJAᵀ + ridge·I. The multiplier of an inequality keeps its sign and may stop at zero, which an
 * active-set method settles. Rows that are slack never enter the matrix.
 */
export class NewtonStep {
  readonly change: Float64Array;
  /** The sign that each multiplier must keep: 0 for an equality. */
  private readonly signs: Float64Array;
  private readonly ridges: Float64Array;
  /** The rows whose multipliers may move, in the order of the factor. */
  private readonly working: number[] = [];
  private readonly factor = new Cholesky();

  /** `values` are those of the rows at the present point, and `reduced` is AFᵀ, where J = FᵀF. */
  constructor(
    private readonly region: Region,
    private readonly multipliers: Float64Array,
    private readonly values: Float64Array,
    private readonly reduced: Float64Array[],
    ridge: number,
  ) {
    const { rows, lower, upper } = region;
    this.change = new Float64Array(rows.length);
    this.signs = multipliers.map((value, i) => (lower[i] === upper[i] ? 0 : Math.sign(value)));
    const share = ROUNDING * Math.sqrt(rows.length);
    this.ridges = Float64Array.from(this.reduced, (row) => ridge + share * plainDot(row, row));
    for (let i = 0; i < rows.length; i++) {
      if (multipliers[i] !== 0 || lower[i] === upper[i]) this.add(i);
    }
    // The ridge lets far more rows bind than the point has directions, at a cubic price.
    const most = Math.max(this.working.length + 16, 2 * (reduced[0]?.length ?? 0));
    for (let round = 0; round < MAX_ROUNDS && this.working.length < most; round++) {
      const predicted = round === 0 ? values : this.predictedValues();
      if (!this.addViolated(predicted) && round > 0) break;
      this.minimise(predicted);
    }
  }

  /** The slope of the dual along the step, at its start. */
  get slope(): number {
    return this.change.reduce(
      (sum, change, i) => (change ? sum + change * this.gradient(i, this.values) : sum),
      0,
    );
  }

  /** The multipliers after a share of the step. One that has run out is exactly zero. */
  multipliersAt(share: number): Float64Array {
    return this.multipliers.map((value, i) => {
      const next = value + share * this.change[i];
      const sign = this.signs[i];
      return sign && sign * next <= 2 * Number.EPSILON * Math.abs(value) ? 0 : next;
    });
  }

  private gradient(i: number, values: Float64Array): number {
    return values[i] - pressedBound(this.region, i, this.signs[i]);
  }

  private predictedValues(): Float64Array {
    const { reduced, change, ridges } = this;
    const motion = addCombination(reduced, change, new Float64Array(reduced[0].length));
    return this.values.map(
      (value, i) => value + plainDot(reduced[i], motion) + ridges[i] * change[i],
    );
  }

  /** Adds the worst of the violated rows, since meeting those often meets the others. */
  private addViolated(predicted: Float64Array): boolean {
    const { working, signs } = this;
    const taken = new Set(working);
    const violated: { i: number; by: number }[] = [];
    predicted.forEach((value, i) => {
      if (taken.has(i)) return;
      if (this.multipliers[i] === 0) signs[i] = value < this.region.lower[i] ? 1 : -1;
      const by = -signs[i] * this.gradient(i, predicted);
      if (by > 4 * Number.EPSILON * Math.abs(value)) violated.push({ i, by });
    });
    violated.sort((a, b) => b.by - a.by);
    for (const { i } of violated.slice(0, 16 + working.length / 2)) this.add(i);
    return violated.length > 0;
  }

  private add(i: number): void {
    const { reduced, ridges, working, factor } = this;
    const row = new Float64Array(working.length);
    for (let k = 0; k < row.length; k++) row[k] = plainDot(reduced[i], reduced[working[k]]);
    factor.forward(row);
    factor.append(
      row,
      Math.max(plainDot(reduced[i], reduced[i]) - plainDot(row, row), 0) + ridges[i],
    );
    working.push(i);
  }

  /** Heads for the minimum over the working rows, and drops each whose multiplier reaches zero. */
  private minimise(predicted: Float64Array): void {
    const { working, factor, change, signs, multipliers } = this;
    const descent = working.map((i) => -this.gradient(i, predicted));
    for (;;) {
      const move = factor.backward(factor.forward(new Float64Array(descent)));
      const rooms = working.map((i, k) =>
        signs[i] * move[k] < 0 ? Math.max(-(multipliers[i] + change[i]) / move[k], 0) : Infinity,
      );
      const share = Math.min(1, ...rooms);
      working.forEach((i, k) => {
        change[i] += share * move[k];
        descent[k] *= 1 - share;
      });
      if (!rooms.includes(share)) return;
      for (let k = rooms.length - 1; k >= 0; k--) {
        if (rooms[k] !== share) continue;
        const [dropped] = working.splice(k, 1);
        change[dropped] = -multipliers[dropped];
        descent.splice(k, 1);
        factor.remove(k);
      }
    }
  }
}
