import { norm } from '../../cone';
import { joined } from '../../numeric/float';
import { apply, exchange, triangularise } from '../../numeric/qr';
import type { System } from './system';

export interface Narrowed extends System {
  /** Takes coefficients of the narrowed system to those of the given one, keeping their norm. */
  widen: (beta: Float64Array) => Float64Array;
  /** The transpose of `widen`, which takes a gradient the other way. */
  narrow: (gradient: Float64Array) => Float64Array;
}

/**
 * Replaces the columns from `from` on, if they outnumber the rows, by an orthonormal basis of their
 * row space. A component outside that space adds to the norm and nothing to the fit.
 */
export function toRowSpace(system: System, from: number): Narrowed {
  const { rows, scales } = system;
  const columns = scales.length;
  if (columns - from <= rows.length)
    return { ...system, widen: (beta) => beta, narrow: (gradient) => gradient };

  const storage = new Float64Array((columns - from) * rows.length);
  const transposed = Array.from({ length: columns - from }, (_, j) => {
    const column = storage.subarray(j * rows.length, (j + 1) * rows.length);
    for (let i = 0; i < rows.length; i++) column[i] = rows[i][from + j];
    return column;
  });
  const equal = new Float64Array(rows.length).fill(1);
  const { order, rank, reflections } = triangularise(transposed, equal, 0);

  // New column k is mixed from the columns not yet used up, and inherits their rounding errors.
  const mixed = scales.slice(from);
  for (const { top, swapped } of reflections) exchange(mixed, top, swapped);
  const inherited = Float64Array.from(reflections, ({ top }) => norm(mixed.subarray(top)));
  const narrowed = Array.from(order, (i, place) => {
    const row = new Float64Array(from + rank + 1);
    row.set(rows[i].subarray(0, from));
    for (let k = 0; k < rank; k++) row[from + k] = transposed[k][place];
    row[from + rank] = rows[i][columns];
    return row;
  });
  const widen = (beta: Float64Array): Float64Array => {
    const wide = new Float64Array(columns);
    wide.set(beta);
    for (const reflection of reflections.toReversed()) apply(reflection, wide.subarray(from), true);
    return wide;
  };
  const narrow = (gradient: Float64Array): Float64Array => {
    const wide = gradient.slice();
    for (const reflection of reflections) apply(reflection, wide.subarray(from), false);
    return wide.subarray(0, from + rank);
  };
  return { rows: narrowed, scales: joined(scales.subarray(0, from), inherited), widen, narrow };
}
