import { norm } from '../cone';
import { type Bounds, clip, levelOf, sameBounds } from './bounds';

/** A range of s over which the same assets lie between their bounds. */
interface Piece {
  /** The return of one of those assets, and their mean return less that. */
  origin: number;
  offset: number;
  /** Their mean weight. */
  level: number;
  /** ‖w‖² = squares + (s·spread)². */
  squares: number;
  spread: number;
  /** Where it ends, and the κ that belongs there. */
  end: number;
  leastKappa: number;
}

/**
 * The minimisers of κ‖w‖ − rᵀw with eᵀw = 1, within bounds. That is all there is to the MESOC model
 * once j* is known: every y_j sits at its lower bound, and κ = c₀‖U_j*‖.
 *
 * The weights are clipped affine in r: w = clip(level + s·(r − mean)) with s = ‖w‖/κ, where the mean
 * is over the assets between their bounds. As κ falls s rises, and at each kink one asset reaches or
 * leaves a bound. Between kinks s = √(squares/(κ² − spread²)).
 */
export class ClosedForm {
  /** They are traced only as far as they are asked for. */
  private readonly pieces: Piece[] = [];
  /** In the piece after those: −1 on the lower bound, 1 on the upper, 0 between. */
  private readonly sides: Int8Array;

  /** The bounds must leave a portfolio. */
  constructor(
    private readonly r: Float64Array,
    private readonly bounds: Bounds,
  ) {
    const { lower, upper } = bounds;
    const level = levelOf(new Float64Array(r.length), bounds);
    this.sides = Int8Array.from(r, (_, i) => Number(level > upper[i]) - Number(level < lower[i]));
    // Where the bounds alone add up to 1, the asset nearest the level stands in for those between.
    const gaps = r.map((_, i) => Math.abs(clip(bounds, i, level) - level));
    this.sides[gaps.indexOf(gaps.reduce((a, b) => Math.min(a, b)))] = 0;
  }

  /** An optimum needs κ above this. It is zero if the bounds limit the return. */
  get threshold(): number {
    return this.pieceAt(0).spread;
  }

  /** At the highest return, better assets than this are on their upper bound, and worse on the lower. */
  get marginalReturn(): number {
    return this.pieceAt(0).origin;
  }

  /** Null where there is no optimum. An infinite κ gives the weights nearest to equal ones. */
  weights(kappa: number, w: Float64Array = new Float64Array(this.r.length)): Float64Array | null {
    const { origin, offset, level, squares, spread, end } = this.pieceAt(kappa);
    if (end === Infinity && spread > 0 && kappa <= spread) return null;
    const room = Math.max((kappa - spread) * (kappa + spread), 0);
    const s = Math.min(Math.sqrt(squares / room), end, Number.MAX_VALUE);
    const { r, bounds } = this;
    for (let i = 0; i < r.length; i++) w[i] = clip(bounds, i, level + s * (r[i] - origin - offset));
    return w;
  }

  private pieceAt(kappa: number): Piece {
    for (let k = 0; ; k++) {
      const piece = (this.pieces[k] ??= this.nextPiece());
      if (piece.leastKappa <= kappa || piece.end === Infinity) return piece;
    }
  }

  private nextPiece(): Piece {
    const { r, sides, pieces } = this;
    const { lower, upper } = this.bounds;
    // Measured from one of them, assets with equal returns have a spread of exactly zero.
    const origin = r[sides.indexOf(0)];
    let [count, offset, budget, squares] = [0, 0, 1, 0];
    for (let i = 0; i < r.length; i++) {
      if (sides[i] === 0) {
        offset += (r[i] - origin - offset) / ++count;
      } else {
        const weight = sides[i] < 0 ? lower[i] : upper[i];
        budget -= weight;
        squares += weight * weight;
      }
    }
    const level = budget / count;
    squares += level * budget;

    const start = pieces.at(-1)?.end ?? 0;
    let [variation, end, next, nextSide] = [0, Infinity, 0, 0];
    for (let i = 0; i < r.length; i++) {
      const rate = r[i] - origin - offset;
      if (sides[i] === 0) variation += rate * rate;
      if (rate === 0 || sides[i] * rate > 0) continue;
      const side = sides[i] || Math.sign(rate);
      const s = Math.max(((side < 0 ? lower[i] : upper[i]) - level) / rate, start);
      if (s < end) [end, next, nextSide] = [s, i, sides[i] === 0 ? side : 0];
    }
    // Should rounding make tied kinks cycle, the path ends here and the weights fail their check.
    if (pieces.length > 100 * r.length) end = Infinity;
    sides[next] = nextSide;
    const leastKappa = Math.sqrt(variation + squares / end ** 2);
    return { origin, offset, level, squares, spread: Math.sqrt(variation), end, leastKappa };
  }
}

/** The conic problem that closes Section 6, for a given j*. */
export interface ConicPortfolioProblem {
  r: Float64Array;
  /** ‖U_j*‖. */
  radius: number;
  T: number;
  riskAversion: number;
  longOnly: boolean;
}

export interface ConicPortfolio {
  weights: Float64Array;
  y: Float64Array;
  u: Float64Array;
}

/** The bare closed form, which checks nothing. Null where the problem has no optimum. */
export function solveConicPortfolio(problem: ConicPortfolioProblem): ConicPortfolio | null {
  const { r, radius, T, riskAversion, longOnly } = problem;
  const form = new ClosedForm(r, sameBounds(r.length, longOnly ? 0 : -Infinity));
  const weights = form.weights(riskAversion * radius);
  return weights && conicPoint(weights, radius, T);
}

export function conicPoint(weights: Float64Array, radius: number, T: number): ConicPortfolio {
  const u = weights.map((weight) => weight * radius + 0);
  return { weights, y: new Float64Array(T).fill(norm(u)), u };
}
