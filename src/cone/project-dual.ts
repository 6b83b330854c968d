import { finiteDoubles, orderedLength, type Vector } from '../numeric/checks';
import { MesocError } from '../numeric/errors';
import { namedNorm } from '../numeric/norm';
import { type Certificate, certify } from './certificate';
import { liftDualPart } from './dual-part';
import { type Projection, projectInto } from './project';

export type DualProjection = Pick<Projection, 'y' | 'v'>;

/** By Moreau's theorem (y, v) is the dual part of the mirrored point −(z, w), whose case and λ these are. */
export interface DualExplanation extends Pick<Projection, 'case' | 'lambda' | 'y' | 'v'> {
  /** From (z, w) to (y, v). Infinity if no double can hold it. */
  distance: number;
  /** Of the mirrored point's decomposition, if it was asked for. */
  certificate?: Certificate;
}

/** Brings any x of the mirrored point within the range of doubles. */
const SHRINK = 2 ** -32;

/** The point (y, v) of the dual cone, equation (7), nearest to (z, w) itself. */
export function projectDual(z: Vector, w: Vector): DualProjection {
  const { y, v } = explainDual(z, w);
  return { y, v };
}

/** `projectDual`, with all else that is known of the answer. */
export function explainDual(
  z: Vector,
  w: Vector,
  options?: { certificate?: boolean },
): DualExplanation {
  orderedLength('z', z);
  const point = [finiteDoubles('z', z), finiteDoubles('w', w)];
  try {
    return projectMirrored(point, 1, options?.certificate);
  } catch (error) {
    if (!(error instanceof MesocError && error.code === 'overflow' && error.path[0] === 'x')) {
      throw error;
    }
    // x overflows, yet y may not. Every block is then huge, so one scale for all loses nothing.
    return projectMirrored(point, SHRINK, options?.certificate);
  }
}

function projectMirrored(point: Float64Array[], scale: number, certified = false): DualExplanation {
  const [z, w] = point.map((part) => times(part, -scale));
  const primal = new Float64Array(z.length + w.length);
  const [x, u] = [primal.subarray(0, z.length), primal.subarray(z.length)];
  let [y, v]: Float64Array[] = [new Float64Array(z.length), new Float64Array(w.length)];
  const mirrored: Projection = { case: 1, lambda: null, x, u, y, v };
  projectInto(z, w, mirrored);
  if (scale !== 1) {
    [y, v] = [times(y, 1 / scale), times(v, 1 / scale)];
    liftDualPart(x, y, v);
    // The lift may have moved y, and the certificate is of what is returned.
    mirrored.y = times(y, scale);
  }
  const distance = namedNorm('x', primal) / scale;
  const result = { case: mirrored.case, lambda: mirrored.lambda, y, v, distance };
  return certified ? { ...result, certificate: certify(z, w, mirrored) } : result;
}

function times(vector: Float64Array, factor: number): Float64Array {
  const product = new Float64Array(vector.length);
  for (let i = 0; i < vector.length; i++) product[i] = factor * vector[i] + 0;
  return product;
}
