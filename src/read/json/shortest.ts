// A double's shortest digits as bytes. `String` gives the same, but makes garbage and is far slower.
import { productError } from '../decimal';

/** 10⁰ to 10⁴⁴, each as the sum of two doubles. */
const POWERS = Float64Array.from({ length: 45 }, (_, k) => Number(`1e${k}`));
const REMAINDERS = POWERS.map((power, k) => Number(10n ** BigInt(k) - BigInt(power)));

/** The four characters of each number below 10,000. */
const QUADS = new Uint32Array(10_000);
for (let n = 0; n < 100; n++) QUADS[n] = 0x30303030 | ((n / 10) << 8) | (n % 10);
for (let n = 100; n < 10_000; n++)
  QUADS[n] = (QUADS[(n / 100) | 0] << 16) | (QUADS[n % 100] & 0xffff);

/** Far above the rounding error of the scaled number, in units of its last digit. */
const MARGIN = 1e-6;
const [ZERO, DOT, MINUS] = [48, 46, 45];
const bits = new DataView(new ArrayBuffer(8));

/** The most bytes that `writeShortest` touches. */
export const LONGEST_NUMBER = 32;

/** Writes `String(value)` for a finite value, and returns where it ends. */
export function writeShortest(out: DataView, start: number, value: number): number {
  const end = value === 0 ? -1 : writeUsual(out, start, value);
  if (end >= 0) return end;
  const text = String(value);
  for (let i = 0; i < text.length; i++) out.setUint8(start + i, text.charCodeAt(i));
  return start + text.length;
}

/** Returns −1 outside 1e-27 to 1e16, and wherever two doubles cannot be sure of the digits. */
function writeUsual(out: DataView, at: number, value: number): number {
  const size = Math.abs(value);
  bits.setFloat64(0, size);
  const word = bits.getUint32(0);
  bits.setUint32(0, word & 0x7ff00000);
  bits.setUint32(4, 0);
  const binade = bits.getFloat64(0);
  // Below a power of two the doubles lie closer together than above it.
  if (size === binade || size < 1e-27 || size >= 1e16) return -1;

  // Scaled to 17 whole digits, the number is upper·10⁸ + rest.
  let scale = 16 - Math.floor(((word >>> 20) - 1023) * Math.LOG10E * Math.LN2);
  if (size * POWERS[scale] >= 1e17) scale--;
  const scaled = size * POWERS[scale];
  let upper = Math.floor(scaled * 1e-8) | 0;
  const rest =
    scaled - upper * 1e8 + (productError(size, POWERS[scale], scaled) + size * REMAINDERS[scale]);

  // Whatever lies within `reach` reads back as this double. It is from 0.55 to 11.2, so it takes in
  // a whole number and at most one multiple of 100.
  const reach = binade * POWERS[scale] * (Number.EPSILON / 2);
  let step = 100;
  let lower = Math.floor(rest * 0.01 + 0.5) * step;
  if (Math.abs(rest - lower) > reach + MARGIN) lower = Math.floor(rest * 0.1 + 0.5) * (step = 10);
  if (Math.abs(rest - lower) > reach + MARGIN) lower = Math.floor(rest + 0.5) * (step = 1);
  if (Math.abs(rest - lower) > Math.min(reach, step / 2) - MARGIN) return -1;
  const carry = Math.floor(lower * 1e-8 + 1e-9);
  upper += carry;
  if (upper < 1e8 || upper >= 1e9) return -1;
  if (value < 0) out.setUint8(at++, MINUS);
  return layOut(out, at, upper | 0, (lower - carry * 1e8) | 0, 16 - scale);
}

/** Writes nine digits and eight more, of which the first stands for 10^exponent. */
function layOut(out: DataView, at: number, upper: number, lower: number, exponent: number): number {
  const fraction = exponent < 0 && exponent > -7;
  if (fraction) {
    out.setUint32(at, QUADS[0]);
    out.setUint32(at + 4, QUADS[0]);
  }
  const from = fraction ? at + 1 - exponent : at + 1;
  const first = (upper / 100_000_000) | 0;
  const middle = upper % 100_000_000;
  out.setUint8(from, ZERO + first);
  out.setUint32(from + 1, QUADS[(middle / 10_000) | 0]);
  out.setUint32(from + 5, QUADS[middle % 10_000]);
  out.setUint32(from + 9, QUADS[(lower / 10_000) | 0]);
  out.setUint32(from + 13, QUADS[lower % 10_000]);

  const dot = at + 1 + Math.max(exponent, 0);
  if (!fraction) for (let i = at; i < dot; i++) out.setUint8(i, out.getUint8(i + 1));
  out.setUint8(dot, DOT);
  let end = from + 17;
  while (out.getUint8(end - 1) === ZERO) end--;
  if (end === dot + 1) end--;
  if (exponent > -7) return end;
  out.setUint8(end++, 101);
  out.setUint8(end++, MINUS);
  if (exponent < -9) out.setUint8(end++, ZERO + ((-exponent / 10) | 0));
  out.setUint8(end++, ZERO + (-exponent % 10));
  return end;
}
