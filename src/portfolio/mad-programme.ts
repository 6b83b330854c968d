import type { Highs, Model, ModelData } from 'highs';
import { dot } from '../cone';
import { largest } from '../numeric/float';
import { addMultiple } from '../numeric/vector';
import { isFree } from './bounds';
import { ClosedForm } from './closed-form';
import type { Copies } from './copies';
import { loadHighs } from './highs';
import { deviation, type Market, portfolioOf, sumOfSizes } from './market';
import { tidied } from './result';

export interface MadSolution {
  weights: Float64Array;
  /** f_j times the sign of U_jᵀw, or something in between where that is zero. */
  multipliers: Float64Array;
}

/**
 * The MAD model, min Σ f_j |U_jᵀw| − t·rᵀw with t = 1/c₀, as its dual linear programme:
 *
 *     max τ + lowerᵀa − upperᵀb   subject to   Σ λ_j U_j − t·r = τe + a − b,   |λ_j| ≤ f_j,   a, b ≥ 0.
 *
 * That has n rows where the paper's form has 2T + 1, and the weights are the rows' multipliers.
 * HiGHS's tolerances are absolute, so U, r and f are scaled to be about 1. Each solve starts from
 * the basis of the one before.
 */
export class MadProgramme {
  iterations = 0;
  private readonly model: Model;
  private readonly riskUnit: number;
  private readonly returnUnit: number;
  /** HiGHS's t is ours times this. */
  private readonly scale: number;
  /**
   * The row of a copy without bounds stands for a position in place of the asset: what sets it apart
   * from its replica, magnified to an ordinary risk. HiGHS could not tell the two rows apart.
   */
  private readonly positions = new Map<number, { weights: Float64Array; risky: boolean }>();
  /** Each row's return, in `returnUnit` and measured from `origin`. */
  private readonly gains: Float64Array;
  private readonly origin: number;
  /** Where the bounds limit the return, a row whose t·r passes this is on a bound at any risk. */
  private readonly decisive: number;

  /** Runs `use`, then frees the WebAssembly memory, which no garbage collector would. */
  static async with<Result>(
    market: Market,
    copies: Copies,
    use: (programme: MadProgramme) => Result,
  ): Promise<Result> {
    const programme = new MadProgramme(await loadHighs(), market, copies);
    try {
      return use(programme);
    } finally {
      programme.model.dispose();
    }
  }

  private constructor(
    private readonly highs: Highs,
    private readonly market: Market,
    { exact, near, arbitrage }: Copies,
  ) {
    const { T, n, d, U, bounds } = market;
    this.riskUnit = sumOfSizes(U) / U.length || 1;
    for (const [i, position] of [...exact, ...near].filter(([k]) => isFree(bounds, k))) {
      const risky = near.has(i);
      const size = risky ? this.riskUnit / portfolioOf(market, position).mad : 0;
      this.positions.set(i, { weights: position.map((weight) => size * weight), risky });
    }
    if (arbitrage) {
      const size = largest(d) / dot(arbitrage.position, d);
      const weights = arbitrage.position.map((weight) => size * weight);
      this.positions.set(arbitrage.asset, { weights, risky: false });
    }

    const form = new ClosedForm(d, bounds);
    const limited = form.threshold === 0;
    this.origin = limited ? form.marginalReturn : 0;
    this.decisive = limited ? (3 * T * (largest(U) || 1)) / this.riskUnit : Infinity;
    const returns = d.map((value) => value - this.origin);
    const gains = returns.slice();
    for (const [i, { weights }] of this.positions) gains[i] = dot(weights, returns);
    this.returnUnit = largest(gains) || 1;
    this.gains = gains.map((gain) => gain / this.returnUnit);
    this.scale = (T * this.returnUnit) / this.riskUnit;

    this.model = highs.createModel();
    this.model.options.set({
      output_flag: false,
      // A dense matrix leaves presolve nothing to remove.
      presolve: 'off',
      solver: 'simplex',
      small_matrix_value: 1e-12,
      primal_feasibility_tolerance: 1e-9,
      dual_feasibility_tolerance: 1e-9,
      simplex_iteration_limit: 100 * (T + n),
    });
    this.model.passModel(this.data());
  }

  /** The optimum for t = 1/c₀; t = 0 gives the least risk. Null if HiGHS finds none. */
  atTradeOff(t: number): MadSolution | null {
    return this.run(t, 0, 1) ? this.solution() : null;
  }

  /** The least MAD with dᵀw ≥ target, whose multiplier t becomes. */
  atReturn(target: number): MadSolution | null {
    return this.run(null, (target - this.origin) / this.returnUnit, 1) ? this.solution() : null;
  }

  /** The largest t for which the model is bounded. Null if there is no largest. */
  largestTradeOff(): number | null {
    if (!this.run(null, 1, 0)) return null;
    return this.model.getSolution().colValue[this.market.T] / this.scale;
  }

  /** The entry, row and cost of a or b for each finite bound. A bound of 0 needs only an inequality. */
  private boundColumns(): { sign: number; row: number; cost: number }[] {
    const { lower, upper } = this.market.bounds;
    return [
      ...Array.from(lower, (least, row) => ({ sign: -1, row, cost: -least })),
      ...Array.from(upper, (most, row) => ({ sign: 1, row, cost: most })),
    ].filter(({ cost }) => cost !== 0 && cost !== Infinity);
  }

  /** The columns are λ_1, …, λ_T, t, τ and those of the bounds. */
  private data(): ModelData {
    const { market, riskUnit } = this;
    const { T, n, f, U } = market;
    const columns = this.boundColumns();
    const [dense, numCols] = [(T + 2) * n, T + 2 + columns.length];
    const values = new Float64Array(dense + columns.length).fill(-1);
    const indices = new Int32Array(values.length).map((_, at) => at % n);
    for (let at = 0; at < T * n; at++) values[at] = U[at] / riskUnit;
    for (let i = 0; i < n; i++) values[T * n + i] = -this.gains[i];
    for (const [i, { weights, risky }] of this.positions) {
      for (let j = 0; j < T; j++)
        values[j * n + i] = risky && f[j] > 0 ? deviation(market, j, weights) / riskUnit : 0;
      values[(T + 1) * n + i] = 0;
    }
    columns.forEach(({ sign, row }, k) => ([values[dense + k], indices[dense + k]] = [sign, row]));
    const colUpper = new Float64Array(numCols).map((_, j) => (j < T ? T * f[j] : Infinity));
    const starts = new Int32Array(numCols + 1).map((_, j) => Math.min(j * n, dense + j - T - 2));
    return {
      numCols,
      numRows: n,
      colCost: new Float64Array(numCols),
      colLower: colUpper.map((bound, j) => (j < T + 2 ? -bound : 0)),
      colUpper,
      rowLower: new Float64Array(n),
      rowUpper: new Float64Array(n),
      matrix: { format: 'csc', numRows: n, numCols, starts, indices, values },
    };
  }

  /** Maximises reward·t + budget·(τ + lowerᵀa − upperᵀb), over t too if that is null. */
  private run(t: number | null, reward: number, budget: number): boolean {
    const { model, highs, decisive } = this;
    const { T, bounds } = this.market;
    try {
      this.gains.forEach((gain, i) => {
        const side = Math.max(-decisive, Math.min(decisive, (t ?? 0) * this.scale * gain));
        const [below, above] = [bounds.upper[i] === 0, bounds.lower[i] === 0];
        model.changeRowBounds(i, below ? -Infinity : side, above ? Infinity : side);
      });
      model.changeColBounds(T, 0, t === null ? Infinity : 0);
      model.changeColCost(T, -reward);
      model.changeColCost(T + 1, -budget);
      this.boundColumns().forEach(({ cost }, k) => model.changeColCost(T + 2 + k, budget * cost));
      const { modelStatus } = model.run();
      this.iterations += Number(model.info.get('simplex_iteration_count'));
      return modelStatus === highs.constants.modelStatus.optimal;
    } catch (error) {
      if (error instanceof highs.errors.HighsError) return false;
      throw error;
    }
  }

  private solution(): MadSolution {
    const { T, f, bounds } = this.market;
    const { rowDual, colValue } = this.model.getSolution();
    const w = rowDual.map((weight, i) => (this.positions.has(i) ? 0 : weight));
    for (const [i, { weights }] of this.positions) addMultiple(w, rowDual[i], weights, w);
    return {
      weights: tidied(w, bounds),
      multipliers: f.map((most, j) => Math.max(-most, Math.min(most, colValue[j] / T))),
    };
  }
}
