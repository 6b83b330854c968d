// The solvers work on copies scaled by powers of two, which changes no digit.

/** The power of two nearest to a magnitude, as its exponent: −Infinity for zero. */
export const exponentOf = (magnitude: number): number => Math.round(Math.log2(magnitude));

/** value·2^exponent, even where 2^exponent is no double. Never −0. */
export function timesTwoTo(value: number, exponent: number): number {
  for (; exponent > 1000; exponent -= 1000) value *= 2 ** 1000;
  for (; exponent < -1000; exponent += 1000) value *= 2 ** -1000;
  return value * 2 ** exponent + 0;
}

export function eachTimesTwoTo(vector: Float64Array, exponent: number): Float64Array {
  if (Math.abs(exponent) > 1000) return vector.map((entry) => timesTwoTo(entry, exponent));
  const factor = 2 ** exponent;
  const result = new Float64Array(vector.length);
  for (let i = 0; i < vector.length; i++) result[i] = vector[i] * factor + 0;
  return result;
}
