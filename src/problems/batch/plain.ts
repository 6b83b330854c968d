// The usual batch is a long run of sound points of one size, which `projectMany` takes at once.
import { certify, projectMany, type Projections } from '../../cone';
import { MesocError } from '../../numeric/errors';
import { distanceOf, type PointOutput } from '../point/output';
import type { Options } from '../settings';
import type { Single } from '../target';

/** Enough numbers to hide the cost of a call, and few enough to stay in the cache. */
const RUN = 4096;

/** Where a point's numbers lie, if it is nothing but z and then w. */
function layoutOf({ kind, input }: Single): { first: number; p: number; q: number } | undefined {
  if (kind !== 'point' || input.form !== 'json') return undefined;
  const { children, fault } = input.node;
  if (fault || children.length !== 2) return undefined;
  const [z, w] = children;
  const named = z.key === undefined || (z.key === 'z' && w.key === 'w');
  if (!named || z.kind !== 'vector' || w.kind !== 'vector') return undefined;
  return { first: z.first, p: z.count, q: w.count };
}

/** The outputs of the plain points from `start` on, as `pointOutput` gives them. There may be none. */
export function plainOutputs(
  items: readonly Single[],
  start: number,
  { dual, cone = 'mesoc' }: Options,
): PointOutput[] {
  const { input } = items[start];
  const layout = !dual && cone === 'mesoc' && layoutOf(items[start]);
  if (!layout || input.form !== 'json') return [];
  const { first, p, q } = layout;
  let rows = 0;
  for (; (rows + 1) * (p + q) <= RUN && start + rows < items.length; rows++) {
    const next = layoutOf(items[start + rows]);
    if (next?.first !== first + rows * (p + q) || next.p !== p || next.q !== q) break;
  }
  const values = input.tree.numbers.subarray(first, first + rows * (p + q));
  let all: Projections;
  try {
    all = projectMany(values, { p, q });
  } catch (error) {
    if (!(error instanceof MesocError)) throw error;
    // The points before the bad one are still plain, and the bad one gets its place when it is read.
    const sound = typeof error.path[1] === 'number' ? error.path[1] : 0;
    return sound > 0 ? plainOutputs(items.slice(start, start + sound), 0, {}) : [];
  }
  return Array.from({ length: rows }, (_, row) => {
    const of = (flat: Float64Array, size: number): Float64Array =>
      flat.subarray(row * size, (row + 1) * size);
    const at = row * (p + q);
    const [z, w] = [values.subarray(at, at + p), values.subarray(at + p, at + p + q)];
    const parts = { x: of(all.x, p), u: of(all.u, q), y: of(all.y, p), v: of(all.v, q) };
    const { x, u, y, v } = parts;
    const which = all.cases[row] as 1 | 2 | 3;
    const lambda = which === 3 ? all.lambdas[row] : null;
    const certificate = certify(z, w, parts);
    return { case: which, lambda, x, u, y, v, distance: distanceOf(parts), certificate };
  });
}
