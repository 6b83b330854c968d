import { largest, roundoff, Sum, unitScale } from './float';
import { doubles, finiteDoubles, requireFinite, requireLength, type Vector } from './checks';

/** Terms added plainly before their subtotal joins a compensated sum. */
const STRIDE = 64;

/** ‖v‖, free of overflow and underflow on the way. Infinity only if no double can hold it. */
export function norm(v: Vector): number {
  return namedNorm('v', doubles('v', v));
}

/** ‖a − b‖, as safe as `norm`. */
export function distance(a: Vector, b: Vector): number {
  const [left, right] = pair(a, b);
  const difference = new Float64Array(left.length);
  for (let i = 0; i < left.length; i++) {
    difference[i] = left[i] - right[i];
    if (!Number.isFinite(difference[i])) return Infinity;
  }
  return namedNorm('a', difference);
}

/** ⟨a, b⟩ by a compensated sum. ±Infinity only if no double can hold it. */
export function dot(a: Vector, b: Vector): number {
  const [left, right] = pair(a, b);
  const plain = scaledDot(left, 1, right, 1);
  if (Number.isFinite(plain)) return plain;
  const scale = 2 ** -540;
  return scaledDot(left, scale, right, scale) / scale / scale;
}

/** `scale`·‖vector‖ for a power of two `scale`. A refusal calls the vector `name`. */
export function namedNorm(name: string, vector: Float64Array, scale = 1): number {
  const plain = sumOfSquares(vector, 1, 0, vector.length);
  if (isSafe(plain)) return Math.sqrt(plain) * scale;
  const most = largest(vector);
  if (most === 0) return 0;
  if (!Number.isFinite(most)) requireFinite(name, vector);
  const unit = unitScale(most);
  const root = Math.sqrt(sumOfSquares(vector, unit, 0, vector.length));
  const factor = scale / unit;
  return factor > 0 && factor < Infinity ? root * factor : (root / unit) * scale;
}

/** `norm`, bit for bit, of a stretch of finite entries. */
export function stretchNorm(vector: Float64Array, start: number, end: number): number {
  const plain = sumOfSquares(vector, 1, start, end);
  return isSafe(plain) ? Math.sqrt(plain) : norm(vector.subarray(start, end));
}

/** `namedNorm`, bit for bit, of up to `STRIDE` entries, if the result is between 1e-139 and 1e154. */
export function shortNorm(vector: Float64Array, start: number, length: number): number {
  const end = (start + length) | 0;
  // A call would cost more than three squares.
  if (length > 3) return Math.sqrt(addSquares(vector, 1, start, end));
  let sum = 0;
  for (let i = start; i < end; i++) sum += vector[i] * vector[i];
  return Math.sqrt(sum);
}

/** ⟨scaleA·a, scaleB·b⟩, unchecked. */
export function scaledDot(
  a: Float64Array,
  scaleA: number,
  b: Float64Array,
  scaleB: number,
): number {
  const sum = new Sum();
  for (let i = 0; i < a.length; i++) sum.add(a[i] * scaleA * (b[i] * scaleB));
  return sum.value;
}

/** In this range no square has overflowed, and those that underflowed do not matter. */
const isSafe = (squares: number): boolean => squares > 1e-280 && squares < Infinity;

function sumOfSquares(vector: Float64Array, scale: number, from: number, to: number): number {
  let sum = 0;
  let carry = 0;
  for (let start = from; start < to; start += STRIDE) {
    const end = Math.min(start + STRIDE, to);
    const subtotal = addSquares(vector, scale, start, end);
    const next = sum + subtotal;
    carry += roundoff(sum, subtotal, next);
    sum = next;
  }
  return sum + carry;
}

function addSquares(vector: Float64Array, scale: number, start: number, end: number): number {
  let subtotal = 0;
  let i = start;
  for (; i < end - 3; i = (i + 4) | 0) {
    const a = vector[i] * scale;
    const b = vector[(i + 1) | 0] * scale;
    const c = vector[(i + 2) | 0] * scale;
    const d = vector[(i + 3) | 0] * scale;
    subtotal += a * a + b * b + (c * c + d * d);
  }
  for (; i < end; i++) subtotal += vector[i] * scale * (vector[i] * scale);
  return subtotal;
}

function pair(a: Vector, b: Vector): [Float64Array, Float64Array] {
  const left = finiteDoubles('a', a);
  requireLength('b', b, left.length);
  return [left, finiteDoubles('b', b)];
}
