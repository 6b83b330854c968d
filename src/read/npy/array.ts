import { count } from '../digits';
import { LIMITS } from '../limits';
import { LITTLE_ENDIAN, type NumpyArray, refuse, sizeOf, viewOf } from './format';
import { type Header, readHeader } from './header';

type Getter = (view: DataView, at: number, littleEndian: boolean) => number;

function halfPrecision(bits: number): number {
  const exponent = (bits >> 10) & 31;
  const fraction = bits & 1023;
  const sign = bits >> 15 ? -1 : 1;
  if (exponent === 31) return fraction ? NaN : sign * Infinity;
  return sign * (exponent ? (1024 + fraction) * 2 ** (exponent - 25) : fraction * 2 ** -24);
}

/** A 64-bit integer, or NaN if no double equals it. */
function wideInteger(high: number, low: number): number {
  const value = high * 2 ** 32 + low;
  return value - high * 2 ** 32 === low ? value : NaN;
}

const GETTERS: Record<string, Getter> = {
  f8: (view, at, little) => view.getFloat64(at, little),
  f4: (view, at, little) => view.getFloat32(at, little),
  f2: (view, at, little) => halfPrecision(view.getUint16(at, little)),
  i1: (view, at) => view.getInt8(at),
  u1: (view, at) => view.getUint8(at),
  i2: (view, at, little) => view.getInt16(at, little),
  u2: (view, at, little) => view.getUint16(at, little),
  i4: (view, at, little) => view.getInt32(at, little),
  u4: (view, at, little) => view.getUint32(at, little),
  i8: (view, at, little) =>
    wideInteger(
      view.getInt32(little ? at + 4 : at, little),
      view.getUint32(little ? at : at + 4, little),
    ),
  u8: (view, at, little) =>
    wideInteger(
      view.getUint32(little ? at + 4 : at, little),
      view.getUint32(little ? at : at + 4, little),
    ),
};

function decode(data: Uint8Array, { type, littleEndian }: Header, size: number): Float64Array {
  if (type === 'f8' && littleEndian === LITTLE_ENDIAN) {
    const aligned = data.byteOffset % 8 === 0 ? data : new Uint8Array(data);
    return new Float64Array(aligned.buffer, aligned.byteOffset, size);
  }
  const values = new Float64Array(size);
  const view = viewOf(data);
  const get = GETTERS[type];
  const width = Number(type[1]);
  for (let i = 0; i < size; i++) values[i] = get(view, i * width, littleEndian);
  return values;
}

/** Puts entries whose first index varies fastest into the order in which the last does. */
function inCOrder(values: Float64Array, shape: readonly number[]): Float64Array {
  const lengths = shape.filter((length) => length !== 1);
  if (lengths.length < 2 || values.length === 0) return values;
  const ordered = new Float64Array(values.length);
  let next = 0;
  const copy = (axis: number, from: number, stride: number): void => {
    const length = lengths[axis];
    for (let i = 0; i < length; i++) {
      if (axis === lengths.length - 1) ordered[next++] = values[from + i * stride];
      else copy(axis + 1, from + i * stride, stride * length);
    }
  };
  copy(0, 0, 1);
  return ordered;
}

const indexOf = (position: number, shape: readonly number[]): number[] =>
  shape.map((length, axis) => Math.floor(position / sizeOf(shape.slice(axis + 1))) % length);

/** Reads one `.npy` file. Aligned doubles in C order are not copied, but viewed in place. */
export function readArray(bytes: Uint8Array, subject: string): NumpyArray {
  const header = readHeader(bytes, subject);
  const { shape, type } = header;
  // An empty array may claim any number of rows, and callers loop over those.
  if (sizeOf(shape.map((length) => length || 1)) > LIMITS.numbers) {
    refuse(`${subject} has more numbers than the limit of ${count(LIMITS.numbers)}.`);
  }
  const size = sizeOf(shape);
  const data = bytes.subarray(header.end);
  const present = data.length / Number(type[1]);
  if (present < size) {
    refuse(
      `${subject} is cut off after ${count(Math.floor(present))} of its ${count(size)} numbers.`,
    );
  }
  if (present > size) {
    refuse(`${subject} goes on after its array ends. Save several arrays with numpy.savez.`);
  }
  const decoded = decode(data, header, size);
  const values = header.fortranOrder ? inCOrder(decoded, shape) : decoded;
  const inexact = /[iu]8/.test(type) ? values.findIndex(Number.isNaN) : -1;
  if (inexact >= 0) {
    refuse(
      `${subject} has an integer at [${indexOf(inexact, shape).join(', ')}] that a double cannot hold exactly. If rounding will do, use .astype(float).`,
    );
  }
  return { shape, values };
}
