import { joined } from '../../numeric/float';
import { snapToCone } from '../point';
import type { Monitor } from '../progress';
import { eachTimesTwoTo } from '../scale';
import { ActiveSet } from './active-set';
import { type Bound, DualPoint, faceBound, quickBound, rayBound } from './bound';
import { optimality, worstOf } from './optimality';
import type { Narrowed } from './row-space';
import type { Vertex } from './split';
import { dependentColumns, gradientOf } from './system';
import { warmStart } from './warm-start';
import type { WeightedRows } from './weighted';

/** A point as `fit` would return it, and how it does on the given rows. */
interface Candidate {
  x: Float64Array;
  u: Float64Array;
  /** This and the rest are in the units of the scaled rows. */
  beta: Float64Array;
  intercept: number;
  errors: Float64Array;
  residual: number;
}

/** The warm start has done its job once the optimality residual is this small. */
const WARM = 1e-7;
/** The share of itself by which a solved residual may exceed the least, at the default tolerance. */
const MAX_EXCESS = 1e-6;
/** With the excess below this share, there is nothing left to look for. */
const SHARP = 1e-12;
/** A residual below this share of ‖b‖ needs no bound but zero. */
const EXACT_FIT = 1e-9;
/** Terms this many times as large as b leave rounding that can undo the gain of a step. */
const CANCELLING = 1e6;

export const cancels = (beta: Float64Array, scales: Float64Array, normB: number): boolean =>
  beta.reduce((sum, entry, j) => sum + Math.abs(entry) * scales[j], 0) > CANCELLING * normB;

/** Closes in on the least residual from both sides: the best point seen, and the best lower bound. */
export class Search {
  best: Candidate;
  least = 0;
  /** Whether `least` rests on a cut in rank. */
  cut = false;
  /** Whether the iterations ran out first. */
  stopped = false;
  /** A copy of the system, which the active set transforms, if its columns are independent. */
  private readonly triangle?: Float64Array[];

  constructor(
    private readonly source: WeightedRows,
    private readonly system: Narrowed,
    private readonly p: number,
    private readonly monitor: Monitor,
  ) {
    if (system.rows.length === source.columns && dependentColumns(system).length === 0)
      this.triangle = system.rows.map((row) => row.slice());
    this.best = this.evaluate(new Float64Array(system.scales.length));
    const start = warmStart(system, p, (beta) => this.report(beta) > WARM && !monitor.exhausted);
    const method = new ActiveSet(system, p, start);
    const tried = new Set<number>();
    for (;;) {
      this.descend(method);
      // The bound sees the gains that rounding hides from the active set.
      const place = this.assess(method).find((split) => !tried.has(split));
      if (place === undefined || this.stopped || this.sharp) return;
      tried.add(place);
      method.split(place);
    }
  }

  /** The most by which the best residual can exceed the least. */
  get excess(): number {
    const { residual } = this.best;
    return Math.min(residual, Math.max(0, residual - this.least) + 4 * Number.EPSILON * residual);
  }

  get solved(): boolean {
    const { tolerance } = this.monitor;
    const share = Math.max(tolerance, Math.min(1000 * tolerance, MAX_EXCESS));
    return this.fitsExactly || this.excess <= share * this.best.residual;
  }

  private get sharp(): boolean {
    return this.excess <= SHARP * this.best.residual;
  }

  private get fitsExactly(): boolean {
    return this.best.residual <= Math.min(this.monitor.tolerance, EXACT_FIT) * this.source.normB;
  }

  private descend(method: ActiveSet): void {
    for (let converged = false; !converged;) {
      if ((this.stopped = this.monitor.exhausted)) return;
      const before = method.beta.slice();
      converged = method.step();
      this.report(method.beta);
      if (cancels(method.beta, this.system.scales, this.source.normB)) this.consider(before);
    }
  }

  /** Takes the point and the bound that a vertex gives, and returns the splits that would help. */
  private assess(vertex: Vertex): number[] {
    const { errors } = this.consider(vertex.beta);
    if (this.fitsExactly) return [];
    const { system, triangle } = this;
    const dual = (): DualPoint => new DualPoint(this.source, this.p, errors);
    if (triangle) this.raise(quickBound(dual(), triangle, vertex));
    if (this.sharp) return [];
    const { splits = [] } = this.raise(faceBound(dual(), system, vertex));
    if (!triangle && !this.solved) this.raise(rayBound(dual(), system, vertex));
    return splits;
  }

  private raise(bound: Bound): Bound {
    if (bound.least > this.least) ({ least: this.least, cut: this.cut } = bound);
    return bound;
  }

  private report(beta: Float64Array): number {
    const { rows, scales } = this.system;
    const { gradient } = gradientOf(rows, beta);
    const residual = worstOf(optimality(beta, gradient, scales, this.p, this.source.normB));
    this.monitor.record(residual);
    return residual;
  }

  private consider(beta: Float64Array): Candidate {
    const candidate = this.evaluate(beta);
    if (candidate.residual <= this.best.residual) this.best = candidate;
    return candidate;
  }

  private evaluate(narrowed: Float64Array): Candidate {
    const { source } = this;
    const { x, u } = snapToCone(this.system.widen(narrowed), this.p, source.exponent);
    const beta = eachTimesTwoTo(joined(x, u), -source.exponent);
    const intercept = source.interceptFor(beta);
    const errors = source.errors(beta, intercept);
    return { x, u, beta, intercept, errors, residual: source.weightedNorm(errors) };
  }
}
