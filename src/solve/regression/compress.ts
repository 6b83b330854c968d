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
  const spare = new Float64Array(columns + 1);
  let place = 0;
  const foldPanel = (): void => {
    for (let j = 0; j < columns; j += 2) fold(triangle[j], triangle[j + 1] ?? spare, panel, j);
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

/**
 * Moves column j of the panel into the diagonal entry of `row` by the reflection I − factor·vvᵀ.
 * Leaves v in that column, but for its leading 1, and returns the factor.
 */
function reflector(row: Float64Array, panel: Float64Array, j: number): number {
  const at = PANEL * j;
  const squares = overlap(panel, at, at);
  // Squares that have lost digits to underflow would give a reflection that is not orthogonal.
  if (squares < 1e-290) return 0;
  const head = row[j];
  row[j] = (head > 0 ? -1 : 1) * Math.sqrt(head * head + squares);
  const unit = 1 / (head - row[j]);
  for (let i = at; i < at + PANEL; i++) panel[i] *= unit;
  return (row[j] - head) / row[j];
}

function overlap(panel: Float64Array, first: number, second: number): number {
  let sum = 0;
  for (let i = 0; i < PANEL; i++) sum += panel[first + i] * panel[second + i];
  return sum;
}

/** Reflects columns j and j + 1 into their rows. Both go in one pass, which halves the stores. */
function fold(upper: Float64Array, lower: Float64Array, panel: Float64Array, j: number): void {
  const at = PANEL * j;
  const next = at + PANEL;
  const ofV = reflector(upper, panel, j);
  const along = ofV * (upper[j + 1] + overlap(panel, at, next));
  upper[j + 1] -= along;
  for (let i = 0; i < PANEL; i++) panel[next + i] -= along * panel[at + i];
  const ofW = reflector(lower, panel, j + 1);
  if (ofV === 0 && ofW === 0) return;
  const shared = overlap(panel, at, next);
  const v0 = panel[at];
  const v1 = panel[at + 1];
  const v2 = panel[at + 2];
  const v3 = panel[at + 3];
  const v4 = panel[at + 4];
  const v5 = panel[at + 5];
  const v6 = panel[at + 6];
  const v7 = panel[at + 7];
  const w0 = panel[next];
  const w1 = panel[next + 1];
  const w2 = panel[next + 2];
  const w3 = panel[next + 3];
  const w4 = panel[next + 4];
  const w5 = panel[next + 5];
  const w6 = panel[next + 6];
  const w7 = panel[next + 7];
  for (let k = j + 2, i = next + PANEL; k < upper.length; k++, i += PANEL) {
    const a0 = panel[i];
    const a1 = panel[i + 1];
    const a2 = panel[i + 2];
    const a3 = panel[i + 3];
    const a4 = panel[i + 4];
    const a5 = panel[i + 5];
    const a6 = panel[i + 6];
    const a7 = panel[i + 7];
    const onV = v0 * a0 + v1 * a1 + (v2 * a2 + v3 * a3) + (v4 * a4 + v5 * a5 + (v6 * a6 + v7 * a7));
    const onW = w0 * a0 + w1 * a1 + (w2 * a2 + w3 * a3) + (w4 * a4 + w5 * a5 + (w6 * a6 + w7 * a7));
    const first = ofV * (upper[k] + onV);
    const second = ofW * (lower[k] + onW - shared * first);
    upper[k] -= first;
    lower[k] -= second;
    panel[i] = a0 - first * v0 - second * w0;
    panel[i + 1] = a1 - first * v1 - second * w1;
    panel[i + 2] = a2 - first * v2 - second * w2;
    panel[i + 3] = a3 - first * v3 - second * w3;
    panel[i + 4] = a4 - first * v4 - second * w4;
    panel[i + 5] = a5 - first * v5 - second * w5;
    panel[i + 6] = a6 - first * v6 - second * w6;
    panel[i + 7] = a7 - first * v7 - second * w7;
  }
}
