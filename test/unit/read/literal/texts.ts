import fc from 'fast-check';

const whole = fc.integer({ min: -999, max: 999 });
export const double = fc
  .oneof(
    whole,
    whole.map((n) => n / 8),
    fc.double({ noNaN: true, noDefaultInfinity: true }),
  )
  .map((value) => value + 0);

const exponent = (value) => value.toExponential().replace(/^(-?\d)e/, '$1.0e');
const shortest = (value) =>
  String(value).includes('e') || Math.abs(value) > 1e9 ? exponent(value) : String(value);
const suffixed = (suffix) => (value) => shortest(value).replace(/^-?\d+$/, `$&${suffix}`);
// A column of the likes of 1,125 would not tell what its comma means.
const commaed = (value) =>
  suffixed('.0')(value)
    .replace('.', ',')
    .replace(/,\d{3}$/, '$&0');

/** Ways to write a vector: the language, what opens it, lies between entries and closes it, and spellings. */
// prettier-ignore
const STYLES = [
  ['python', 'z = np.array([', [', ', ',', ',  # ], 9\n  '], '], dtype=float)', [suffixed('.'), (value) => shortest(value).replace(/^(-?\d)(\d+)$/, '$1_$2')]],
  ['python', 'z = (', [', ', ',\r\n'], ',)', [shortest]],
  ['r', 'z <- c(', [', ', ', # 9)\n'], ')', [shortest, suffixed('L')]],
  ['matlab', 'z = [', [' ', ', ', ',', ' ...\n  '], '];', [shortest, suffixed('.')]],
  ['matlab', 'z = [', [';', '; ', '\n', '; % 9]\n', '; ...\n'], "]';", [shortest]],
  ['julia', 'z = Float64[', [' ', ' #= 9 =# '], ']', [shortest]],
  ['c', 'double z[] = {', [', ', ', /* 9 */ ', ', // 9\n'], '};', [shortest, suffixed('L')]],
  ['javascript', 'const z = [', [', ', ', // 9\n'], '];', [shortest]],
  ['fortran', 'z = (/ ', [', ', ', & ! 9\n & '], ' /)', [], (value) => exponent(value).replace('e', 'd')],
  ['yaml', 'z:\n  - ', ['\n  - ', ' # 9\n  - '], '\n', [shortest]],
  ['plaintext', '', ['\n', '\r\n'], '\n', [shortest]],
  ['csv', 'z\n', ['\n'], '\n', [], commaed],
];

/** A text with the vector that it holds. */
export const vectorText = fc
  .constantFrom(...STYLES)
  .chain(([language, open, gaps, close, spellings, usual = exponent]) =>
    fc
      .array(fc.tuple(double, fc.constantFrom(usual, ...spellings), fc.constantFrom(...gaps)), {
        minLength: 2,
        maxLength: 7,
      })
      .map((entries) => ({
        language,
        values: entries.map(([value]) => value),
        text:
          open +
          entries.map(([value, spell, gap], i) => (i ? gap : '') + spell(value)).join('') +
          close,
      })),
  );
