import { liftDualPart, writeDualPart } from './dual-part';
import { MesocError } from '../numeric/errors';
import {
  doubles,
  resemblance,
  lengthOf,
  orderedLength,
  overlap,
  requireOutput,
  type Vector,
} from '../numeric/checks';
import { fitLevels, type LastBlock } from './levels';
import { namedNorm } from '../numeric/norm';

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
/** From this length on, w is scaled with a margin for rounding. */
const LONG = 1024;
const smallStack = new Int32Array(1024);

/** The point (x, u) of the cone x₁ ≥ … ≥ xₚ ≥ ‖u‖ nearest to (z, w), by Theorem 8, in O(p + q). */
export function project(z: Vector, w: Vector, options: ProjectOptions = {}): Projection {
  requirePlainProjection(options);
  const { out } = options;
  const p = orderedLength('z', z);
  const q = lengthOf('w', w);
  if (out) {
    requireOutput('x', out.x, p);
    requireOutput('u', out.u, q);
    requireOutput('y', out.y, p);
    requireOutput('v', out.v, q);
    if (shareBuffers([out.x, out.u, out.y, out.v, z, w])) {
      requireApart(out);
      if (overwrites(out, z)) z = doubles('z', z).slice();
      if (overwrites(out, w)) w = doubles('w', w).slice();
    }
  }
  const result = out ?? emptyProjection(p, q);
  projectInto(z, w, result);
  return result;
}

/** Keys that files, flags or other functions take, with the value at which each asks for nothing. */
const ELSEWHERE: Record<string, [harmless: unknown, advice: string]> = {
  dual: [false, 'Call projectDual.'],
  extended: [false, 'Call projectExtended.'],
  cone: ['mesoc', 'Call projectDual or projectExtended.'],
  hyperplane: [null, 'Call projectOntoSlice.'],
  weights: [null, 'Only isotonic and fit take weights.'],
  increasing: [false, 'The cone is non-increasing: reverse z, and then x and y.'],
};

/** Refuses an option that asks for another projection, since ignoring it would give a wrong one. */
export function requirePlainProjection(options: object): void {
  if (ArrayBuffer.isView(options) || Array.isArray(options)) return;
  for (const key in options) {
    if (key === 'out') continue;
    const value = (options as Record<string, unknown>)[key];
    const { name = key, opposite } = resemblance(key, Object.keys(ELSEWHERE)) ?? {};
    if (!Object.hasOwn(ELSEWHERE, name) || value === undefined || value === null) continue;
    const [harmless, advice] = ELSEWHERE[name];
    if ((opposite ? !value : value) === harmless) continue;
    throw new MesocError('bad-value', `There is no option ${key}. ${advice}`, [key]);
  }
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

/** `project` once the sizes are known to be right, and the result to be apart from the input. */
export function projectInto(z: Vector, w: Vector, result: Projection): LastBlock {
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

  // Rounding can leave ‖u‖ just above t, and so outside the cone. A long w is cut from the start,
  // since a second try would cost a whole pass.
  let cut = result.case === 3 && u.length >= LONG ? 2 * Number.EPSILON : 0;
  split(source, ratio * (1 - cut), u, v);
  while (result.case === 3 && namedNorm('u', u) > t) {
    cut = Math.max(2 * cut, Number.EPSILON / 2);
    split(doubles('w', w, v), ratio * (1 - cut), u, v);
  }
  if (!writeDualPart(doubles('z', z, y), x, y, v, last.unmoved)) liftDualPart(x, y, v);
  return last;
}

/** λ = ‖w‖/t − 1, arranged so that a small λ keeps its digits. */
function lambdaOf({ normW, t, ratio }: LastBlock): number {
  return normW < Infinity ? (normW - t) / t : (1 - ratio) / ratio;
}

/** Writes u = ratio·w and v = u − w, where `w` may be `v` itself. Adding zero turns −0 into 0. */
function split(w: Float64Array, ratio: number, u: Float64Array, v: Float64Array): void {
  let j = 0;
  for (const end = w.length - 3; j < end; j = (j + 4) | 0) {
    const a = w[j];
    const b = w[(j + 1) | 0];
    const c = w[(j + 2) | 0];
    const d = w[(j + 3) | 0];
    v[j] = (u[j] = ratio * a + 0) - a;
    v[(j + 1) | 0] = (u[(j + 1) | 0] = ratio * b + 0) - b;
    v[(j + 2) | 0] = (u[(j + 2) | 0] = ratio * c + 0) - c;
    v[(j + 3) | 0] = (u[(j + 3) | 0] = ratio * d + 0) - d;
  }
  for (; j < w.length; j++) v[j] = (u[j] = ratio * w[j] + 0) - w[j];
}

/** Asks each vector for its buffer once, since on a small point that takes longer than the fit. */
function shareBuffers(vectors: Vector[]): boolean {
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

function overwrites({ x, u, y, v }: Projection, input: Vector): boolean {
  return overlap(input, x) || overlap(input, u) || overlap(input, y) || overlap(input, v);
}
