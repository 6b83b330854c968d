import { norm } from '../cone';

/**
 * The minimisers of κ‖w‖ − rᵀw with eᵀw = 1. That is all there is to the MESOC model once j* is
 * known: every y_j sits at its lower bound, and κ = c₀‖U_j*‖.
 *
 * On the k assets held, with d their returns less the mean, w = e/k + d/√(k(κ² − ‖d‖²)).
 * With shorts all are held; long-only, the k best are, and k grows with κ.
 */
export class ClosedForm {
  /** With shorts, an optimum needs κ above this, unless it is zero. */
  readonly threshold: number;
  /** The assets, best first. */
  private readonly order: number[];
  /** Entry k − 1 describes the k best assets: their mean return, ‖d‖, and the κ they serve up to. */
  private readonly mean: Float64Array;
  private readonly spread: Float64Array;
  private readonly reach: Float64Array;

  constructor(
    private readonly r: Float64Array,
    private readonly longOnly: boolean,
  ) {
    const n = r.length;
    this.order = Array.from(r.keys());
    if (longOnly) this.order.sort((a, b) => r[b] - r[a]);
    this.mean = new Float64Array(n);
    this.spread = new Float64Array(n);
    this.reach = new Float64Array(n).fill(Infinity);

    // Welford's recurrence, since Σr² − k·mean² would cancel.
    let mean = 0;
    let squares = 0;
    for (let k = 0; k < n; k++) {
      const step = r[this.order[k]] - mean;
      if (k > 0) this.reach[k - 1] = Math.sqrt(squares + k * step * step);
      mean += step / (k + 1);
      squares += (step * step * k) / (k + 1);
      this.mean[k] = mean;
      this.spread[k] = Math.sqrt(squares);
    }
    this.threshold = longOnly ? 0 : this.spread[n - 1];
  }

  /** Null where there is no optimum. An infinite κ gives equal weights. */
  weights(kappa: number, w: Float64Array = new Float64Array(this.r.length)): Float64Array | null {
    if (this.threshold > 0 && kappa <= this.threshold) return null;
    const { r, order, longOnly } = this;
    let k = longOnly ? 1 : r.length;
    while (k < r.length && this.reach[k - 1] <= kappa) k++;

    const mean = this.mean[k - 1];
    const spread = this.spread[k - 1];
    const slope = spread === 0 ? 0 : 1 / Math.sqrt(k * (kappa - spread) * (kappa + spread));
    w.fill(0);
    for (let held = 0; held < k; held++) {
      const weight = 1 / k + slope * (r[order[held]] - mean);
      w[order[held]] = longOnly ? Math.max(weight, 0) : weight;
    }
    return w;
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
  const weights = new ClosedForm(r, longOnly).weights(riskAversion * radius);
  if (!weights) return null;
  const u = weights.map((weight) => weight * radius + 0);
  return { weights, y: new Float64Array(T).fill(norm(u)), u };
}
