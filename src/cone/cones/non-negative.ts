import { type Cone, distanceToCone, type Jacobian } from './cone';

/** No entry is negative. */
export class NonNegativeCone implements Cone {
  constructor(readonly size: number) {}

  project(point: Float64Array, out: Float64Array): Float64Array {
    for (let i = 0; i < point.length; i++) out[i] = point[i] > 0 ? point[i] : 0;
    return out;
  }

  derivative(point: Float64Array): Jacobian {
    const positive: number[] = [];
    const clipped: number[] = [];
    for (let i = 0; i < point.length; i++) (point[i] > 0 ? positive : clipped).push(i);
    return selection(positive, clipped);
  }

  violation(point: Float64Array): number {
    return distanceToCone(this, point);
  }

  dual(): Cone {
    return this;
  }
}

function selection(kept: number[], dropped: number[]): Jacobian {
  return {
    length: kept.length,
    reduce(direction, out) {
      for (let k = 0; k < kept.length; k++) out[k] = direction[kept[k]];
    },
    complement: () => selection(dropped, kept),
  };
}
