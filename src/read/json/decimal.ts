/** 10⁰ to 10²², the powers of ten that a double holds exactly. */
const POWERS = Float64Array.from({ length: 23 }, (_, k) => Number(`1e${k}`));
const SPLITTER = 2 ** 27 + 1;

/** a·b − product exactly, where product is a·b rounded (Dekker). */
export function productError(a: number, b: number, product: number): number {
  const aHigh = SPLITTER * a - (SPLITTER * a - a);
  const bHigh = SPLITTER * b - (SPLITTER * b - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

/**
 * The double nearest to (head·10^tailDigits + tail)·10^exponent, for a head below 10¹⁵. NaN means
 * that arithmetic on two doubles cannot be sure of the last bit, and `Number` must read the text.
 */
export function nearestDouble(
  head: number,
  tail: number,
  tailDigits: number,
  exponent: number,
): number {
  if (exponent < -22 || exponent > 22 || tailDigits > 5) return NaN;
  // Both operands are exact, so the one rounding is the right one (Clinger).
  if (tailDigits === 0) return exponent < 0 ? head / POWERS[-exponent] : head * POWERS[exponent];
  if (exponent > 0) return NaN;

  const high = head * POWERS[tailDigits];
  const low = productError(head, POWERS[tailDigits], high) + tail;
  const divisor = POWERS[-exponent];
  const quotient = high / divisor;
  const back = quotient * divisor;
  const correction = (high - back - productError(quotient, divisor, back) + low) / divisor;
  // The correction is off by less than 1e-29 of the quotient.
  const errorBound = quotient * 1e-26;
  const value = quotient + (correction + errorBound);
  return value === quotient + (correction - errorBound) ? value : NaN;
}
