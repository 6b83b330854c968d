import { norm } from '../../numeric/norm';
import type { Cone, Jacobian } from './cone';

/** The dual of any cone, by Moreau's decomposition: P*(z) = z + P(−z). */
export class DualCone implements Cone {
  readonly size: number;

  constructor(private readonly primal: Cone) {
    this.size = primal.size;
  }

  project(point: Float64Array, out: Float64Array): Float64Array {
    const part = opposite(point);
    this.primal.project(part, part);
    for (let i = 0; i < part.length; i++) out[i] = point[i] + part[i] + 0;
    return out;
  }

  derivative(point: Float64Array): Jacobian {
    const reflected = opposite(point);
    const image = this.primal.project(reflected, new Float64Array(this.size));
    return this.primal.derivative(reflected, image).complement();
  }

  violation(point: Float64Array): number {
    const part = opposite(point);
    return norm(this.primal.project(part, part));
  }

  dual(): Cone {
    return this.primal;
  }
}

function opposite(point: Float64Array): Float64Array {
  const result = new Float64Array(point.length);
  for (let i = 0; i < point.length; i++) result[i] = -point[i];
  return result;
}
