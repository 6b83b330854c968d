import { joined } from '../../numeric/float';
import { Basis } from './basis';
import { fitLorentz } from './lorentz';
import { bestSplit, type Vertex } from './split';
import { rangeSum, type System } from './system';

/**
 * Lawson and Hanson's active-set method, on the blocks of x. For a given partition into blocks the
 * problem is solved exactly. Blocks merge when their levels meet on the way to that solution, and
 * split where the gradient leaves the dual cone. The residual falls, so no partition comes twice.
 */
export class ActiveSet implements Vertex {
  beta: Float64Array;
  edges: number[];
  lambda: number;
  private readonly basis: Basis;
  private readonly visited = new Set<number>();
  /** Splits that led back to a known partition, which only rounding can cause. */
  private readonly barred = new Set<number>();
  private lastSplit = -1;

  /** The rows of the system are transformed in place. */
  constructor(
    private readonly system: System,
    private readonly p: number,
    start: Vertex,
  ) {
    ({ beta: this.beta, edges: this.edges, lambda: this.lambda } = start);
    this.basis = new Basis(system);
  }

  /** Moves β towards the minimiser for the present blocks. Returns whether β is now optimal. */
  step(): boolean {
    this.basis.update(this.edges);
    const target = this.beta.slice();
    this.fitLastBlock(target);
    this.basis.solve(target);
    if (this.stopShortOf(target)) return false;
    this.beta = target;

    const key = fingerprint(this.edges);
    if (this.visited.has(key)) this.barred.add(this.lastSplit);
    else this.barred.clear();
    this.visited.add(key);
    const place = bestSplit(this.basis.rest, this.system.scales, this.p, this, this.barred);
    if (place >= 0) this.split(place);
    return place < 0;
  }

  split(place: number): void {
    this.lastSplit = place;
    this.edges = [...this.edges, place].sort((a, b) => a - b);
  }

  private fitLastBlock(target: Float64Array): void {
    const { p, system } = this;
    const start = this.edges[this.edges.length - 1];
    const q = target.length - p;
    const rows = this.basis.rest.map((row) => {
      const reduced = new Float64Array(q + 2);
      reduced.set(row.subarray(p, p + q));
      reduced[q] = rangeSum(row, start, p);
      reduced[q + 1] = row[p + q];
      return reduced;
    });
    const scales = joined(system.scales.subarray(p), [rangeSum(system.scales, start, p)]);
    const { t, u, lambda } = fitLorentz({ rows, scales }, this.lambda);
    target.fill(t, start, p).set(u, p);
    this.lambda = lambda;
  }

  /** If two levels meet on the way to the target, goes that far and merges their blocks. */
  private stopShortOf(target: Float64Array): boolean {
    const { beta, edges } = this;
    let first = 0;
    let reach = Infinity;
    for (let k = 1; k < edges.length; k++) {
      const overlap = target[edges[k]] - target[edges[k] - 1];
      if (overlap < 0) continue;
      const gap = beta[edges[k] - 1] - beta[edges[k]];
      const part = gap > 0 ? gap / (gap + overlap) : 0;
      if (part < reach) [first, reach] = [k, part];
    }
    if (first === 0) return false;
    for (let j = 0; j < beta.length; j++) beta[j] = (1 - reach) * beta[j] + reach * target[j];
    beta.fill(beta[edges[first]], edges[first - 1], edges[first]);
    edges.splice(first, 1);
    return true;
  }
}

/** Where the runs of equal entries start, among the first p. */
export function blockStarts(beta: Float64Array, p: number): number[] {
  const starts = [0];
  for (let j = 1; j < p; j++) if (beta[j] !== beta[j - 1]) starts.push(j);
  return starts;
}

/** A hash, so that the record of partitions stays small. A collision only delays one split. */
function fingerprint(edges: number[]): number {
  return edges.reduce((hash, edge) => (hash * 48271 + edge) % 137438953447, 1);
}
