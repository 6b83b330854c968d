import { Dealer, sortedRows } from './sort';

/** Every weight is 1 if there are none. */
export interface Points {
  x: Float64Array;
  y: Float64Array;
  weights?: Float64Array;
}

/** A copy of the points that have weight, by ascending x. */
export function sortedPoints({ x, y, weights }: Points): Points {
  let rows = weights ? [x, y, weights] : [x, y];
  if (weights?.includes(0)) rows = rows.map((column) => column.filter((_, i) => weights[i] > 0));
  const sorted = sortedRows(rows);
  return { x: sorted[0], y: sorted[1], weights: sorted.at(2) };
}

/**
 * Puts each run of equal x in descending order of y, so that a rising least-squares fit pools it.
 * Unlike a mean put in the run's place, this leaves all the rounding to the kernel.
 */
export function sortTies({ x, y, weights }: Points): void {
  const dealer = new Dealer(weights ? [y, weights] : [y]);
  for (let from = 0, to = 1; from < x.length; from = to++) {
    while (to < x.length && x[to] === x[from]) to++;
    if (to - from === 1) continue;
    for (let i = from; i < to; i++) y[i] = -y[i];
    dealer.sort(from, to);
    for (let i = from; i < to; i++) y[i] = -y[i];
  }
}
