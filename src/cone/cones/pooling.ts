import { norm } from '../../numeric/norm';
import type { Jacobian } from './cone';

/**
 * The Jacobian of a projection that averages z over the blocks that begin at `starts`, the last of
 * them at the level t. That one is clipped if t = 0, and pooled with ‖w‖ if t < ‖w‖.
 */
export function poolingJacobian(starts: number[], p: number, t: number, w: Float64Array): Jacobian {
  const q = w.length;
  const normW = norm(w);
  const clipped = t === 0;
  const pooled = !clipped && t < normW;
  /** The share of a change across w that reaches u. */
  const ratio = clipped ? 0 : pooled ? t / normW : 1;
  const axis = pooled ? w.map((entry) => entry / normW) : new Float64Array(q);
  const free = clipped || pooled ? starts.length - 1 : starts.length;
  const bounds = Int32Array.from([...starts, p]);
  const rest = bounds[free];

  const alongAxis = (direction: Float64Array): number => {
    let along = 0;
    for (let j = 0; j < q; j++) along += axis[j] * direction[p + j];
    return along;
  };
  const writeAcross = (direction: Float64Array, share: number, out: Float64Array): void => {
    const [along, factor, at] = [alongAxis(direction), Math.sqrt(share), out.length - q];
    for (let j = 0; j < q; j++) out[at + j] = factor * (direction[p + j] - along * axis[j]);
  };

  const means: Jacobian = {
    length: free + Number(pooled) + (ratio > 0 ? q : 0),
    reduce(direction, out) {
      writeSums(direction, bounds, free, out);
      if (pooled) {
        out[free] = (sum(direction, rest, p) + alongAxis(direction)) / Math.sqrt(p - rest + 1);
      }
      if (ratio > 0) writeAcross(direction, ratio, out);
    },
    complement: () => deviations,
  };
  const deviations: Jacobian = {
    length: p + Number(pooled) + (ratio < 1 ? q : 0),
    reduce(direction, out) {
      writeDeviations(direction, bounds, free, out);
      const along = alongAxis(direction);
      const mean = pooled ? (sum(direction, rest, p) + along) / (p - rest + 1) : 0;
      for (let i = rest; i < p; i++) out[i] = direction[i] - mean;
      if (pooled) out[p] = along - mean;
      if (ratio < 1) writeAcross(direction, 1 - ratio, out);
    },
    complement: () => means,
  };
  return means;
}

function writeSums(
  values: Float64Array,
  bounds: Int32Array,
  count: number,
  out: Float64Array,
): void {
  for (let k = 0; k < count; k++) {
    out[k] = sum(values, bounds[k], bounds[k + 1]) / Math.sqrt(bounds[k + 1] - bounds[k]);
  }
}

function writeDeviations(
  values: Float64Array,
  bounds: Int32Array,
  count: number,
  out: Float64Array,
): void {
  for (let k = 0; k < count; k++) {
    const end = bounds[k + 1];
    const mean = sum(values, bounds[k], end) / (end - bounds[k]);
    for (let i = bounds[k]; i < end; i++) out[i] = values[i] - mean;
  }
}

/** Two running sums, since each addition must wait for the one before it. */
function sum(values: Float64Array, start: number, end: number): number {
  let even = 0;
  let odd = 0;
  let i = start;
  for (; i < end - 3; i = (i + 4) | 0) {
    even += values[i] + values[(i + 2) | 0];
    odd += values[(i + 1) | 0] + values[(i + 3) | 0];
  }
  for (; i < end; i++) even += values[i];
  return even + odd;
}
