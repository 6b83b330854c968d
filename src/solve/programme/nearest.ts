import { addCombination, addMultiple, plainDot, plainNorm } from '../../numeric/vector';
import type { Monitor } from '../progress';
import { levelShare } from './line-search';
import { excess, pressedBound, type Region } from './model';
import { NewtonStep } from './step';

export interface Request {
  target: Float64Array;
  /** The multipliers to start from. */
  start: Float64Array;
  /** How far a row may be off at a point, beyond what rounding is allowed. */
  slack?: (point: Float64Array) => number;
  /** With δ > 0, a row may miss its bounds by r at a price of r²/2δ, so there is always an answer. */
  softness?: number;
  /** How many steps in a row may fail to halve the residual. */
  patience: number;
}

export interface Nearest {
  /** 'rounding' and 'slow' say what came before the wanted accuracy. */
  outcome: 'found' | 'rounding' | 'slow';
  point: Float64Array;
  multipliers: Float64Array;
  steps: number;
}

/** Rows are met to this share of the point's length wherever rounding allows. */
export const ACCURACY = 1e-13;
/** With less, the rounding in a row's value could throw its multiplier far out. */
const LEAST_RIDGE = 1e-16;

/**
 * Finds nearest points of a region. The one nearest to a is β(μ) = P(a + Aᵀμ), for the μ that
 * minimises the convex dual ½‖β(μ)‖² − Σ μᵢ·boundᵢ. Its gradient is Aβ(μ) less the bounds, and
 * semismooth Newton steps bring that to zero.
 */
export class NearestPoints {
  /** a + Aᵀμ and its projection, and a spare of each for the line search. */
  private moved: Float64Array;
  private point: Float64Array;
  private spares: [Float64Array, Float64Array];
  private readonly push: Float64Array;
  private space = new Float64Array(0);
  /** Stands in for the curvature that J hides while it pools entries that are about to part. */
  private damping = 1;

  constructor(
    private readonly region: Region,
    private readonly monitor: Monitor,
  ) {
    const vector = (): Float64Array => new Float64Array(region.cone.size);
    [this.moved, this.point, this.push] = [vector(), vector(), vector()];
    this.spares = [vector(), vector()];
  }

  find({ target, start, slack, softness = 0, patience }: Request): Nearest {
    const { region, monitor } = this;
    const before = monitor.iterations;
    let multipliers = start;
    this.moved.set(target);
    region.cone.project(addCombination(region.rows, start, this.moved), this.point);
    const stop = (outcome: Nearest['outcome']): Nearest => ({
      outcome,
      point: this.point.slice(),
      multipliers,
      steps: monitor.iterations - before,
    });
    for (let least = Infinity, idle = 0, noisy = 0; ;) {
      const { reduced, values } = this.linearise();
      addMultiple(values, softness, multipliers, values);
      const residual = worstResidual(region, multipliers, values);
      const size = plainNorm(this.point);
      if (residual <= ACCURACY * size + (slack?.(this.point) ?? 0)) return stop('found');
      const extent = plainNorm(this.moved);
      const noise = 4 * Number.EPSILON * (extent + plainNorm(multipliers));
      if (residual < least / 2) [least, idle] = [residual, 0];
      else if (residual <= noise && ++noisy > 1) return stop('rounding');
      if (idle++ > patience || monitor.exhausted) return stop('slow');
      monitor.record(residual / Math.max(size, residual));

      const ridge = (this.damping * residual) / Math.max(extent, residual) + LEAST_RIDGE;
      const step = new NewtonStep(region, multipliers, values, reduced, ridge + softness);
      if (!(step.slope < 0)) return stop('rounding');
      const share = this.advance(step, softness, size);
      if (share === 0) return stop('rounding');
      multipliers = step.multipliersAt(share);
      // The less of a step could be taken, the more the next one is damped.
      const factor = share > 0.7 ? 0.3 : Math.min(Math.max(0.2 / share, 1), 10);
      this.damping = Math.min(Math.max(this.damping * factor, 1e-10), 1e3);
    }
  }

  /** The rows of AFᵀ, where J = FᵀF, and Aβ. Since Jβ = β, the second comes from the first. */
  private linearise(): { reduced: Float64Array[]; values: Float64Array } {
    const { cone, rows } = this.region;
    const jacobian = cone.derivative(this.moved, this.point);
    const { length } = jacobian;
    const count = rows.length + 1;
    if (count * length > this.space.length) {
      this.space = new Float64Array(count * Math.max(length, Math.min(2 * length, cone.size)));
    }
    const [point, ...reduced] = [this.point, ...rows].map((row, i) => {
      const out = this.space.subarray(i * length, (i + 1) * length);
      jacobian.reduce(row, out);
      return out;
    });
    return { reduced, values: Float64Array.from(reduced, (row) => plainDot(row, point)) };
  }

  /** Moves along the step to where the dual is nearly level, and returns the share of it taken. */
  private advance({ change, slope }: NewtonStep, softness: number, size: number): number {
    const { region, push, moved, point, spares } = this;
    addCombination(region.rows, change, push.fill(0));
    const base = plainDot(push, point);
    const curvature = softness * plainDot(change, change);
    const slopeAt = (share: number): number => {
      region.cone.project(addMultiple(moved, share, push, spares[0]), spares[1]);
      return slope + share * curvature + (plainDot(push, spares[1]) - base);
    };
    const noise = 2 * Number.EPSILON * plainNorm(push) * size;
    const share = levelShare(slopeAt, slope, noise);
    [this.moved, this.point] = spares;
    this.spares = [moved, point];
    return share;
  }
}

/** The most that a row is outside its bounds, or away from the bound that its multiplier presses on. */
function worstResidual(region: Region, multipliers: Float64Array, values: Float64Array): number {
  return values.reduce((worst, value, i) => {
    const off = multipliers[i]
      ? Math.abs(value - pressedBound(region, i, multipliers[i]))
      : excess(region, i, value);
    return Math.max(worst, off);
  }, 0);
}
