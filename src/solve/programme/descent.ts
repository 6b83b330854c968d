import { addMultiple, plainDistance, plainDot, plainNorm } from '../../numeric/vector';
import type { Monitor } from '../progress';
import { type Closest, type Infeasible, seekFeasible } from './feasibility';
import type { Model } from './model';
import { ACCURACY, type Nearest, NearestPoints } from './nearest';
import { errorOf, provesUnbounded, recession, type Residuals, residualsAt } from './proofs';

/** The best point seen, whether or not it is good enough. */
export interface Candidate {
  outcome: 'candidate';
  point: Float64Array;
  multipliers: Float64Array;
  residuals: Residuals;
  /** Whether it was found with the bounds eased. */
  eased?: boolean;
}

/** A direction in which the cost falls for ever, and the most nearly feasible point to start from. */
export interface Endless {
  outcome: 'endless';
  point: Float64Array;
  ray: Float64Array;
}

const MAX_ROUNDS = 60;
/** Rounds that may fall short of their accuracy, or fail to improve on an answer that would do. */
const MAX_SETBACKS = 8;

/**
 * The proximal point method: each round goes to the feasible point nearest to β − stride·∇f(β),
 * from the last multipliers. With `nearest`, a stride of 1 lands on the answer. With a cost alone,
 * the stride grows, and the early rounds may be rough.
 */
export function descend(model: Model, monitor: Monitor): Candidate | Infeasible | Endless {
  const { cone, rows, cost, nearest } = model;
  const { tolerance } = monitor;
  const linear = Boolean(cost && !nearest);
  const points = new NearestPoints(model, monitor);
  let point: Float64Array = new Float64Array(cone.size);
  let multipliers: Float64Array = new Float64Array(rows.length);
  // A long stride pools the point into fewer blocks than there are rows, and they part one by one.
  let stride = linear ? Math.min(3, 30 / rows.length) : 1;
  let best: Candidate | undefined;
  let closest: Closest | undefined;
  /** The length of the point at which to look for an endless direction next. */
  let far = Infinity;
  for (let round = 0, setbacks = 0; round < MAX_ROUNDS && setbacks < MAX_SETBACKS; round++) {
    const from = point;
    const target = targetOf(model, from, stride);
    const roughness = 0.01 / 2 ** round / Math.sqrt(rows.length || 1);
    const found = points.find({
      target,
      start: multipliers.map((value) => value * stride),
      slack: linear ? (next) => roughness * plainDistance(next, from) : undefined,
      // Slow progress most often means that nothing is feasible, until that has been ruled out.
      patience: closest ? 100 + 2 * rows.length : 15 + rows.length / 2,
    });
    const accurate = found.outcome === 'found';
    point = found.point;
    multipliers = found.multipliers.map((value) => (cost || nearest ? value / stride : 0));
    const candidate = candidateAt(model, point, multipliers, plainNorm(target));
    const error = errorOf(candidate.residuals);
    const record = best ? errorOf(best.residuals) : Infinity;
    const motion = addMultiple(point, -1, from, target);
    // A slope too slight for the gap to show can still lead a long way down.
    const sliding = linear && accurate && slides(cost!, motion, candidate);
    if (!best || error < record || (sliding && record <= tolerance)) best = candidate;
    const wanted = accurate && !linear ? tolerance : tolerance / 1000;
    if ((error <= wanted && !sliding) || monitor.exhausted) break;

    let ray: Float64Array | undefined;
    const size = plainNorm(point);
    if (linear && round === 0) far = 300 * Math.max(size, 1);
    if (size > far) {
      far = 10 * size;
      ray = seekRay(model, monitor, motion);
    }
    const stuck = found.outcome === 'slow' || (!accurate && error > tolerance);
    if (ray || stuck) {
      const verdict = closest ?? seekFeasible(model, monitor);
      if (verdict.outcome === 'infeasible') return verdict;
      closest = verdict;
      if (ray) return { outcome: 'endless', point: closest.point, ray };
    }
    if (!accurate || (record <= tolerance && error > record / 2 && !sliding)) setbacks++;
    stride = Math.min(stride * growthAfter(found), linear ? Infinity : 1);
  }
  return best!;
}

/** Whether the last round kept to the rows, and lowered the cost by more than rounding could. */
function slides(
  cost: Float64Array,
  motion: Float64Array,
  { point, residuals }: Candidate,
): boolean {
  const moved = plainNorm(motion);
  const fell = -plainDot(cost, motion) > 1e-14 * moved && moved > 1e-10 * plainNorm(point);
  return fell && residuals.feasibility <= ACCURACY;
}

/** A long stride costs digits, so it shrinks when rounding has stopped a round. */
function growthAfter({ outcome, steps }: Nearest): number {
  if (outcome === 'found') return steps <= 2 ? 8 : steps <= 12 ? 2 : 1.3;
  return outcome === 'rounding' ? 1 / 30 : 1;
}

/** β − stride·∇f(β), arranged so that a stride of 1 gives nearest − cost whatever β is. */
function targetOf({ cost, nearest }: Model, point: Float64Array, stride: number): Float64Array {
  const target = point.slice();
  if (nearest) addMultiple(addMultiple(target, -stride, target, target), stride, nearest, target);
  return cost ? addMultiple(target, -stride, cost, target) : target;
}

/** The origin has no length to measure rounding against, so a point near it is tried as zero too. */
function candidateAt(
  model: Model,
  point: Float64Array,
  multipliers: Float64Array,
  targetSize: number,
): Candidate {
  const at = (point: Float64Array): Candidate => {
    const residuals = residualsAt(model, point, multipliers);
    return { outcome: 'candidate', point, multipliers, residuals };
  };
  const found = at(point);
  if (plainNorm(point) >= 1e-9 * targetSize) return found;
  const origin = at(new Float64Array(point.length));
  return errorOf(origin.residuals) < errorOf(found.residuals) ? origin : found;
}

/** An endless direction near the last motion, if the cost provably falls along it. */
function seekRay(model: Model, monitor: Monitor, motion: Float64Array): Float64Array | undefined {
  const size = plainNorm(motion) || 1;
  const direction = motion.map((entry) => entry / size);
  const found = seekFeasible(recession(model), monitor, direction);
  const proved = found.outcome === 'closest' && provesUnbounded(model, found.point);
  return proved ? found.point : undefined;
}
