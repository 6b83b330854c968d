import { listRuns } from '../isotonic/kernel/pava';
import { doubles, orderedLength, overflow, type Vector } from '../numeric/checks';
import { requireFinite, requireLength, requireOutputs } from '../numeric/checks';
import { largest, Sum, unitScale } from '../numeric/float';
import { namedNorm, scaledDot } from '../numeric/norm';
import { fitLevels } from './levels';

export interface Differential {
  dx: Float64Array;
  du: Float64Array;
}

/** Applies the Jacobian in O(p + q). `out` is an earlier result to overwrite; it may be the input. */
export type Derivative = (dz: Vector, dw: Vector, options?: { out?: Differential }) => Differential;

/** All that the Jacobian needs to know of the point. */
interface Piece {
  /** The runs of equal, positive entries of x that are not pooled with ‖w‖. */
  blocks: Int32Array;
  /** The share of dw across w that reaches du: t/‖w‖. */
  ratio: number;
  /** w/‖w‖ in case 3, otherwise null. */
  direction: Float64Array | null;
}

/**
 * The Jacobian of (z, w) ↦ (x, u), which is symmetric with eigenvalues in [0, 1].
 *
 * At a kink it is the limit from one side, and so belongs to the generalised Jacobian: equal
 * neighbours in x count as pooled, zeros in x as clipped, and a boundary of case 3 as case 1 or 2.
 */
export function projectionDerivative(z: Vector, w: Vector): Derivative {
  const p = orderedLength('z', z);
  const piece = pieceAt(z, doubles('w', w));
  const q = w.length;
  return (dz, dw, { out } = {}) => {
    requireLength('dz', dz, p);
    requireLength('dw', dw, q);
    const result = out ?? { dx: new Float64Array(p), du: new Float64Array(q) };
    if (out && requireOutputs(out, { dx: p, du: q }, [dz, dw])) {
      [dz, dw] = [doubles('dz', dz).slice(), doubles('dw', dw).slice()];
    }
    const stepZ = doubles('dz', dz, result.dx);
    const stepW = doubles('dw', dw, result.du);
    requireFinite('dz', stepZ);
    requireFinite('dw', stepW);
    apply(piece, stepZ, stepW, result);
    return result;
  };
}

function pieceAt(z: Vector, w: Float64Array): Piece {
  const p = z.length;
  const x = new Float64Array(p);
  const { normW, t, ratio, start } = fitLevels(doubles('z', z), w, x);
  const between = t > 0 && start < p;
  const free = x.findLastIndex((level) => level > (between ? t : 0)) + 1;
  const starts = new Int32Array(free + 1);
  const count = listRuns(x.subarray(0, free), starts);
  starts[count] = free;
  const blocks = starts.slice(0, count + 1);
  // Around w = 0 with xₚ > 0 every point is in case 2, although this one is reported as case 1.
  if (!between) return { blocks, ratio: normW === 0 && free === p ? 1 : ratio, direction: null };
  const scale = unitScale(largest(w));
  const length = namedNorm('w', w, scale);
  return { blocks, ratio, direction: w.map((entry) => (entry * scale) / length) };
}

function apply(
  { blocks, ratio, direction }: Piece,
  dz: Float64Array,
  dw: Float64Array,
  { dx, du }: Differential,
): void {
  for (let k = 0; k + 1 < blocks.length; k++) {
    const start = blocks[k];
    const end = blocks[k + 1];
    const mean = end - start > 1 ? share(dz, start, end, end - start) : dz[start] + 0;
    for (let i = start; i < end; i++) dx[i] = mean;
  }
  const rest = blocks[blocks.length - 1];
  if (!direction) {
    dx.fill(0, rest);
    for (let j = 0; j < du.length; j++) du[j] = ratio * dw[j] + 0;
    return;
  }
  // u = t·w/‖w‖, where t is the mean of the last block: t changes, and w turns.
  const size = dx.length + 1 - rest;
  const scale = largest(dw) > 1e290 ? 2 ** -32 : 1;
  const along = scaledDot(direction, 1, dw, scale);
  const dt = share(dz, rest, dz.length, size) * scale + along / size;
  if (!Number.isFinite(dt / scale)) throw overflow('dx', rest);
  dx.fill(dt / scale + 0, rest);
  for (let j = 0; j < du.length; j++) {
    du[j] = (ratio * dw[j] * scale + (dt - ratio * along) * direction[j]) / scale + 0;
    if (!Number.isFinite(du[j])) throw overflow('du', j);
  }
}

/** The sum of a range over `size`, even where the sum itself would overflow. */
function share(values: Float64Array, start: number, end: number, size: number, scale = 1): number {
  const sum = new Sum();
  for (let i = start; i < end; i++) sum.add(values[i] * scale);
  if (Number.isFinite(sum.value)) return sum.value / size / scale + 0;
  return share(values, start, end, size, 2 ** -32);
}
