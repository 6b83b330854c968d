import type { System } from './system';
import type { WeightedRows } from './weighted';

/** How many rows are folded into the triangle at once. `fold` is written out for this number. */
const PANEL = 8;

/**
 * A system with the same minimisers and no more rows than columns: R of the QR factorisation if A
 * is tall. The normal equations would take half the work, but square the condition number.
 */
export function compress(source: WeightedRows): System {
  const { count, columns, scales } = source;
  if (count < columns) return { rows: Array.from(source, (row) => row.slice()), scales };
  return withRidge({ rows: source, scales }, new Float64Array(columns));
}

/** The triangle of a system to which each coefficient, times its `ridge`, is added as an error. */
export function withRidge(
  { rows, scales }: { rows: Iterable<Float64Array>; scales: Float64Array },
  ridge: Float64Array,
): System {
  const columns = scales.length;
  const triangle = Array.from(ridge, (entry, j) =>
    new Float64Array(columns + 1).fill(entry, j, j + 1),
  );
  // By columns, so that the entries which one reflection combines lie side by side.
  const panel = new Float64Array(PANEL * (columns + 1));
  let place = 0;
  const foldPanel = (): void => {
    for (let j = 0; j < columns; j++) fold(triangle[j], panel, j);
    panel.fill(0);
    place = 0;
  };
  for (const row of rows) {
    for (let j = 0; j <= columns; j++) panel[PANEL * j + place] = row[j];
    if (++place === PANEL) foldPanel();
  }
  foldPanel();
  return { rows: triangle, scales };
}

/** The Householder reflection that moves column j of the panel into the diagonal entry of `row`. */
function fold(row: Float64Array, panel: Float64Array, j: number): void {
  const at = PANEL * j;
  let squares = 0;
  for (let i = at; i < at + PANEL; i++) squares += panel[i] * panel[i];
  // Squares that have lost digits to underflow would give a reflection that is not orthogonal.
  if (squares < 1e-290) return;
  const head = row[j];
  const diagonal = (head > 0 ? -1 : 1) * Math.sqrt(head * head + squares);
  const factor = (diagonal - head) / diagonal;
  const unit = 1 / (head - diagonal);
  row[j] = diagonal;
  const v0 = panel[at] * unit;
  const v1 = panel[at + 1] * unit;
  const v2 = panel[at + 2] * unit;
  const v3 = panel[at + 3] * unit;
  const v4 = panel[at + 4] * unit;
  const v5 = panel[at + 5] * unit;
  const v6 = panel[at + 6] * unit;
  const v7 = panel[at + 7] * unit;
  for (let k = j + 1, i = at + PANEL; k < row.length; k++, i += PANEL) {
    const a0 = panel[i];
    const a1 = panel[i + 1];
    const a2 = panel[i + 2];
    const a3 = panel[i + 3];
    const a4 = panel[i + 4];
    const a5 = panel[i + 5];
    const a6 = panel[i + 6];
    const a7 = panel[i + 7];
    const first = v0 * a0 + v1 * a1 + (v2 * a2 + v3 * a3);
    const second = v4 * a4 + v5 * a5 + (v6 * a6 + v7 * a7);
    const along = factor * (row[k] + first + second);
    row[k] -= along;
    panel[i] = a0 - along * v0;
    panel[i + 1] = a1 - along * v1;
    panel[i + 2] = a2 - along * v2;
    panel[i + 3] = a3 - along * v3;
    panel[i + 4] = a4 - along * v4;
    panel[i + 5] = a5 - along * v5;
    panel[i + 6] = a6 - along * v6;
    panel[i + 7] = a7 - along * v7;
  }
}
