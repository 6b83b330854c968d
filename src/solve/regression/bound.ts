// A lower bound on the least residual, by duality. If Aᵀy lies in the dual cone, then every β in the
// cone has ‖Aβ − b‖·‖y‖ ≥ ⟨Aβ − b, y⟩ ≥ −⟨b, y⟩.
//
// The residual of the optimum is such a y, and gives equality. That of a computed point misses the
// dual cone by rounding, which large coefficients could exploit. So it is corrected until it passes
// in twice the precision, on the given rows. The factorisation only proposes the corrections.

import { norm } from '../../numeric/norm';
import { productOf, solveNormal } from '../../numeric/qr';
import { AccurateVector } from './accurate';
import { Face, MARGIN } from './face';
import type { Narrowed } from './row-space';
import type { Vertex } from './split';
import type { WeightedRows } from './weighted';

export interface Bound {
  /** No point of the cone has a smaller residual. Zero if nothing more could be shown. */
  least: number;
  /** Whether that takes columns as dependent which may be so only to rounding. */
  cut: boolean;
  /** The places where splitting a block of x lowers the residual, the most promising first. */
  splits?: number[];
}

/** To gain 1e-12 of ‖b‖ from this slack, a fit would have to cancel all 16 digits of its terms. */
const EXACT = 1e-28;
/** The slack that the rounding of the data explains. */
const ROUNDED = 4 * Number.EPSILON;
/** Far enough inside the dual cone for one correction to get there, and too near to cost a digit. */
const INSIDE = 1e-20;
/** What further corrections add to the bound is about the square of this. */
const SETTLED = 1e-7;
const MAX_CORRECTIONS = 40;

/**
 * Where the columns are independent, the triangle of A can move Aᵀy to any aim, so no face need be
 * factorised. The aim is the nearest gradient that would prove the vertex optimal.
 */
export function quickBound(dual: DualPoint, triangle: Float64Array[], vertex: Vertex): Bound {
  const { beta, edges, lambda } = vertex;
  const { p, source, length } = dual;
  const inside = INSIDE * norm(source.scales) * length;
  const atApex = beta[p - 1] === 0;
  dual.settle({
    correction(gradient) {
      const aim = gradient.map((entry, j) =>
        j < p ? Math.max(entry, inside) : atApex ? entry : -lambda * beta[j],
      );
      for (const edge of edges.slice(1)) aim[edge - 1] = inside;
      const pull = norm(aim.subarray(p)) * (1 + MARGIN) + inside;
      aim[p - 1] = atApex ? Math.max(pull, aim[p - 1]) : pull;
      const change = aim.map((entry, j) => entry - gradient[j]);
      for (let j = p - 1; j > 0; j--) change[j] -= change[j - 1];
      return solveNormal(triangle, change);
    },
  });
  return { least: dual.violations(EXACT).length === 0 ? dual.value() : 0, cut: false };
}

/** Corrects y on the vertex's own face, and on wider ones for as long as a constraint fails. */
export function faceBound(dual: DualPoint, system: Narrowed, vertex: Vertex): Bound {
  let splits: number[] | undefined;
  for (let face = Face.at(system, dual.p, vertex); ;) {
    dual.settle(face);
    if (dual.vanished) return { least: 0, cut: false, splits };
    const violated = dual.violations(EXACT);
    splits ??= violated.filter((place) => place < dual.p && !vertex.edges.includes(place));
    if (violated.length === 0) return { least: dual.value(), cut: false, splits };
    // A constraint with a negative multiplier is dropped, which can only lower the bound.
    const wider = face.without(violated, dual.gradient);
    if (!wider) return { ...cutBound(dual, face), splits };
    face = wider;
  }
}

/**
 * If a ray on the cone's boundary leaves Aβ unchanged, the least residual may be approached only
 * along it. Aᵀy then cannot lie inside the dual cone, and is held on its boundary instead.
 */
export function rayBound(dual: DualPoint, system: Narrowed, vertex: Vertex): Bound {
  const face = Face.at(system, dual.p, vertex, true);
  dual.settle(face);
  return cutBound(dual, face);
}

/** A face's own constraints may fail by rounding, if it is clear which of its columns are dependent. */
function cutBound(dual: DualPoint, { hasClearRank, edges }: Face): Bound {
  const holds =
    hasClearRank &&
    dual.violations(EXACT).every((place) => edges.includes(place)) &&
    dual.violations(ROUNDED).length === 0;
  return { least: holds ? dual.value() : 0, cut: true };
}

/** A y, which starts as the weighted errors of a point. */
export class DualPoint {
  /** Aᵀy, with its first p entries replaced by their partial sums. */
  gradient!: Float64Array;
  /** y times the factors of the weights, so that it combines the exact rows. */
  private readonly z: AccurateVector;
  length = 0;
  /** The part of y along the column of the intercept. */
  private offCentre = 0;

  constructor(
    readonly source: WeightedRows,
    readonly p: number,
    errors: Float64Array,
  ) {
    this.z = new AccurateVector(errors.map((error, i) => error * source.factors[i] ** 2));
    this.measure();
  }

  /** The face fits b exactly, and what is left of y would soon pass any test by underflow. */
  get vanished(): boolean {
    return this.length < 1e-60;
  }

  value(): number {
    if (this.vanished || this.offCentre > EXACT * this.length) return 0;
    return Math.max(0, -this.z.dot(this.source.b) / this.length);
  }

  /** Iterative refinement. Each round gains the digits that the face's conditioning leaves. */
  settle(face: Pick<Face, 'correction'>): void {
    const { source, z } = this;
    let [older, last] = [Infinity, Infinity];
    for (let round = 0; round < MAX_CORRECTIONS && !this.vanished; round++) {
      const move = face.correction(this.gradient, (EXACT / 16) * this.length);
      const change = Array.from(source, (row) => productOf(row, move));
      const size = change.every(Number.isFinite) ? norm(change) : Infinity;
      if (size === Infinity) return;
      change.forEach((entry, i) => z.add(i, entry * source.factors[i]));
      this.measure();
      if (size === 0 || size >= older / 2) return;
      if (size < SETTLED * this.length && this.violations(EXACT).length === 0) return;
      [older, last] = [last, size];
    }
  }

  /**
   * The constraints of the dual cone that fail even if each column moves by `slack` of its norm, the
   * worst first. Place j stands for xⱼ ≥ xⱼ₊₁, and p for xₚ ≥ ‖u‖.
   */
  violations(slack: number): number[] {
    const { gradient, p } = this;
    const room = this.source.scales.map((scale) => scale * slack * this.length);
    for (let j = 1; j < p; j++) room[j] += room[j - 1];
    const pull = room.subarray(p).map((own, j) => Math.max(0, Math.abs(gradient[p + j]) - own));
    const found: [number, number][] = [];
    for (let j = 0; j < p; j++) {
      const shortfall = (j === p - 1 ? norm(pull) : 0) - gradient[j];
      if (!(shortfall <= room[j])) found.push([j + 1, shortfall / room[j]]);
    }
    return found.sort((a, b) => b[1] - a[1]).map(([place]) => place);
  }

  private measure(): void {
    const { source, z, p } = this;
    this.offCentre = source.centre(z);
    const sums = source.combine(z);
    for (let j = 1; j < p; j++) sums.add(j, sums.high[j - 1], sums.low[j - 1]);
    this.gradient = sums.high;
    this.length = norm(z.high.map((entry, i) => entry / source.factors[i]));
  }
}
