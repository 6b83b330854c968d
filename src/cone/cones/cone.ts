import { distance } from '../../numeric/norm';

/** A closed convex cone: all that a solver knows of one. A point is one vector of `size` entries. */
export interface Cone {
  readonly size: number;
  /** Writes the nearest point of the cone to `out`, which may be `point`, and returns it. */
  project(point: Float64Array, out: Float64Array): Float64Array;
  /** The Jacobian of `project` at a point whose projection is `image`. At a kink, a one-sided one. */
  derivative(point: Float64Array, image: Float64Array): Jacobian;
  /** The distance from the point to the cone. */
  violation(point: Float64Array): number;
  dual(): Cone;
}

/**
 * A symmetric matrix J with eigenvalues in [0, 1], as a factor F with J = FᵀF. Pooled entries share
 * one row of F, so a solver that needs aᵀJb for many long a and b works with the short Fa and Fb.
 */
export interface Jacobian {
  /** The number of rows of F. */
  readonly length: number;
  /** Writes F·direction to `out`. */
  reduce(direction: Float64Array, out: Float64Array): void;
  /** I − J. */
  complement(): Jacobian;
}

export const distanceToCone = (cone: Cone, point: Float64Array): number =>
  distance(point, cone.project(point, new Float64Array(cone.size)));
