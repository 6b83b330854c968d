// An oracle that shares no code with the library: the hull of the running sums, in whole numbers.

const bytes = new DataView(new ArrayBuffer(8));

/** Whole numbers, and the power of two that takes them back to `numbers`. */
function wholes(numbers) {
  const parts = Array.from(numbers, (number: number) => {
    bytes.setFloat64(0, Math.abs(number));
    const bits = bytes.getBigUint64(0);
    const field = Number(bits >> 52n);
    const digits = BigInt.asUintN(52, bits) + (field > 0 ? 1n << 52n : 0n);
    return [number < 0 ? -digits : digits, number === 0 ? 971 : Math.max(field, 1) - 1075];
  });
  const power = parts.reduce((least, part) => Math.min(least, part[1]), 971);
  return [parts.map(([digits, own]) => digits << BigInt(own - power)), power];
}

function quotient(above, below, power) {
  if (above === 0n) return 0;
  const shift = above.toString(2).length - below.toString(2).length - 70;
  const digits = shift > 0 ? above / (below << BigInt(shift)) : (above << BigInt(-shift)) / below;
  const half = (power + shift) >> 1;
  return Number(digits) * 2 ** half * 2 ** (power + shift - half) + 0;
}

/** The non-decreasing fit for positive weights, and the largest input in each entry's block. */
export function exactFit(values, weights?) {
  const [entries, power] = wholes(values);
  const [masses] = weights ? wholes(weights) : [entries.map(() => 1n)];
  const hull = [{ index: 0, mass: 0n, sum: 0n }];
  entries.forEach((entry, i) => {
    const { mass, sum } = hull.at(-1);
    const c = { index: i + 1, mass: mass + masses[i], sum: sum + masses[i] * entry };
    for (; hull.length > 1; hull.pop()) {
      const [a, b] = hull.slice(-2);
      if ((b.sum - a.sum) * (c.mass - b.mass) <= (c.sum - b.sum) * (b.mass - a.mass)) break;
    }
    hull.push(c);
  });
  const fit = new Float64Array(values.length);
  const scale = new Float64Array(values.length);
  hull.slice(1).forEach((b, k) => {
    const a = hull[k];
    let largest = 0;
    for (let i = a.index; i < b.index; i++) largest = Math.max(largest, Math.abs(values[i]));
    fit.fill(quotient(b.sum - a.sum, b.mass - a.mass, power), a.index, b.index);
    scale.fill(largest, a.index, b.index);
  });
  return { fit, scale };
}
