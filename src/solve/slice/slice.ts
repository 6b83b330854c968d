import { distance, inDualCone, MesocError, norm } from '../../cone';
import { doubles, requireOptions, type Vector } from '../../numeric/checks';
import { cycle, DYKSTRA_DEFAULTS } from '../dykstra';
import { refuseOptions } from '../keys';
import { snapToCone } from '../point';
import { type Convergence, Monitor, type SolverOptions } from '../progress';
import { timesTwoTo } from '../scale';
import { checkHyperplane, type Hyperplane } from './check';
import { projectOntoFace } from './face';
import { gapAt, scaledSlice, type Slice } from './problem';
import { findRoot } from './root';

export interface SliceOptions extends SolverOptions {
  method?: 'direct' | 'dykstra';
}

export interface SliceResult extends Convergence {
  status: 'solved' | 'infeasible' | 'limit';
  /** Why the status is not 'solved'. */
  reason?: string;
  /** (x, u) is in the cone even at a limit. Null when infeasible. */
  x: Float64Array | null;
  u: Float64Array | null;
  distance: number | null;
  /** Relative to the size of the problem: `hyperplane`, with `rounding` or Dykstra's `change`. */
  residuals: Record<string, number>;
  /** How many times the method projected onto the cone. */
  projections: number;
}

/** What a method found, in the units of the scaled problem. */
interface Answer {
  point: Float64Array;
  residuals?: Record<string, number>;
  /** Present unless the method converged. */
  reason?: string;
}

const DEFAULTS = { direct: { tolerance: 1e-14, maxIterations: 500 }, dykstra: DYKSTRA_DEFAULTS };

/** An answer that rounding alone may have moved by more than this share is not called solved. */
const MAX_ROUNDING = 1e-6;

const STALLED = "Dykstra's method stalled short of the answer: use the direct method.";
const LOSSY = 'The entries of the normal differ too much in size for double precision.';

/** The point of the cone that lies on the hyperplane and is nearest to (z, w). */
export function projectOntoSlice(
  z: Vector,
  w: Vector,
  hyperplane: Hyperplane,
  options: SliceOptions = {},
): SliceResult {
  checkHyperplane(z, w, hyperplane);
  requireOptions(options, { method: 'direct' });
  refuseOptions(options, 'dual extended cone', 'For another cone, call solve.');
  refuseOptions(options, 'weight', 'Only isotonic and fit take weights.');
  const { method = 'direct' } = options;
  if (method !== 'direct' && method !== 'dykstra') {
    throw new MesocError('bad-value', "method must be 'direct' or 'dykstra'.", ['method']);
  }
  const monitor = new Monitor(options, DEFAULTS[method]);
  const side = sideOfCone(hyperplane);
  if (side * hyperplane.offset < 0) return infeasible(side, hyperplane.offset, monitor);

  const slice = scaledSlice(z, w, hyperplane);
  const answer =
    onFace(slice, side, monitor) ?? (method === 'direct' ? byRoot : byDykstra)(slice, monitor);
  const length = timesTwoTo(distance(answer.point, slice.point), slice.exponent);
  const { x, u } = snapToCone(answer.point, slice.p, slice.exponent);
  if (length === Infinity) {
    throw new MesocError('overflow', 'The distance is too large for a double.', ['distance']);
  }
  const reason = slice.lossy ? LOSSY : answer.reason;
  return {
    ...(reason ? { status: 'limit', reason } : { status: 'solved' }),
    x,
    u,
    distance: length,
    residuals: { hyperplane: offPlane(slice, answer.point), ...answer.residuals },
    projections: monitor.iterations,
    ...monitor.summary(),
  };
}

/** 1 if ⟨normal, ·⟩ is nowhere negative on the cone, −1 if it is nowhere positive, otherwise 0. */
function sideOfCone({ z, w }: Hyperplane): number {
  if (inDualCone(z, w)) return 1;
  const opposite = doubles('z', z).map((entry) => -entry);
  return inDualCone(opposite, w) ? -1 : 0;
}

function infeasible(side: number, offset: number, monitor: Monitor): SliceResult {
  const [member, relation] = side > 0 ? ['normal', '≥'] : ['opposite of the normal', '≤'];
  return {
    status: 'infeasible',
    reason: `The hyperplane misses the cone. The ${member} lies in the dual cone, so ⟨normal, ·⟩ ${relation} 0 on the whole cone, but the offset is ${offset}.`,
    x: null,
    u: null,
    distance: null,
    residuals: {},
    projections: 0,
    ...monitor.summary(),
  };
}

/** Where the hyperplane only touches the cone, g may have no root, and Dykstra's method crawls. */
function onFace(slice: Slice, side: number, monitor: Monitor): Answer | undefined {
  if (side === 0 || Math.abs(slice.offset) > Number.EPSILON) return undefined;
  const inward = slice.normal.map((entry) => side * entry);
  const point = projectOntoFace(slice.point, inward, slice.p);
  if (Math.abs(slice.offset) > Number.EPSILON * gapAt(slice, point).terms) return undefined;
  monitor.record(offPlane(slice, point));
  return { point };
}

function byRoot(slice: Slice, monitor: Monitor): Answer {
  const { point, mu, outcome } = findRoot(slice, monitor);
  // Adding μ·normal rounds away digits of the point, which matters unless they are clipped anyway.
  let push = 0;
  for (let i = 0; i < point.length; i++) {
    if (point[i] !== 0) push = Math.max(push, Math.abs(mu * slice.normal[i]));
  }
  const rounding = push && (Number.EPSILON * push) / sizeOf(slice, point);
  const answer = { point, residuals: { rounding } };
  if (outcome === 'exhausted') return { ...answer, reason: monitor.limitReason };
  if (outcome === 'found' && rounding <= Math.max(MAX_ROUNDING, monitor.tolerance)) return answer;
  const reason = 'The hyperplane meets the cone at too small an angle for double precision.';
  return { ...answer, reason };
}

function byDykstra(slice: Slice, monitor: Monitor): Answer {
  const { cone, normal } = slice;
  const squaredLength = norm(normal) ** 2;
  const onPlane = (point: Float64Array): Float64Array => {
    const excess = gapAt(slice, point).gap / squaredLength;
    for (let i = 0; i < point.length; i++) point[i] -= excess * normal[i];
    return point;
  };
  const answer = cycle(slice.point, [onPlane, (point) => cone.project(point, point)], monitor);
  if (answer.reason) return answer;

  // At a very small angle the steps vanish in rounding, far from the answer. The root exposes that.
  const root = byRoot(slice, new Monitor({}, DEFAULTS.direct));
  const allowed = Math.max(MAX_ROUNDING, 100 * monitor.tolerance) * sizeOf(slice, root.point);
  if (root.reason) return { ...answer, reason: root.reason };
  return distance(answer.point, root.point) <= allowed ? answer : { ...answer, reason: STALLED };
}

function sizeOf({ point, normal, offset }: Slice, answer: Float64Array): number {
  return Math.max(norm(point), norm(answer), Math.abs(offset) / norm(normal));
}

function offPlane(slice: Slice, answer: Float64Array): number {
  const gap = Math.abs(gapAt(slice, answer).gap);
  return gap && gap / norm(slice.normal) / sizeOf(slice, answer);
}
