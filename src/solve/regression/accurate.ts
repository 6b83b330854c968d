// Sums of products in twice the precision of a double. Where columns nearly cancel, the digits that
// plain arithmetic rounds away are the only ones that say whether a fit is the best.

import { joined, roundoff } from '../../numeric/float';

/** The leading 26 bits, by Veltkamp's splitting. Products of such halves are exact. */
function upperHalf(value: number): number {
  const spread = 134217729 * value;
  return spread - (spread - value);
}

/** What the multiplication `product = a·b` rounded away (Dekker). NaN beyond about 1e300. */
function productRoundoff(a: number, b: number, product: number): number {
  const a1 = upperHalf(a);
  const b1 = upperHalf(b);
  return a1 * b1 - product + a1 * (b - b1) + (a - a1) * b1 + (a - a1) * (b - b1);
}

/** ⟨a, b⟩ over the length of `b`, rounded once. */
export function accurateDot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  let carry = 0;
  for (let j = 0; j < b.length; j++) {
    const product = a[j] * b[j];
    const next = sum + product;
    carry += roundoff(sum, product, next) + productRoundoff(a[j], b[j], product);
    sum = next;
  }
  return sum + carry;
}

/** Entry i is high[i] + low[i], and high[i] is that sum rounded. */
export class AccurateVector {
  readonly low: Float64Array;

  constructor(readonly high: Float64Array) {
    this.low = new Float64Array(high.length);
  }

  /** Adds `term` and a much smaller `carry` to entry i. */
  add(i: number, term: number, carry = 0): void {
    const sum = this.high[i] + term;
    const rest = roundoff(this.high[i], term, sum) + carry + this.low[i];
    this.high[i] = sum + rest;
    this.low[i] = roundoff(sum, rest, this.high[i]);
  }

  /** Adds (high + low)·row. */
  addMultiple(high: number, low: number, row: Float64Array): void {
    for (let j = 0; j < this.high.length; j++) {
      const product = high * row[j];
      this.add(j, product, productRoundoff(high, row[j], product) + low * row[j]);
    }
  }

  dot(other: Float64Array): number {
    return accurateDot(joined(this.high, this.low), joined(other, other));
  }
}
