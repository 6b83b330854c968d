import { liftDualPart, writeDualPart } from './dual-part';
import { MesocError } from './errors';
import { doubles, lengthOf, orderedLength, overlap, requireOutput } from './input';
import { fitLevels, type LastBlock } from './levels';
import { namedNorm } from './norm';

/** Moreau's decomposition (z, w) = (x, u) − (y, v), with (x, u) in the cone and (y, v) in its dual. */
export interface Projection {
  /** Of Theorem 8: u = 0, u = w, or in between. Where w is zero or empty, 1 and 2 both hold: 1. */
  case: 1 | 2 | 3;
  /** In case 3, u = w/(1 + λ). Otherwise null. */
  lambda: number | null;
  x: Float64Array;
  u: Float64Array;
  y: Float64Array;
  v: Float64Array;
}

export interface ProjectOptions {
  /**
   * An earlier result of the same size, to overwrite and return. Its vectors may be the input, at
   * the cost of a copy. After a refusal it holds nothing of use.
   */
  out?: Projection;
}

const VECTORS = ['x', 'u', 'y', 'v'] as const;
const smallStack = new Int32Array(1024);

/** The point (x, u) of the cone x₁ ≥ … ≥ xₚ ≥ ‖u‖ nearest to (z, w), by Theorem 8, in O(p + q). */
export function project(
  z: ArrayLike<number>,
  w: ArrayLike<number>,
  { out }: ProjectOptions = {},
): Projection {
  const p = orderedLength('z', z);
  const q = lengthOf('w', w);
  if (out) {
    requireOutput('x', out.x, p);
    requireOutput('u', out.u, q);
    requireOutput('y', out.y, p);
    requireOutput('v', out.v, q);
    if (shareBuffers([out.x, out.u, out.y, out.v, z, w])) {
      requireApart(out);
      if (overwrites(out, z)) z = Float64Array.from(z);
      if (overwrites(out, w)) w = Float64Array.from(w);
    }
  }
  const result = out ?? emptyProjection(p, q);
  projectInto(z, w, result);
  return result;
}

export function emptyProjection(p: number, q: number): Projection {
  return {
    case: 1,
    lambda: null,
    x: new Float64Array(p),
    u: new Float64Array(q),
    y: new Float64Array(p),
    v: new Float64Array(q),
  };
}

/** `project` once the sizes are known to be right. */
export function projectInto(
  z: ArrayLike<number>,
  w: ArrayLike<number>,
  result: Projection,
): LastBlock {
  const { x, u, y, v } = result;
  // Until they are written, v can hold a copy of w, and y the stack of blocks.
  const source = doubles('w', w, v);
  const stack =
    x.length < smallStack.length
      ? smallStack
      : new Int32Array(y.buffer, y.byteOffset, x.length + 1);
  const last = fitLevels(z, source, x, stack);
  const { t, ratio } = last;
  result.case = ratio === 0 ? 1 : last.start === x.length ? 2 : 3;
  result.lambda = result.case === 3 ? lambdaOf(last) : null;

  writeScaled(source, ratio, u);
  // Rounding can leave ‖u‖ just above t, and so outside the cone.
  for (let cut = Number.EPSILON / 2; result.case === 3 && namedNorm('u', u) > t; cut *= 2) {
    writeScaled(source, ratio * (1 - cut), u);
  }
  for (let j = 0; j < v.length; j++) v[j] = u[j] - source[j];
  if (!writeDualPart(doubles('z', z, y), x, y, v, last.unmoved)) liftDualPart(x, y, v);
  return last;
}

/** λ = ‖w‖/t − 1, arranged so that a small λ keeps its digits. */
function lambdaOf({ normW, t, ratio }: LastBlock): number {
  return normW < Infinity ? (normW - t) / t : (1 - ratio) / ratio;
}

function writeScaled(w: Float64Array, ratio: number, u: Float64Array): void {
  // Adding zero turns −0 into 0.
  for (let j = 0; j < w.length; j++) u[j] = ratio * w[j] + 0;
}

/** Asks each vector for its buffer once, since on a small point that takes longer than the fit. */
function shareBuffers(vectors: ArrayLike<number>[]): boolean {
  const buffers = vectors.map((vector) => (ArrayBuffer.isView(vector) ? vector.buffer : vector));
  return buffers.some((buffer, k) => buffers.indexOf(buffer) < k);
}

function requireApart(out: Projection): void {
  VECTORS.forEach((name, k) => {
    for (let earlier = 0; earlier < k; earlier++) {
      if (!overlap(out[VECTORS[earlier]], out[name])) continue;
      const message = `out.${VECTORS[earlier]} and out.${name} must not share memory.`;
      throw new MesocError('bad-value', message, ['out', name]);
    }
  });
}

function overwrites({ x, u, y, v }: Projection, input: ArrayLike<number>): boolean {
  return overlap(input, x) || overlap(input, u) || overlap(input, y) || overlap(input, v);
}
