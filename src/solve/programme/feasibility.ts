import { plainDistance, plainNorm } from '../../numeric/vector';
import type { Monitor } from '../progress';
import type { Region } from './model';
import { ACCURACY, NearestPoints } from './nearest';
import { infeasibility, provesInfeasible } from './proofs';

/** Weights for the rows which prove that no point of the cone meets them all. */
export interface Infeasible {
  outcome: 'infeasible';
  /** Of the cone, and about as near to the rows as one can come. */
  point: Float64Array;
  ray: Float64Array;
}

/** The point of the cone that came nearest to meeting the rows. */
export interface Closest {
  outcome: 'closest';
  point: Float64Array;
}

const MAX_ROUNDS = 24;

/**
 * Minimises the squared amounts by which the rows are missed, in proximal steps from `point`. Unlike
 * a nearest point, each step has an answer. If amounts remain, they are the proof that they must.
 */
export function seekFeasible(
  region: Region,
  monitor: Monitor,
  point: Float64Array = new Float64Array(region.cone.size),
): Closest | Infeasible {
  const points = new NearestPoints(region, monitor);
  const patience = 50 + region.rows.length;
  let start: Float64Array = new Float64Array(region.rows.length);
  let softness = 1e-2;
  let best = { point, error: Infinity };
  const first = plainNorm(point);
  for (let round = 0; round < MAX_ROUNDS && !monitor.exhausted; round++) {
    const target = point;
    const slack = (next: Float64Array): number =>
      1e-3 * Math.sqrt(softness) * plainDistance(next, target);
    const found = points.find({ target, start, slack, softness, patience });
    point = found.point;
    const ray = provesInfeasible(region, found.multipliers);
    if (ray) return { outcome: 'infeasible', point, ray };
    const error = infeasibility(region, point);
    if (error < best.error) best = { point, error };
    // A direction that shrinks to nothing was not near an endless one.
    if (error <= 10 * ACCURACY || plainNorm(point) < 1e-6 * first) break;
    const factor = softness > 1e-14 && found.outcome !== 'slow' ? 30 : 1;
    softness /= factor;
    // Where the rows conflict, the multipliers grow as the softness falls. Elsewhere they fade.
    const conflict = plainNorm(found.multipliers) > plainDistance(point, target);
    start = found.multipliers.map((value) => (conflict ? value * factor : value));
  }
  return { outcome: 'closest', point: best.point };
}
