import { norm } from '../../cone';
import { RANK_TOLERANCE, reflect, rotate } from '../../numeric/qr';
import { rangeSum, residualOf, type System } from './system';

interface Block {
  start: number;
  end: number;
}

/**
 * Keeps a system triangular in the sums of its blocks of columns: the sum of pivot k is zero below
 * row k. Sums are taken afresh from the columns, so a small block that leaves a large one keeps all
 * its digits. Adding or dropping a block costs one pass over the system.
 */
export class Basis {
  private readonly pivots: Block[] = [];

  constructor(private readonly system: System) {}

  /** The rows that no pivot can fit. */
  get rest(): Float64Array[] {
    return this.system.rows.slice(this.pivots.length);
  }

  /** Makes pivots of the blocks between consecutive edges, except those that depend on others. */
  update(edges: number[]): void {
    const missing = new Map(edges.slice(1).map((end, k) => [edges[k], end]));
    for (let k = this.pivots.length - 1; k >= 0; k--) {
      const { start, end } = this.pivots[k];
      if (missing.get(start) === end) missing.delete(start);
      else this.drop(k);
    }
    for (const [start, end] of missing) this.add({ start, end });
  }

  /** Sets the levels of the pivots in β to their best values, given its other entries. */
  solve(beta: Float64Array): void {
    for (const { start, end } of this.pivots) beta.fill(0, start, end);
    for (let k = this.pivots.length - 1; k >= 0; k--) {
      const { start, end } = this.pivots[k];
      const row = this.system.rows[k];
      beta.fill(-residualOf(row, beta) / rangeSum(row, start, end), start, end);
    }
  }

  private add(block: Block): void {
    const { rows, scales } = this.system;
    const { start, end } = block;
    const column = Float64Array.from(this.rest, (row) => rangeSum(row, start, end));
    if (norm(column) <= RANK_TOLERANCE * rangeSum(scales, start, end)) return;
    reflect(rows, this.pivots.length, column, 0);
    this.pivots.push(block);
  }

  private drop(place: number): void {
    const { rows } = this.system;
    this.pivots.splice(place, 1);
    for (let k = place; k < this.pivots.length; k++) {
      const { start, end } = this.pivots[k];
      const [upper, lower] = [rows[k], rows[k + 1]];
      rotate(upper, lower, rangeSum(upper, start, end), rangeSum(lower, start, end), 0);
    }
  }
}
