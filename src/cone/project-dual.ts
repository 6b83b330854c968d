import { liftDualPart } from './dual-part';
import { MesocError } from '../numeric/errors';
import { finiteDoubles } from '../numeric/checks';
import { project } from './project';

export interface DualProjection {
  y: Float64Array;
  v: Float64Array;
}

/** The point (y, v) of the dual cone, equation (7), nearest to (z, w) itself. */
export function projectDual(z: ArrayLike<number>, w: ArrayLike<number>): DualProjection {
  const point = [finiteDoubles('z', z), finiteDoubles('w', w)];
  const ofMultiple = (factor: number): ReturnType<typeof project> =>
    project(times(point[0], factor), times(point[1], factor));
  try {
    const { y, v } = ofMultiple(-1);
    return { y, v };
  } catch (error) {
    if (!(error instanceof MesocError && error.code === 'overflow' && error.path[0] === 'x')) {
      throw error;
    }
  }
  // x overflows, yet y may not. Every block is then huge, so one scale for all loses nothing.
  const scale = 2 ** 32;
  const small = ofMultiple(-1 / scale);
  const y = times(small.y, scale);
  const v = times(small.v, scale);
  liftDualPart(small.x, y, v);
  return { y, v };
}

function times(vector: Float64Array, factor: number): Float64Array {
  const product = new Float64Array(vector.length);
  for (let i = 0; i < vector.length; i++) product[i] = factor * vector[i];
  return product;
}
