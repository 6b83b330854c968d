// Orthogonal operations on rows. Each disturbs a column only in proportion to that column's own
// size, which is why badly scaled columns cost no accuracy.

import { norm } from './norm';

/** A column with less than this share of its scale outside the span of others depends on them. */
export const RANK_TOLERANCE = 1e-14;

/** Exchange entries `top` and `swapped`, then apply I − factor·vvᵀ to the entries from `top` on. */
export interface Reflection {
  top: number;
  swapped: number;
  v: Float64Array;
  factor: number;
}

/**
 * Reflects the rows from `top` on, in their entries from `from` on, so that `column` (which has one
 * entry for each of these rows, is not zero, and is used up) is left in row `top` alone.
 */
export function reflect(
  rows: Float64Array[],
  top: number,
  column: Float64Array,
  from: number,
): Reflection {
  // Leading with the largest entry keeps a heavy row from swamping the light ones.
  let lead = 0;
  for (let i = 1; i < column.length; i++) {
    if (Math.abs(column[i]) > Math.abs(column[lead])) lead = i;
  }
  const head = column[lead];
  const diagonal = -Math.sign(head) * norm(column);
  [rows[top], rows[top + lead]] = [rows[top + lead], rows[top]];
  const v = column;
  v[lead] = v[0];
  for (let i = 1; i < v.length; i++) v[i] /= head - diagonal;
  v[0] = 1;
  const factor = (diagonal - head) / diagonal;

  const moved: number[] = [];
  for (let i = 0; i < v.length; i++) if (v[i] !== 0) moved.push(i);
  const along = new Float64Array(rows[top].length);
  const fours = moved.length & ~3;
  const row = (k: number): Float64Array => rows[top + moved[k]];
  // Four rows at a time, which halves the traffic to memory.
  for (let k = 0; k < fours; k += 4) {
    const a = row(k),
      b = row(k + 1),
      c = row(k + 2),
      d = row(k + 3);
    const va = v[moved[k]],
      vb = v[moved[k + 1]],
      vc = v[moved[k + 2]],
      vd = v[moved[k + 3]];
    for (let j = from; j < along.length; j++)
      along[j] += va * a[j] + vb * b[j] + (vc * c[j] + vd * d[j]);
  }
  for (let k = fours; k < moved.length; k++) addMultiple(along, v[moved[k]], row(k), from);
  for (let j = from; j < along.length; j++) along[j] *= factor;
  for (let k = 0; k < fours; k += 4) {
    const a = row(k),
      b = row(k + 1),
      c = row(k + 2),
      d = row(k + 3);
    const va = v[moved[k]],
      vb = v[moved[k + 1]],
      vc = v[moved[k + 2]],
      vd = v[moved[k + 3]];
    for (let j = from; j < along.length; j++) {
      const entry = along[j];
      a[j] -= va * entry;
      b[j] -= vb * entry;
      c[j] -= vc * entry;
      d[j] -= vd * entry;
    }
  }
  for (let k = fours; k < moved.length; k++) addMultiple(row(k), -v[moved[k]], along, from);
  return { top, swapped: top + lead, v, factor };
}

/** Applies a reflection to a vector, or its inverse. */
export function apply(
  { top, swapped, v, factor }: Reflection,
  vector: Float64Array,
  inverse: boolean,
): void {
  if (!inverse) exchange(vector, top, swapped);
  const part = vector.subarray(top);
  let along = 0;
  for (let i = 0; i < v.length; i++) along += v[i] * part[i];
  addMultiple(part, -factor * along, v, 0);
  if (inverse) exchange(vector, top, swapped);
}

/** The Givens rotation of two rows, from entry `from` on, that would take (a, b) to (·, 0). */
export function rotate(
  upper: Float64Array,
  lower: Float64Array,
  a: number,
  b: number,
  from: number,
): void {
  if (b === 0) return;
  const squares = a * a + b * b;
  const length = squares > 1e-290 ? Math.sqrt(squares) : Math.hypot(a, b);
  const cos = a / length;
  const sin = b / length;
  for (let j = from; j < upper.length; j++) {
    const above = upper[j];
    const below = lower[j];
    upper[j] = cos * above + sin * below;
    lower[j] = cos * below - sin * above;
  }
}

/**
 * QR with column pivoting, in place, of the columns that have a scale; later columns are carried
 * along. Column k of the result was column order[k]. Rows from `rank` on end up zero in all of them.
 */
export function triangularise(
  rows: Float64Array[],
  scales: Float64Array,
  tolerance = RANK_TOLERANCE,
): { order: Int32Array; rank: number; reflections: Reflection[] } {
  const order = Int32Array.from(scales, (_, j) => j);
  const units = scales.map((scale) => (scale > 1e-300 ? 1 / scale : 0));
  const reflections: Reflection[] = [];
  const squares = new Float64Array(scales.length);
  /** Subtraction has left too few digits of a square that falls to this. */
  const stale = new Float64Array(scales.length);
  let rank = 0;
  for (; rank < Math.min(rows.length, scales.length); rank++) {
    if (squares.some((square, j) => j >= rank && units[j] > 0 && square <= stale[j])) {
      squares.fill(0);
      for (let i = rank; i < rows.length; i++) addSquares(squares, 1, rows[i], units, rank);
      squares.forEach((square, j) => (stale[j] = Math.max(1e-6 * square, tolerance ** 2)));
    }
    let pivot = rank;
    for (let j = rank; j < scales.length; j++) {
      if (squares[j] > squares[pivot]) pivot = j;
      if (units[j] === 0 || squares[j] > tolerance ** 2) continue;
      // What is left of this column is rounding, and must not pass for part of a smaller column.
      for (let i = rank; i < rows.length; i++) rows[i][j] = 0;
      units[j] = squares[j] = 0;
    }
    if (units[pivot] === 0) break;
    for (const row of rows) exchange(row, rank, pivot);
    for (const vector of [units, squares, stale]) exchange(vector, rank, pivot);
    [order[rank], order[pivot]] = [order[pivot], order[rank]];
    const column = new Float64Array(rows.length - rank);
    for (let i = rank; i < rows.length; i++) column[i - rank] = rows[i][rank];
    reflections.push(reflect(rows, rank, column, rank));
    for (let i = rank + 1; i < rows.length; i++) rows[i][rank] = 0;
    addSquares(squares, -1, rows[rank], units, rank + 1);
  }
  return { order, rank, reflections };
}

/** Solves the leading `size` × `size` triangle for the right-hand side in column `column`. */
export function backSubstitute(rows: Float64Array[], size: number, column: number): Float64Array {
  return solveTriangle(
    rows,
    new Float64Array(size).map((_, i) => rows[i][column]),
  );
}

/**
 * Solves RᵀR·solution = side in place, for the leading triangle R of that size. An equation that the
 * earlier ones already meet to within its `noise` is left at that, so that R cannot amplify the noise.
 */
export function solveNormal(
  rows: Float64Array[],
  side: Float64Array,
  noise?: Float64Array,
): Float64Array {
  for (let i = 0; i < side.length; i++) {
    side[i] = noise && Math.abs(side[i]) <= noise[i] ? 0 : side[i] / rows[i][i];
    addMultiple(side, -side[i], rows[i], i + 1);
  }
  return solveTriangle(rows, side);
}

function solveTriangle(rows: Float64Array[], side: Float64Array): Float64Array {
  for (let i = side.length - 1; i >= 0; i--) {
    side[i] = (side[i] - productOf(rows[i], side, i + 1)) / rows[i][i];
  }
  return side;
}

/** ⟨row, vector⟩, from entry `from` to the end of `vector`. */
export function productOf(row: Float64Array, vector: Float64Array, from = 0): number {
  let sum = 0;
  let j = from;
  for (; j < vector.length - 3; j = (j + 4) | 0) {
    const first = row[j] * vector[j] + row[(j + 1) | 0] * vector[(j + 1) | 0];
    sum +=
      first + (row[(j + 2) | 0] * vector[(j + 2) | 0] + row[(j + 3) | 0] * vector[(j + 3) | 0]);
  }
  for (; j < vector.length; j++) sum += row[j] * vector[j];
  return sum;
}

/** target += factor·source, from entry `from` to the end of `target`. */
export function addMultiple(
  target: Float64Array,
  factor: number,
  source: Float64Array,
  from: number,
): void {
  for (let j = from; j < target.length; j++) target[j] += factor * source[j];
}

export function exchange(vector: Float64Array, i: number, j: number): void {
  const held = vector[i];
  vector[i] = vector[j];
  vector[j] = held;
}

function addSquares(
  sums: Float64Array,
  sign: number,
  row: Float64Array,
  units: Float64Array,
  from: number,
): void {
  for (let j = from; j < sums.length; j++) {
    const entry = row[j] * units[j];
    sums[j] += sign * entry * entry;
  }
}
