import { project, type Projection } from '../project';
import { projectDual } from '../project-dual';
import { type Cone, distanceToCone, type Jacobian } from './cone';
import { DualCone } from './dual';
import { poolingJacobian } from './pooling';

/** x₁ ≥ … ≥ xₚ ≥ ‖u‖, with x and then u in one vector. With p = 1 it is the Lorentz cone. */
export class Mesoc implements Cone {
  readonly size: number;
  private last?: Projection;

  constructor(
    readonly p: number,
    q: number,
  ) {
    this.size = p + q;
  }

  project(point: Float64Array, out: Float64Array): Float64Array {
    const { p } = this;
    this.last = project(point.subarray(0, p), point.subarray(p), { out: this.last });
    out.set(this.last.x);
    out.set(this.last.u, p);
    return out;
  }

  derivative(point: Float64Array, image: Float64Array): Jacobian {
    const { p } = this;
    const starts = [0];
    for (let i = 1; i < p; i++) if (image[i] !== image[i - 1]) starts.push(i);
    return poolingJacobian(starts, p, image[p - 1], point.subarray(p));
  }

  violation(point: Float64Array): number {
    return distanceToCone(this, point);
  }

  dual(): Cone {
    return new DualMesoc(this);
  }
}

/** y₁ + … + yⱼ ≥ 0 and y₁ + … + yₚ ≥ ‖v‖. Its own projection keeps rounding inside the cone. */
class DualMesoc extends DualCone {
  private readonly p: number;

  constructor(primal: Mesoc) {
    super(primal);
    this.p = primal.p;
  }

  override project(point: Float64Array, out: Float64Array): Float64Array {
    const { y, v } = projectDual(point.subarray(0, this.p), point.subarray(this.p));
    out.set(y);
    out.set(v, this.p);
    return out;
  }
}
