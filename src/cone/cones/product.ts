import type { Cone, Jacobian } from './cone';

/** The points whose consecutive stretches lie in the given cones, in order. */
export class ProductCone implements Cone {
  readonly size: number;
  private readonly starts: number[];

  constructor(private readonly cones: readonly Cone[]) {
    this.starts = startsOf(cones.map((cone) => cone.size));
    this.size = this.starts[cones.length];
  }

  project(point: Float64Array, out: Float64Array): Float64Array {
    const { starts } = this;
    this.cones.forEach((cone, k) => cone.project(part(point, starts, k), part(out, starts, k)));
    return out;
  }

  derivative(point: Float64Array, image: Float64Array): Jacobian {
    const { cones, starts } = this;
    const blocks = cones.map((cone, k) =>
      cone.derivative(part(point, starts, k), part(image, starts, k)),
    );
    return blockDiagonal(blocks, starts);
  }

  violation(point: Float64Array): number {
    return this.cones.reduce(
      (total, cone, k) => Math.hypot(total, cone.violation(part(point, this.starts, k))),
      0,
    );
  }

  dual(): Cone {
    return new ProductCone(this.cones.map((cone) => cone.dual()));
  }
}

function blockDiagonal(blocks: Jacobian[], columns: number[]): Jacobian {
  const rows = startsOf(blocks.map((block) => block.length));
  return {
    length: rows[blocks.length],
    reduce(direction, out) {
      blocks.forEach((block, k) => block.reduce(part(direction, columns, k), part(out, rows, k)));
    },
    complement: () =>
      blockDiagonal(
        blocks.map((block) => block.complement()),
        columns,
      ),
  };
}

/** Where each stretch starts, and then where the last one ends. */
function startsOf(lengths: number[]): number[] {
  const starts = [0];
  lengths.forEach((length, k) => starts.push(starts[k] + length));
  return starts;
}

const part = (vector: Float64Array, starts: number[], k: number): Float64Array =>
  vector.subarray(starts[k], starts[k + 1]);
