import { norm } from '../../numeric/norm';
import { projectExtended } from '../project-extended';
import { type Cone, distanceToCone, type Jacobian } from './cone';
import { DualCone } from './dual';
import { poolingJacobian } from './pooling';

/** xᵢ ≥ ‖u‖ for every i, with x and then u in one vector. */
export class ExtendedCone implements Cone {
  readonly size: number;

  constructor(
    private readonly p: number,
    q: number,
  ) {
    this.size = p + q;
  }

  project(point: Float64Array, out: Float64Array): Float64Array {
    const { x, u } = projectExtended(point.subarray(0, this.p), point.subarray(this.p));
    out.set(x);
    out.set(u, this.p);
    return out;
  }

  /** The entries that were raised form the last block, and each of the others is one by itself. */
  derivative(point: Float64Array, image: Float64Array): Jacobian {
    const { p, size } = this;
    const order = new Int32Array(size);
    let t = Infinity;
    for (let i = 0; i < p; i++) t = Math.min(t, image[i]);
    const starts: number[] = [];
    let rest = p;
    for (let i = 0; i < p; i++) {
      if (image[i] > t) order[starts.push(starts.length) - 1] = i;
      else order[--rest] = i;
    }
    starts.push(rest);
    for (let j = p; j < size; j++) order[j] = j;
    const w = point.subarray(p);
    // Ties above ‖w‖ are not pooled: nothing orders them.
    if (t > 0 && t >= norm(w)) while (++rest < p) starts.push(rest);
    return reordered(poolingJacobian(starts, p, t, w), order);
  }

  violation(point: Float64Array): number {
    return distanceToCone(this, point);
  }

  dual(): Cone {
    return new DualCone(this);
  }
}

function reordered(jacobian: Jacobian, order: Int32Array): Jacobian {
  const gathered = new Float64Array(order.length);
  return {
    length: jacobian.length,
    reduce(direction, out) {
      for (let i = 0; i < order.length; i++) gathered[i] = direction[order[i]];
      jacobian.reduce(gathered, out);
    },
    complement: () => reordered(jacobian.complement(), order),
  };
}
