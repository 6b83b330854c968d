import { requireOptions } from '../numeric/checks';
import { MesocError } from '../numeric/errors';

export interface Progress {
  /** From 1. */
  iteration: number;
  residual: number;
}

export interface SolverOptions {
  /** The largest relative residual that counts as solved. */
  tolerance?: number;
  maxIterations?: number;
  /** Called after every iteration. */
  onProgress?: (progress: Progress) => void;
}

const MAX_HISTORY = 1024;

/** Counts the iterations of one solve, reports them, and keeps an evenly thinned history. */
export class Monitor {
  readonly tolerance: number;
  iterations = 0;
  private readonly maxIterations: number;
  private readonly onProgress: SolverOptions['onProgress'];
  private kept: number[] = [];
  private stride = 1;
  private latest = 0;

  constructor(options: SolverOptions, defaults: { tolerance: number; maxIterations: number }) {
    requireOptions(options, { ...defaults, onProgress: undefined });
    const { tolerance = defaults.tolerance, maxIterations = defaults.maxIterations } = options;
    if (!(Number.isFinite(tolerance) && tolerance > 0)) {
      throw new MesocError('bad-value', 'tolerance must be a positive number.', ['tolerance']);
    }
    if (!(Number.isInteger(maxIterations) && maxIterations >= 1)) {
      const message = 'maxIterations must be a whole number, at least 1.';
      throw new MesocError('bad-value', message, ['maxIterations']);
    }
    this.tolerance = tolerance;
    this.maxIterations = maxIterations;
    this.onProgress = options.onProgress;
  }

  get exhausted(): boolean {
    return this.iterations >= this.maxIterations;
  }

  get limitReason(): string {
    return `The limit of ${this.maxIterations} iteration${this.maxIterations > 1 ? 's' : ''} was reached.`;
  }

  record(residual: number): void {
    if (this.iterations++ % this.stride === 0) this.kept.push(residual);
    if (this.kept.length === MAX_HISTORY) {
      this.kept = this.kept.filter((_, k) => k % 2 === 0);
      this.stride *= 2;
    }
    this.latest = residual;
    this.onProgress?.({ iteration: this.iterations, residual });
  }

  summary(): Convergence {
    const { iterations, kept, stride, latest } = this;
    const complete = iterations === 0 || (iterations - 1) % stride === 0;
    const history = Float64Array.from(complete ? kept : [...kept, latest]);
    return { iterations, history, historyStride: stride };
  }
}

export interface Convergence {
  iterations: number;
  /** At most 1,024 residuals. Entry k belongs to iteration min(1 + k·historyStride, iterations). */
  history: Float64Array;
  historyStride: number;
}
