// PAVA in whole numbers, for the rare input whose sums or products would leave the range of
// doubles. It is slower by a constant factor, and each level is rounded once.

/** The number `digits`·2^`exponent`. Every double is one, as is every sum or product of them. */
interface Dyadic {
  digits: bigint;
  exponent: number;
}

interface Block {
  start: number;
  sum: Dyadic;
  weight: Dyadic;
}

const ONE: Dyadic = { digits: 1n, exponent: 0 };
const bits = new DataView(new ArrayBuffer(8));

/** A fit that takes its entries one at a time: non-decreasing if `sign` is 1, else the reverse. */
export class ExactFit {
  private readonly blocks: Block[] = [];

  constructor(private readonly sign: number) {}

  /** Adds entry number `index`, which is `value`·2^`exponent`. Returns where its block starts. */
  add(index: number, value: number, weight = 1, exponent = 0): number {
    const mass = weight === 1 ? ONE : dyadic(weight, 0);
    const top = {
      start: index,
      sum: times(dyadic(this.sign * value, exponent), mass),
      weight: mass,
    };
    for (let below; (below = this.blocks.at(-1)) && falls(below, top); this.blocks.pop()) {
      top.start = below.start;
      top.sum = plus(below.sum, top.sum);
      top.weight = plus(below.weight, top.weight);
    }
    this.blocks.push(top);
    return top.start;
  }

  /** Writes as many levels as `fit` has room for, and returns the level of the last block. */
  write(fit: Float64Array): number {
    let level = NaN;
    this.blocks.forEach(({ start, sum, weight }, k) => {
      level = this.sign * quotient(sum, weight) + 0;
      fit.fill(level, start, this.blocks[k + 1]?.start);
    });
    return level;
  }
}

function dyadic(value: number, shift: number): Dyadic {
  if (value === 0) return { digits: 0n, exponent: 0 };
  bits.setFloat64(0, value);
  const exponent = Math.max(1, (bits.getUint16(0) >> 4) & 0x7ff) - 1075;
  return { digits: BigInt(timesPowerOfTwo(value, -exponent)), exponent: exponent + shift };
}

function times(a: Dyadic, b: Dyadic): Dyadic {
  return { digits: a.digits * b.digits, exponent: a.exponent + b.exponent };
}

function plus(a: Dyadic, b: Dyadic): Dyadic {
  if (a.exponent < b.exponent) return plus(b, a);
  return { digits: (a.digits << BigInt(a.exponent - b.exponent)) + b.digits, exponent: b.exponent };
}

function falls(below: Block, top: Block): boolean {
  const { digits, exponent } = times(below.sum, top.weight);
  return plus(times(top.sum, below.weight), { digits: -digits, exponent }).digits < 0n;
}

function quotient(a: Dyadic, b: Dyadic): number {
  // Some 80 bits of the quotient, of which Number() keeps 53.
  const shift = 80 + 4 * (b.digits.toString(16).length - a.digits.toString(16).length);
  const digits =
    shift > 0 ? (a.digits << BigInt(shift)) / b.digits : a.digits / (b.digits << BigInt(-shift));
  return digits === 0n ? 0 : timesPowerOfTwo(Number(digits), a.exponent - b.exponent - shift);
}

/** In two steps, because 2^`exponent` itself may be out of range. */
function timesPowerOfTwo(value: number, exponent: number): number {
  const half = exponent >> 1;
  return value * 2 ** half * 2 ** (exponent - half);
}
