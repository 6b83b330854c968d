import type { Cone, Jacobian } from './cone';
import { DualCone } from './dual';

/** The whole space. Its dual holds only the origin. */
export class FreeCone implements Cone {
  constructor(readonly size: number) {}

  project(point: Float64Array, out: Float64Array): Float64Array {
    out.set(point);
    return out;
  }

  derivative(): Jacobian {
    const zero: Jacobian = { length: 0, reduce: () => {}, complement: () => identity };
    const identity: Jacobian = {
      length: this.size,
      reduce: (direction, out) => out.set(direction),
      complement: () => zero,
    };
    return identity;
  }

  violation(): number {
    return 0;
  }

  dual(): Cone {
    return new DualCone(this);
  }
}
