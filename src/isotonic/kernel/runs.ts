// What is left to do once a fit is monotone: non-increasing if `sign` is 1, the reverse if −1.
// Being sorted, it can be searched and skipped through.

/** Entries skipped at once if the first and the last are equal, and more once a run is that long. */
const STRIDE = 64;
const LEAP = 1024;

/** Holds the fit between the bounds, and turns −0 into 0. Returns whether a bound was passed. */
export function bound(fit: Float64Array, sign: number, min: number, max: number): boolean {
  const n = fit.length;
  const first = sign > 0 ? max : min;
  const last = sign > 0 ? min : max;
  const early = n > 0 && sign * fit[0] > sign * first;
  const late = n > 0 && sign * fit[n - 1] < sign * last;
  if (early) fit.fill(first, 0, reaching(fit, sign, first, n));
  if (late) fit.fill(last, reaching(fit, sign, last, n));
  const zeros = reaching(fit, sign, 0, n);
  if (zeros < n && fit[zeros] === 0) {
    fit.fill(0, zeros, reaching(fit, sign, -sign * Number.MIN_VALUE, n));
  }
  return early || late;
}

/**
 * Writes where each run of equal entries starts, followed by n, and counts the runs. The first
 * `known` entries start runs that are in `starts` already.
 */
export function findRuns(fit: Float64Array, sign: number, starts: Int32Array, known = 0): number {
  const n = fit.length;
  let count = Math.min(Math.max(known, 1), n) | 0;
  let i = count;
  starts[0] = 0;
  while (i < n - STRIDE) {
    let previous = sign * fit[i - 1];
    const end = i + STRIDE;
    if (sign * fit[end - 1] === previous) {
      i = end;
      while (i + LEAP <= n && sign * fit[i + LEAP - 1] === previous) i += LEAP;
    }
    for (; i < end; i = (i + 4) | 0) {
      const d = sign * fit[(i + 3) | 0];
      if (d >= previous) continue;
      const a = sign * fit[i];
      const b = sign * fit[(i + 1) | 0];
      const c = sign * fit[(i + 2) | 0];
      // Every index is written, but kept only if it counts: there is no branch to mispredict.
      starts[count] = i;
      count = (count + +(a < previous)) | 0;
      starts[count] = (i + 1) | 0;
      count = (count + +(b < a)) | 0;
      starts[count] = (i + 2) | 0;
      count = (count + +(c < b)) | 0;
      starts[count] = (i + 3) | 0;
      count = (count + +(d < c)) | 0;
      previous = d;
    }
  }
  for (; i < n; i++) if (fit[i] !== fit[i - 1]) starts[count++] = i;
  starts[count] = n;
  return count;
}

/** The first index below `end` at which the fit has reached or passed `level`, or else `end`. */
export function reaching(fit: Float64Array, sign: number, level: number, end: number): number {
  let low = 0;
  while (low < end) {
    const middle = (low + end) >>> 1;
    if (sign * fit[middle] > sign * level) low = middle + 1;
    else end = middle;
  }
  return low;
}
