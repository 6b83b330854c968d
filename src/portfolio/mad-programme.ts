import type { Highs, Model, ModelData } from 'highs';
import { loadHighs } from './highs';
import { largestSize, type Market, sumOfSizes } from './market';

export interface MadSolution {
  weights: Float64Array;
  /** f_j times the sign of U_jᵀw, or something in between where that is zero. */
  multipliers: Float64Array;
}

/**
 * The MAD model, min Σ f_j |U_jᵀw| − t·rᵀw with t = 1/c₀, as its dual linear programme:
 *
 *     max τ   subject to   Σ λ_j U_j − t·r = τe  (≥ if long-only),   |λ_j| ≤ f_j.
 *
 * That has n rows where the paper's form has 2T + 1, and the weights are the rows' multipliers.
 * HiGHS's tolerances are absolute, so U, r and f are scaled to be about 1. Each solve starts from
 * the basis of the one before.
 */
export class MadProgramme {
  iterations = 0;
  private readonly model: Model;
  /** HiGHS's t is ours times this. */
  private readonly scale: number;
  private readonly returnUnit: number;

  /** Runs `use`, then frees the WebAssembly memory, which no garbage collector would. */
  static async with<Result>(
    market: Market,
    longOnly: boolean,
    use: (programme: MadProgramme) => Result,
  ): Promise<Result> {
    const programme = new MadProgramme(await loadHighs(), market, longOnly);
    try {
      return use(programme);
    } finally {
      programme.model.dispose();
    }
  }

  private constructor(
    private readonly highs: Highs,
    private readonly market: Market,
    private readonly longOnly: boolean,
  ) {
    const riskUnit = sumOfSizes(market.U) / market.U.length || 1;
    this.returnUnit = largestSize(market.d) || 1;
    this.scale = (market.T * this.returnUnit) / riskUnit;
    this.model = highs.createModel();
    this.model.options.set({
      output_flag: false,
      // A dense matrix leaves presolve nothing to remove.
      presolve: 'off',
      solver: 'simplex',
      small_matrix_value: 1e-12,
      primal_feasibility_tolerance: 1e-9,
      dual_feasibility_tolerance: 1e-9,
      simplex_iteration_limit: 100 * (market.T + market.n),
    });
    this.model.passModel(this.data(riskUnit));
  }

  /** The optimum for t = 1/c₀; t = 0 gives the least risk. Null if HiGHS finds none. */
  atTradeOff(t: number): MadSolution | null {
    return this.run([t * this.scale, t * this.scale], 0, -1) ? this.solution() : null;
  }

  /** The least MAD with dᵀw ≥ target, whose multiplier t becomes. */
  atReturn(target: number): MadSolution | null {
    return this.run([0, Infinity], -target / this.returnUnit, -1) ? this.solution() : null;
  }

  /** The largest t for which the model is bounded. Null if there is no largest. */
  largestTradeOff(): number | null {
    if (!this.run([0, Infinity], -1, 0)) return null;
    return this.model.getSolution().colValue[this.market.T] / this.scale;
  }

  /** The columns are λ_1, …, λ_T, t and τ. */
  private data(riskUnit: number): ModelData {
    const { T, n, f, d, U } = this.market;
    const values = new Float64Array((T + 2) * n).fill(-1);
    for (let at = 0; at < T * n; at++) values[at] = U[at] / riskUnit;
    for (let i = 0; i < n; i++) values[T * n + i] = -d[i] / this.returnUnit;
    const colUpper = Float64Array.from({ length: T + 2 }, (_, j) => (j < T ? T * f[j] : Infinity));
    return {
      numCols: T + 2,
      numRows: n,
      colCost: new Float64Array(T + 2),
      colLower: colUpper.map((bound) => -bound),
      colUpper,
      rowLower: new Float64Array(n),
      rowUpper: new Float64Array(n).fill(this.longOnly ? Infinity : 0),
      matrix: {
        format: 'csc',
        numRows: n,
        numCols: T + 2,
        starts: new Int32Array(T + 3).map((_, j) => j * n),
        indices: new Int32Array(values.length).map((_, at) => at % n),
        values,
      },
    };
  }

  private run([least, most]: [number, number], tCost: number, tauCost: number): boolean {
    const { model, highs } = this;
    const { T } = this.market;
    try {
      model.changeColBounds(T, least, most);
      model.changeColCost(T, tCost);
      model.changeColCost(T + 1, tauCost);
      const { modelStatus } = model.run();
      this.iterations += Number(model.info.get('simplex_iteration_count'));
      return modelStatus === highs.constants.modelStatus.optimal;
    } catch (error) {
      if (error instanceof highs.errors.HighsError) return false;
      throw error;
    }
  }

  private solution(): MadSolution {
    const { T, f } = this.market;
    const { rowDual, colValue } = this.model.getSolution();
    return {
      weights: rowDual.map((weight) => (this.longOnly ? Math.max(weight, 0) : weight + 0)),
      multipliers: f.map((most, j) => Math.max(-most, Math.min(most, colValue[j] / T))),
    };
  }
}
