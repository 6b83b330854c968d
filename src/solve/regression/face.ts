import { joined } from '../../numeric/float';
import { norm } from '../../numeric/norm';
import {
  addMultiple,
  productOf,
  RANK_TOLERANCE,
  solveNormal,
  triangularise,
} from '../../numeric/qr';
import type { Narrowed } from './row-space';
import type { Vertex } from './split';
import { rangeSum } from './system';

/** The gradient is aimed this far inside the dual cone, so that rounding cannot put it outside. */
export const MARGIN = 16 * Number.EPSILON;
/** Rank is a matter of opinion unless the columns that count stand this far clear of each other. */
const CLEAR_RANK = 1e-9;

/** ‖u‖ ≤ xₚ where it binds: the gradient in u is −v, and v moves by λ times the move in u. */
interface Contact {
  v: Float64Array;
  lambda: number;
}

/**
 * The directions in which a point can move while the constraints that bind stay so: each block of x
 * but the last, the last with u along its ray, and u against the curvature λ of the cone.
 */
export class Face {
  /** Whether it leaves no doubt which directions depend on the others. */
  readonly hasClearRank: boolean;
  /**
   * The ray's entries in u. Those of columns that are large beside √λ are left out of its direction,
   * where they would swamp the last block's own column, and enter the rows of curvature instead.
   */
  private readonly carried: Float64Array;
  private readonly leftOut: Float64Array;
  private readonly scales: Float64Array;
  private readonly triangle: Float64Array[];
  private readonly pivots: Int32Array;

  /** On a `flat` face the cone has no curvature, so the gradient is aimed at the dual's boundary. */
  static at(system: Narrowed, p: number, { beta, edges, lambda }: Vertex, flat = false): Face {
    if (beta[p - 1] === 0) return new Face(system, p, edges);
    // The faint ridge that `fitLorentz` puts on t gives a λ where nothing binds.
    const faint = (10 * RANK_TOLERANCE * rangeSum(system.scales, edges[edges.length - 1], p)) ** 2;
    const v = beta.slice(p).map((entry) => (lambda > faint ? lambda * entry : 0));
    const contact = { v, lambda: flat ? 0 : lambda };
    return new Face(system, p, [...edges, p], norm(v) > 0 ? contact : undefined);
  }

  /** Blocks run between the `edges`. Unless the last edge is p, the rest of β is held at zero. */
  private constructor(
    private readonly system: Narrowed,
    private readonly p: number,
    readonly edges: number[],
    private readonly contact?: Contact,
  ) {
    const blocks = edges.length - 1;
    const q = edges[blocks] === p ? system.scales.length - p : 0;
    const root = Math.sqrt(contact?.lambda ?? 0);
    const length = contact ? norm(contact.v) : 1;
    const ray = contact?.v.map((entry) => entry / length) ?? new Float64Array(q);
    this.carried = ray.map((entry, j) => (system.scales[p + j] < root ? entry : 0));
    this.leftOut = ray.map((entry, j) => entry - this.carried[j]);
    const directions = (row: Float64Array, along: Float64Array): Float64Array => {
      const sums = edges.slice(1).map((end, k) => rangeSum(row, edges[k], end));
      sums[blocks - 1] += productOf(row.subarray(p), along);
      return joined(sums, row.subarray(p, p + q));
    };
    const rows = system.rows.map((row) => directions(row, this.carried));
    this.scales = directions(system.scales, this.carried.map(Math.abs));
    const scales = this.scales.slice();
    for (let j = 0; contact && j < q; j++) {
      const curvature = new Float64Array(blocks + q);
      curvature[blocks + j] = root;
      curvature[blocks - 1] = -root * this.leftOut[j];
      rows.push(curvature);
      scales[blocks + j] += root;
      scales[blocks - 1] += Math.abs(curvature[blocks - 1]);
    }
    const { order, rank } = triangularise(rows, scales);
    this.triangle = rows.slice(0, rank);
    this.pivots = order.subarray(0, rank);
    this.hasClearRank = this.pivots.every((j, k) => Math.abs(rows[k][k]) > CLEAR_RANK * scales[j]);
  }

  /** The face on which the constraints at `places` bind no longer, unless that is this one. */
  without(places: number[], gradient: Float64Array): Face | undefined {
    const { system, p } = this;
    const edges = [...new Set([...this.edges, ...places])].sort((a, b) => a - b);
    if (edges.length === this.edges.length) {
      return this.contact && places.includes(p) ? new Face(system, p, edges) : undefined;
    }
    if (this.edges.includes(p) || !edges.includes(p)) {
      return new Face(system, p, edges, this.contact);
    }
    // The way out of the apex is the ray against the gradient, where the curvature has no bound.
    const v = system
      .narrow(gradient)
      .slice(p)
      .map((entry) => -entry);
    return new Face(system, p, edges, norm(v) > 0 ? { v, lambda: 1e100 } : undefined);
  }

  /**
   * Newton's step towards the optimum of the face. `gradient` has partial sums in place of x's, and
   * need not come nearer to its aim than `slack` times the norm of each column.
   */
  correction(gradient: Float64Array, slack: number): Float64Array {
    const { system, p, edges, contact, carried, leftOut } = this;
    const blocks = edges.length - 1;
    const ofBlocks = edges
      .slice(1)
      .map((end, k) => gradient[end - 1] - (gradient[edges[k] - 1] ?? 0));
    const ofU = system.narrow(gradient).slice(p, p + carried.length);
    const length = contact ? norm(contact.v) : 0;
    if (contact) {
      addMultiple(ofU, 1, contact.v, 0);
      const margin = contact.lambda > 0 ? MARGIN * length : 0;
      ofBlocks[blocks - 1] = ofBlocks[blocks - 1] - length - margin + productOf(ofU, carried);
    }
    const slopes = joined(ofBlocks, ofU);
    const noise = this.scales.map((scale) => slack * scale);
    noise[blocks - 1] += (MARGIN / 4) * length;
    contact?.v.forEach((entry, j) => {
      noise[blocks + j] +=
        (MARGIN / 4) * Math.max(Math.abs(entry), length / Math.sqrt(4 * ofU.length));
    });
    const pivoted = (vector: Float64Array): Float64Array =>
      Float64Array.from(this.pivots, (j) => vector[j]);
    const solution = solveNormal(this.triangle, pivoted(slopes), pivoted(noise));
    const step = new Float64Array(slopes.length);
    this.pivots.forEach((j, k) => (step[j] = -solution[k]));

    const move = new Float64Array(system.scales.length);
    for (let k = 0; k < blocks; k++) move.fill(step[k], edges[k], edges[k + 1]);
    carried.forEach((entry, j) => (move[p + j] = step[blocks + j] + entry * step[blocks - 1]));
    leftOut.forEach((entry, j) => {
      if (contact) contact.v[j] += contact.lambda * (step[blocks + j] - entry * step[blocks - 1]);
    });
    return system.widen(move);
  }
}
