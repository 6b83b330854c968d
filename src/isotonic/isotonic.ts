import { MesocError } from '../numeric/errors';
import {
  doubles,
  lengthOf,
  requireOptions,
  overlap,
  requireLength,
  requireOutput,
  type Vector,
} from '../numeric/checks';
import { fitMonotone } from './fit';

export interface IsotonicFit {
  fit: Float64Array;
  /**
   * Where each run of equal values in `fit` starts, followed by n: block k is
   * `fit.subarray(blocks[k], blocks[k + 1])`. It is a view of a buffer with room for n + 1.
   */
  blocks: Int32Array;
}

export interface IsotonicOptions {
  /** Fit a non-decreasing sequence (the default), or a non-increasing one. */
  increasing?: boolean;
  /** Non-negative, and not all zero. An entry of weight zero does not move its neighbours. */
  weights?: Vector;
  /** Bounds, applied after the fit. */
  min?: number;
  max?: number;
  /**
   * An earlier result of the same length, to overwrite and return. Its `blocks` becomes a view of
   * the same buffer, of the new length. After a refusal it holds nothing of use.
   */
  out?: IsotonicFit;
}

const DEFAULTS = {
  increasing: true,
  weights: undefined,
  min: -Infinity,
  max: Infinity,
  out: undefined,
};

/** The monotone sequence nearest to `values` in (weighted) least squares, in O(n). */
export function isotonic(values: Vector, options: IsotonicOptions = {}): IsotonicFit {
  requireOptions(options, DEFAULTS, (meant) => isotonic(values, meant).fit);
  const { increasing = true, min = -Infinity, max = Infinity, out } = options;
  const n = lengthOf('values', values);
  if (options.weights !== undefined) requireLength('weights', options.weights, n);
  requireShape(increasing, min, max);

  const fit = out ? requireOutput('fit', out.fit, n) : new Float64Array(n);
  const reused = roomBehind(out?.blocks, n);
  const starts = reused ? new Int32Array(reused) : new Int32Array(n + 1);
  // Asking an array for its buffer is slow beside a short fit, so each is asked once.
  const written = out ? [fit.buffer, reused] : [];
  const read = (name: string, vector: Vector): Float64Array => {
    const entries = doubles(name, vector);
    const near = out && entries === vector && written.includes(entries.buffer);
    return near && (overlap(entries, fit) || overlap(entries, starts)) ? entries.slice() : entries;
  };
  const runs = fitMonotone({
    values: read('values', values),
    weights: options.weights ? read('weights', options.weights) : null,
    sign: increasing ? 1 : -1,
    fit,
    starts,
    min,
    max,
  });
  if (!out) return { fit, blocks: starts.subarray(0, runs + 1) };
  if (!reused || out.blocks.length !== runs + 1) out.blocks = starts.subarray(0, runs + 1);
  return out;
}

export function requireShape(increasing: boolean, min: number, max: number): void {
  const refusal = (name: string, rule: string): MesocError =>
    new MesocError('bad-value', `${name} must be ${rule}.`, [name]);
  if (typeof increasing !== 'boolean') throw refusal('increasing', 'true or false');
  if (typeof min !== 'number' || !(min < Infinity)) throw refusal('min', 'a number below Infinity');
  if (typeof max !== 'number' || !(max > -Infinity))
    throw refusal('max', 'a number above -Infinity');
  if (min > max) throw refusal('min', `at most max, but ${min} > ${max}`);
}

/** The buffer behind `blocks`, if it is one that `isotonic` could have made for n values. */
function roomBehind(blocks: Int32Array | undefined, n: number): ArrayBufferLike | undefined {
  if (!(blocks instanceof Int32Array) || blocks.byteOffset > 0) return undefined;
  const { buffer } = blocks;
  return buffer.byteLength === 4 * (n + 1) ? buffer : undefined;
}
