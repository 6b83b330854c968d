/** What the addition `sum = a + b` rounded away, exactly (Knuth's two-sum). */
export function roundoff(a: number, b: number, sum: number): number {
  const part = sum - a;
  return a - (sum - part) + (b - part);
}

/** A running sum whose error does not grow with the number of terms. */
export class Sum {
  private rounded = 0;
  private carry = 0;

  add(term: number): void {
    const next = this.rounded + term;
    this.carry += roundoff(this.rounded, term, next);
    this.rounded = next;
  }

  get value(): number {
    return Number.isFinite(this.rounded) ? this.rounded + this.carry : this.rounded;
  }
}

/** The largest double below a positive one. */
export function justBelow(value: number): number {
  if (value === Infinity) return Number.MAX_VALUE;
  const below = value * (1 - Number.EPSILON / 2);
  return below < value ? below : value - Number.MIN_VALUE;
}

/** A power of two that brings `magnitude` near 1, and whose reciprocal is a double too. */
export function unitScale(magnitude: number): number {
  return 2 ** -Math.max(-1000, Math.min(1000, Math.round(Math.log2(magnitude))));
}

/** The largest absolute entry: NaN if there is one. */
export function largest(vector: Float64Array): number {
  let most = 0;
  for (let i = 0; i < vector.length; i++) most = Math.max(most, Math.abs(vector[i]));
  return most;
}

/** The vectors one after another, in a new array. */
export function joined(...parts: ArrayLike<number>[]): Float64Array {
  const all = new Float64Array(parts.reduce((sum, part) => sum + part.length, 0));
  let at = 0;
  for (const part of parts) {
    all.set(part, at);
    at += part.length;
  }
  return all;
}
