import { MesocError, norm } from '../cone';
import { finiteDoubles, lengthOf, type Vector } from '../numeric/checks';
import { refuseOptions } from './keys';
import { type Convergence, Monitor, type SolverOptions } from './progress';

/** The nearest point of a closed convex set. It may overwrite its argument and return that. */
export type SetProjection = (point: Float64Array) => ArrayLike<number>;

export interface DykstraResult extends Convergence {
  status: 'solved' | 'limit';
  reason?: string;
  /** It lies in the last set of the list, whatever the status. */
  point: Float64Array;
  /** `change`: how far the corrections moved in the last cycle, relative to the point. */
  residuals: { change: number };
  projections: number;
}

export const DYKSTRA_DEFAULTS = { tolerance: 1e-10, maxIterations: 100_000 };

/** The nearest point of the intersection of the sets, by the method of Boyle and Dykstra. */
export function dykstra(
  point: Vector,
  projections: readonly SetProjection[],
  options: SolverOptions = {},
): DykstraResult {
  const start = finiteDoubles('point', point);
  requireFunctions(projections);
  const monitor = new Monitor(options, DYKSTRA_DEFAULTS);
  refuseOptions(options, 'weight', 'Only isotonic and fit take weights.');
  return cycle(start, projections, monitor);
}

/**
 * The iterate can stand still for many cycles while the corrections build up, so the stopping rule
 * watches the corrections (Birgin and Raydan, 2005). A slow method also takes small steps, so the
 * rule adds up the steps still to come at the present rate.
 */
export function cycle(
  start: Float64Array,
  projections: readonly SetProjection[],
  monitor: Monitor,
): DykstraResult {
  const point = start.slice();
  const corrections = projections.map(() => new Float64Array(point.length));
  const scratch = new Float64Array(point.length);
  const startSize = size(start);
  let change = Infinity;
  let calmCycles = 0;
  while (calmCycles < 2 && !monitor.exhausted) {
    let moved = 0;
    let reach = 0;
    projections.forEach((projection, k) => {
      const correction = corrections[k];
      for (let i = 0; i < point.length; i++) scratch[i] = correction[i] += point[i];
      reach = Math.max(reach, size(scratch));
      const image = checkedImage(projection(scratch), k, point.length);
      for (let i = 0; i < point.length; i++) {
        const entry = image[i] + 0;
        correction[i] -= entry;
        scratch[i] = entry - point[i];
        point[i] = entry;
      }
      moved = Math.hypot(moved, size(scratch));
    });
    const scale = Math.max(startSize, size(point)) || reach || 1;
    const noise = Number.EPSILON * Math.max(1, reach / scale);
    const fall = change - moved / scale - noise;
    change = moved / scale;
    const toCome = change * Math.max(1, change / Math.max(fall, 0));
    if (change <= Math.min(2 * noise, monitor.tolerance)) calmCycles = 2;
    else calmCycles = toCome <= monitor.tolerance ? calmCycles + 1 : 0;
    monitor.record(change);
  }
  return {
    ...(calmCycles < 2 ? { status: 'limit', reason: monitor.limitReason } : { status: 'solved' }),
    point,
    residuals: { change },
    projections: monitor.iterations * projections.length,
    ...monitor.summary(),
  };
}

function size(vector: Float64Array): number {
  try {
    const length = norm(vector);
    if (length < Infinity) return length;
  } catch (error) {
    if (!(error instanceof MesocError)) throw error;
  }
  throw new MesocError('overflow', 'An iterate is too large for a double.', ['point']);
}

function requireFunctions(projections: readonly SetProjection[]): void {
  if (!Array.isArray(projections) || projections.length === 0) {
    const message = 'projections must be an array of at least one function.';
    throw new MesocError('bad-value', message, ['projections']);
  }
  const k = projections.findIndex((projection) => typeof projection !== 'function');
  if (k < 0) return;
  throw new MesocError('bad-value', `Projection ${k + 1} is not a function.`, ['projections', k]);
}

function checkedImage(image: ArrayLike<number>, k: number, length: number): Float64Array {
  const name = `the result of projection ${k + 1}`;
  try {
    if (lengthOf(name, image) === length) return finiteDoubles(name, image);
  } catch (error) {
    if (!(error instanceof MesocError)) throw error;
    throw new MesocError(error.code, error.message, ['projections', k]);
  }
  const message = `Projection ${k + 1} returned ${image.length} entries for a point of ${length}.`;
  throw new MesocError('bad-length', message, ['projections', k]);
}
