// What the command line prints and the editor copies or writes, for a point.
import {
  type Certificate,
  certify,
  certifyExtended,
  explainDual,
  norm,
  project,
  projectExtended,
} from '../../cone';
import type { Cell } from '../csv';
import type { Output } from '../kind';
import type { Vectors } from './change';
import type { Point } from './read';
import { coneOf } from './settings';

export interface PointOutput extends Output {
  name?: string;
  case?: 1 | 2 | 3;
  lambda?: number | null;
  x?: Float64Array | null;
  u?: Float64Array | null;
  y?: Float64Array;
  v?: Float64Array;
  /** Null if there is no answer, or if no double can hold the distance to it. */
  distance: number | null;
  certificate?: Certificate;
}

/** Holds a short dual part, as one norm rounds less than two. */
const spare = new Float64Array(4096);

export function distanceOf({ y, v }: { y: Float64Array; v: Float64Array }): number {
  if (y.length + v.length > spare.length) return Math.hypot(norm(y), norm(v));
  spare.set(y);
  spare.set(v, y.length);
  return norm(spare.subarray(0, y.length + v.length));
}

/** The projection without the cost of a certificate. For the dual cone, case and λ are those of −(z, w). */
export function solvePoint({
  z,
  w,
  options,
}: Point): { case: 1 | 2 | 3; lambda: number | null; distance: number } & Vectors {
  const cone = coneOf(options);
  if (cone === 'dual') {
    const result = explainDual(z, w);
    return { ...result, z: result.y, w: result.v };
  }
  const result = (cone === 'extended' ? projectExtended : project)(z, w);
  return {
    ...result,
    z: result.x,
    w: result.u,
    distance: distanceOf(result),
  };
}

export function pointOutput({ name, z, w, options }: Point): PointOutput {
  const cone = coneOf(options);
  if (cone === 'dual') {
    const { y, v, distance, certificate } = explainDual(z, w, { certificate: true });
    if (distance < Infinity) return { name, y, v, distance, certificate };
    return {
      name,
      y,
      v,
      distance: null,
      certificate,
      notes: ['The distance is beyond the range of a double.'],
    };
  }
  const projection = (cone === 'extended' ? projectExtended : project)(z, w);
  const certificate = (cone === 'extended' ? certifyExtended : certify)(z, w, projection);
  const { case: which, lambda, x, u, y, v } = projection;
  return { name, case: which, lambda, x, u, y, v, distance: distanceOf(projection), certificate };
}

export const ENTRY_COLUMNS = ['part', 'index', 'input', 'projection', 'dual'];

/** A row for each entry. For the dual cone, (y, v) is the projection and has no partner. */
export function entryRows({ z, w }: Vectors, { x, u, y, v }: PointOutput): Cell[][] {
  const rows = (
    part: string,
    input: Float64Array,
    ...results: (ArrayLike<number> | null | undefined)[]
  ): Cell[][] => {
    const [projection, dual] = results.filter((result) => result !== undefined);
    return Array.from(input, (value, i) => [part, i + 1, value, projection?.[i], dual?.[i]]);
  };
  return rows('z', z, x, y).concat(rows('w', w, u, v));
}
