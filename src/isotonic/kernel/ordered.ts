// Input that is already in order needs only to be copied. Both loops take four entries a turn,
// because the engine checks each typed array afresh on every turn.

/** From this length on, a call to `set` is quicker than a loop. */
const LONG = 48;
/** Entries copied together, few enough to be still in the cache when they are compared. */
const PAGE = 4096;

/** Copies entries from `from` on for as long as they are in order. Returns where it stopped. */
export function copyOrdered(
  values: Float64Array,
  fit: Float64Array,
  sign: number,
  from: number,
  to: number,
): number {
  let previous = sign * values[from];
  let i = (from + 1) | 0;
  for (const end = to - 3; i < end; i = (i + 4) | 0) {
    const a = sign * values[i];
    const b = sign * values[(i + 1) | 0];
    const c = sign * values[(i + 2) | 0];
    const d = sign * values[(i + 3) | 0];
    if (!(previous >= a && a >= b && b >= c && c >= d)) break;
    previous = d;
  }
  while (i < to && sign * values[i - 1] >= sign * values[i]) i++;
  if (i - from >= LONG) fit.set(values.subarray(from, i), from);
  else for (let j = from; j < i; j++) fit[j] = values[j];
  return i;
}

/**
 * Copies leading entries that are strictly in order, each a run of its own in `starts`. Returns how
 * many; it may stop a few short.
 */
export function copyDistinct(
  values: Float64Array,
  fit: Float64Array,
  sign: number,
  starts: Int32Array,
): number {
  let copied = 0;
  while (values.length - copied >= LONG) {
    const to = Math.min(copied + PAGE, values.length);
    const end = numberDistinct(values, sign, starts, copied, to);
    fit.set(values.subarray(copied, end), copied);
    if (end < to) return end;
    copied = end;
  }
  return copied;
}

function numberDistinct(
  values: Float64Array,
  sign: number,
  starts: Int32Array,
  from: number,
  to: number,
): number {
  let previous = from > 0 ? sign * values[from - 1] : Infinity;
  let i = from | 0;
  for (const end = to - 3; i < end; i = (i + 4) | 0) {
    const second = (i + 1) | 0;
    const third = (i + 2) | 0;
    const fourth = (i + 3) | 0;
    const a = sign * values[i];
    const b = sign * values[second];
    const c = sign * values[third];
    const d = sign * values[fourth];
    if (!(previous > a && a > b && b > c && c > d)) break;
    starts[i] = i;
    starts[second] = second;
    starts[third] = third;
    starts[fourth] = fourth;
    previous = d;
  }
  return i;
}
