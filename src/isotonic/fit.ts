// What the kernel leaves out: faults, sums beyond the range of doubles, zero weights and bounds.

import { requireFinite } from '../numeric/checks';
import { MesocError } from '../numeric/errors';
import { ExactFit } from '../numeric/exact';
import { fillLong, listRuns, pava, reaching, type Task } from './kernel/pava';

export interface Fitting extends Task {
  readonly starts: Int32Array;
  readonly min: number;
  readonly max: number;
}

/** Weights between this and its reciprocal neither underflow with a value above `TINY` nor overflow. */
const LIGHTEST = 2 ** -480;
const TINY = 2 ** -500;

/** Writes the fit and where its runs of equal levels start, followed by n. Returns how many runs. */
export function fitMonotone(fitting: Fitting): number {
  const { values, weights, fit, starts } = fitting;
  const outcome = !weights || areOrdinary(weights) ? pava(fitting) : null;
  let runs = outcome?.runs ?? 0;
  if (!outcome || (weights && mayHaveUnderflowed(fitting))) {
    requireFinite('values', values);
    if (weights) requireUsable(weights);
    if (weights?.includes(0)) fitAroundWeightless(fitting, weights);
    else fitExactly(fitting);
    runs = listRuns(fit, starts);
  }
  if (clip(fitting)) runs = joinEqualRuns(fit, starts, runs);
  starts[runs] = fit.length;
  return runs;
}

function areOrdinary(weights: Float64Array): boolean {
  const least = +LIGHTEST;
  let total = 0;
  let i = 0;
  for (const stop = (weights.length - 3) | 0; i < stop; i = (i + 4) | 0) {
    const a = weights[i];
    const b = weights[(i + 1) | 0];
    const c = weights[(i + 2) | 0];
    const d = weights[(i + 3) | 0];
    if (!(a > least && b > least && c > least && d > least)) return false;
    total += a + b + (c + d);
  }
  while (i < weights.length && weights[i] > least) total += weights[i++];
  return i === weights.length && total < 1 / least;
}

/** What a product loses to underflow matters only in a block whose level is tiny too. */
function mayHaveUnderflowed({ values, sign, fit }: Task): boolean {
  const end = reaching(fit, sign, sign * TINY, fit.length);
  for (let i = reaching(fit, sign, -sign * TINY, end); i < end; i++) {
    if (values[i] !== 0 && Math.abs(values[i]) < 2 * TINY) return true;
  }
  return false;
}

export function requireUsable(weights: Float64Array): void {
  requireFinite('weights', weights);
  const negative = weights.findIndex((weight) => weight < 0);
  if (negative >= 0) {
    const message = `Entry ${negative + 1} of weights is ${weights[negative]}, but a weight cannot be negative.`;
    throw new MesocError('bad-value', message, ['weights', negative]);
  }
  if (weights.every((weight) => weight === 0)) {
    throw new MesocError('bad-value', 'At least one weight must be positive.', ['weights']);
  }
}

function fitExactly({ values, weights, sign, fit }: Task): void {
  const exact = new ExactFit(sign);
  values.forEach((value, i) => exact.add(i, value, weights?.[i]));
  exact.write(fit);
}

/** Fits each run of zero weights between its neighbours: the limit as its weights tend to zero. */
function fitAroundWeightless({ values, sign, fit, starts }: Fitting, weights: Float64Array): void {
  const n = values.length;
  const fitPart = (
    part: Float64Array,
    masses: Float64Array | null,
    into: Float64Array,
    min: number,
    max: number,
  ): number => fitMonotone({ values: part, weights: masses, sign, fit: into, starts, min, max });

  const [kept, masses] = [new Float64Array(n), new Float64Array(n)];
  let count = 0;
  for (let i = 0; i < n; i++) {
    kept[count] = values[i];
    masses[count] = weights[i];
    count += +(weights[i] > 0);
  }
  // These levels lie at the end of the fit, and each is read before its place is written.
  let next = n - count;
  fitPart(
    kept.subarray(0, count),
    masses.subarray(0, count),
    fit.subarray(next),
    -Infinity,
    Infinity,
  );

  for (let i = 0; i < n;) {
    while (i < n && weights[i] > 0) fit[i++] = fit[next++];
    const start = i;
    while (i < n && weights[i] === 0) i++;
    const before = start > 0 ? fit[start - 1] : -sign * Infinity;
    const after = next < n ? fit[next] : sign * Infinity;
    const min = Math.min(before, after);
    const max = Math.max(before, after);
    if (i - start > 1 && min < max)
      fitPart(values.subarray(start, i), null, fit.subarray(start, i), min, max);
    else for (let j = start; j < i; j++) fit[j] = Math.max(min, Math.min(max, values[j])) + 0;
  }
}

/** Holds the fit between the bounds. Returns whether it passed one. */
function clip({ sign, fit, min, max }: Fitting): boolean {
  const n = fit.length;
  const first = sign > 0 ? min : max;
  const last = sign > 0 ? max : min;
  const early = n > 0 && sign * fit[0] < sign * first;
  const late = n > 0 && sign * fit[n - 1] > sign * last;
  if (early) fillLong(fit, first + 0, 0, reaching(fit, sign, first, n));
  if (late) fillLong(fit, last + 0, reaching(fit, sign, last, n), n);
  return early || late;
}

function joinEqualRuns(fit: Float64Array, starts: Int32Array, runs: number): number {
  let kept = 1;
  for (let k = 1; k < runs; k++)
    if (fit[starts[k]] !== fit[starts[k] - 1]) starts[kept++] = starts[k];
  return kept;
}
