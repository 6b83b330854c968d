import { gather, indices, sortRange, sortWithOrder } from './sort';

/** Every weight is 1 if there are none. */
export interface Points {
  x: Float64Array;
  y: Float64Array;
  weights?: Float64Array;
}

/** A copy of the points that have weight, by ascending x. */
export function sortedPoints({ x, y, weights }: Points): Points {
  const { sorted, order } = sortWithOrder(x);
  if (!weights) return { x: sorted, y: gather(y, order) };
  let kept = 0;
  const masses = gather(weights, order);
  for (let i = 0; i < order.length; i++) {
    if (masses[i] === 0) continue;
    sorted[kept] = sorted[i];
    masses[kept] = masses[i];
    order[kept++] = order[i];
  }
  return {
    x: sorted.subarray(0, kept),
    y: gather(y, order.subarray(0, kept)),
    weights: masses.subarray(0, kept),
  };
}

/**
 * Puts each run of equal x in descending order of y, so that a rising least-squares fit pools it.
 * Unlike a mean put in the run's place, this leaves all the rounding to the kernel.
 */
export function sortTies({ x, y, weights }: Points): void {
  let order: Int32Array | undefined;
  for (let from = 0, to = 1; from < x.length; from = to++) {
    while (to < x.length && x[to] === x[from]) to++;
    if (to - from === 1) continue;
    for (let i = from; i < to; i++) y[i] = -y[i];
    sortRange(y, (order ??= indices(x.length)), from, to);
    for (let i = from; i < to; i++) y[i] = -y[i];
  }
  if (order) weights?.set(gather(weights, order));
}
