import fc from 'fast-check';

const digits = (maxLength) =>
  fc.string({ unit: fc.constantFrom(...'0123456789'), minLength: 1, maxLength, size: 'max' });
const optional = (part) => fc.option(part, { nil: '', freq: 2 });
export const joined = (...parts) => fc.tuple(...parts).map((texts) => texts.join(''));
const double = fc.double({ noNaN: true, noDefaultInfinity: true });

/** The exact midpoint of two neighbouring doubles, which is the hardest decimal to round. */
const tie = fc
  .tuple(fc.bigInt(2n ** 52n, 2n ** 53n - 1n), fc.integer({ min: 1, max: 4 }), fc.bigInt(-1n, 1n))
  .map(([mantissa, shift, off]) => `${(2n * mantissa + 1n) * 5n ** BigInt(shift) + off}e-${shift}`);

export const spelling = fc.oneof(
  double.map(String),
  fc
    .tuple(fc.double({ min: -1e3, max: 1e3, noNaN: true }), fc.integer({ min: 1, max: 21 }))
    .map(([value, count]) => value.toPrecision(count)),
  tie,
  joined(
    optional(fc.constant('-')),
    digits(22).map((text) => text.replace(/^0+(?=\d)/, '')),
    optional(joined(fc.constant('.'), digits(22))),
    optional(joined(fc.constantFrom('e', 'E', 'e+', 'e-', 'E-'), digits(2))),
  ),
);
