/**
 * The indices to draw of a series too long for its pixels: in each of so many columns its least
 * and its greatest entry, in their own order, so that no spike disappears.
 */
export function minMax(
  values: ArrayLike<number>,
  from: number,
  to: number,
  columns: number,
): number[] {
  if (to - from <= 2 * columns) return Array.from({ length: to - from }, (_, i) => from + i);
  const kept = [from];
  for (let column = 1, start = from; column <= columns; column++) {
    const end = from + Math.round(((to - from) * column) / columns);
    let least = start;
    let most = start;
    let low = Infinity;
    let high = -Infinity;
    for (let i = start; i < end; i++) {
      const value = values[i];
      if (value < low) low = values[(least = i)];
      if (value > high) high = values[(most = i)];
    }
    kept.push(Math.min(least, most), Math.max(least, most));
    start = end;
  }
  kept.push(to - 1);
  return kept;
}
