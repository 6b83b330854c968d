import type { Monitor } from '../progress';
import { seekFeasible } from './feasibility';
import type { Region } from './model';

/** Up to this many rows, each is tried for whether the conflict needs it. */
const FEW = 24;

/** A proof of infeasibility that uses as few of the rows of `ray` as is cheap to find out. */
export function narrowedProof(region: Region, ray: Float64Array, monitor: Monitor): Float64Array {
  const narrowTo = (kept: number[]): boolean => {
    if (monitor.exhausted) return false;
    const [lengths, lower, upper] = [region.lengths, region.lower, region.upper].map((all) =>
      Float64Array.from(kept, (i) => all[i]),
    );
    const rows = kept.map((i) => region.rows[i]);
    const found = seekFeasible({ cone: region.cone, rows, lengths, lower, upper }, monitor);
    if (found.outcome !== 'infeasible') return false;
    ray = new Float64Array(ray.length);
    kept.forEach((i, k) => (ray[i] = found.ray[k]));
    return true;
  };
  const heaviestFirst = (): number[] =>
    conflictOf(ray).sort((a, b) => Math.abs(ray[b]) - Math.abs(ray[a]));

  const all = heaviestFirst();
  for (let count = 2; count < all.length && !narrowTo(all.slice(0, count));) count *= 2;
  const suspects = heaviestFirst();
  if (suspects.length > FEW) return ray;
  for (const suspect of suspects.reverse()) {
    if (ray[suspect] !== 0) narrowTo(conflictOf(ray).filter((i) => i !== suspect));
  }
  return ray;
}

/** The rows that a proof of infeasibility uses. */
export const conflictOf = (ray: Float64Array): number[] =>
  Array.from(ray.keys()).filter((i) => ray[i] !== 0);
