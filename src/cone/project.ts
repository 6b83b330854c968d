import { liftDualPart, writeDualPart } from './dual-part';
import { MesocError } from '../numeric/errors';
import {
  doubles,
  intended,
  resemblance,
  lengthOf,
  orderedLength,
  requireOutputs,
  type Vector,
} from '../numeric/checks';
import { FEW } from '../isotonic/kernel/pava';
import { caseOf, fitLevels, lambdaOf, type LastBlock, noBlock } from './levels';
import { type Parts, projectShort } from './short';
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

/** From this length on, w is scaled with a margin for rounding. */
const LONG = 1024;
/** Holds a copy of a short w, which is read again after v has been written. */
const spareW = new Float64Array(FEW);

/** The point (x, u) of the cone x₁ ≥ … ≥ xₚ ≥ ‖u‖ nearest to (z, w), by Theorem 8, in O(p + q). */
export function project(z: Vector, w: Vector, options: ProjectOptions = {}): Projection {
  requirePlainProjection(options);
  const { out } = options;
  const p = orderedLength('z', z);
  const q = lengthOf('w', w);
  if (out && requireOutputs(out, { x: p, u: q, y: p, v: q }, [z, w])) {
    [z, w] = [doubles('z', z).slice(), doubles('w', w).slice()];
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
    if ((intended(name, opposite, value) ?? harmless) === harmless) continue;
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
  const p = z.length;
  const q = w.length;
  let last = noBlock();
  const done =
    p <= FEW &&
    q <= FEW &&
    projectShort(doubles('z', z, result.y), 0, p, doubles('w', w, spareW), 0, q, result, 0, last);
  if (!done) last = projectInSteps(z, w, result);
  result.case = caseOf(last, p);
  result.lambda = result.case === 3 ? lambdaOf(last) : null;
  return last;
}

export function projectInSteps(z: Vector, w: Vector, { x, u, y, v }: Parts): LastBlock {
  // Until they are written, v can hold a copy of w, and y one of z.
  const source = doubles('w', w, v);
  const entries = doubles('z', z, y);

  // 1. Fit (z, ‖w‖) and clip it, which gives (x, t).
  const last = fitLevels(entries, source, x);

  // 2. Shorten w to the length t. Rounding can leave ‖u‖ just above t, and so outside the cone. A
  // long w is cut from the start, since a second try would cost a whole pass.
  const between = caseOf(last, x.length) === 3;
  let cut = between && u.length >= LONG ? 2 * Number.EPSILON : 0;
  split(source, last.ratio * (1 - cut), u, v);
  while (between && namedNorm('u', u) > last.t) {
    cut = Math.max(2 * cut, Number.EPSILON / 2);
    split(doubles('w', w, v), last.ratio * (1 - cut), u, v);
  }

  // 3. Take y = x − z, and keep it in the dual cone.
  if (!writeDualPart(entries, x, y, v, last.unmoved)) liftDualPart(x, y, v);
  return last;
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
