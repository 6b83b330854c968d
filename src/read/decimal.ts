// Decimal numbers from text, with no string in between. Most of the time for a large file goes here.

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
 * The double nearest to (head·10^tailDigits + tail)·10^exponent, for a head below 10¹⁵, and from 10¹¹
 * if there is a tail. NaN means that arithmetic on two doubles cannot be sure of the last bit, and
 * `Number` must read the text.
 */
function nearestDouble(head: number, tail: number, tailDigits: number, exponent: number): number {
  if (exponent < -22 || exponent > 22 || tailDigits > 10) return NaN;
  // Both operands are exact, so the one rounding is the right one (Clinger).
  if (tailDigits === 0) return exponent < 0 ? head / POWERS[0 - exponent] : head * POWERS[exponent];
  if (exponent > 0) return NaN;

  const high = head * POWERS[tailDigits];
  const low = productError(head, POWERS[tailDigits], high) + tail;
  const divisor = POWERS[0 - exponent];
  const quotient = high / divisor;
  const back = quotient * divisor;
  const correction = (high - back - productError(quotient, divisor, back) + low) / divisor;
  // The correction is about 1e-11 of the quotient at most, and is off by less than 1e-26 of it.
  const errorBound = quotient * 1e-24;
  const value = quotient + (correction + errorBound);
  return value === quotient + (correction - errorBound) ? value : NaN;
}

// A word is four characters at once, the first in its top byte, with the code of 0 taken out of each.
const ZEROS = 0x30303030;

/** How many digits a word starts with. Adding 0x76 sets the top bit of every byte above 9. */
const digitsIn = (word: number): number => Math.clz32((word + 0x76767676) & 0x80808080) >> 3;

/** The number that those digits spell. */
function valueOf(word: number, digits: number): number {
  // In two steps, since a shift by 32 is none.
  const own = (word >> (16 - 4 * digits)) >> (16 - 4 * digits);
  const pairs = Math.imul((own >> 8) & 0xff00ff, 10) + (own & 0xff00ff);
  return (Math.imul(pairs >> 16, 100) + (pairs & 0xffff)) | 0;
}

const [PLUS, MINUS, ZERO, LOWER_E] = [43, 45, 48, 101];
/** In characters. A longer number is left to the slower way. */
const LONGEST = 40;

/** What a character may do: stand before a number, or end the last one. */
const enum Role {
  CsvBlank = 1,
  CsvCloser = 2,
  JsonBlank = 4,
  JsonCloser = 8,
}
const ROLES = new Uint8Array(128);
for (const [role, characters] of [
  [Role.CsvBlank, ' '],
  [Role.CsvCloser, '\r\n'],
  [Role.JsonBlank, ' \t\r\n'],
  [Role.JsonCloser, ' \t\r\n]}'],
] as const)
  for (const character of characters) ROLES[character.charCodeAt(0)] |= role;

/** A stretch of text, with a 0 for each character beyond ASCII and one at the end. */
const WINDOW = new Uint8Array(1 << 15);
const WORDS = new DataView(WINDOW.buffer);
const encoder = new TextEncoder();
/** Counts the times that the window was filled, so that a reader can tell if another has used it. */
let fillings = 0;

/**
 * The fast way to read numbers such as -12.5 and 1e-7, through a window of bytes. It may stop before
 * any number, so whoever calls it needs a slower way as well.
 */
export class DecimalReader {
  /** Where the last number that was read ends. */
  end = 0;
  private filling = -1;
  private offset = 0;
  /** How much of the window is used. It starts small, since many readers take a single number. */
  private size = 0;
  private readonly mark: number;
  private readonly separator: number;

  /** Without the punctuation of a `csv` file, the text is JSON, where .5 and 05 are no numbers. */
  constructor(
    private readonly text: string,
    private readonly csv?: { mark: string; separator: string },
  ) {
    const { mark, separator } = csv ?? { mark: '.', separator: ',' };
    this.mark = mark === separator ? -1 : mark.charCodeAt(0);
    this.separator = separator.charCodeAt(0);
  }

  /** Reads numbers that lie from `start` to `limit` into `values`. Returns the index after the last. */
  read(start: number, limit: number, values: Float64Array, from: number, to: number): number {
    // Moving on early spares most rows of a table from being cut.
    const far = start < this.offset || 4 * (start - this.offset) > 3 * this.size;
    if (far || this.filling !== fillings) this.moveTo(start);
    // V8 builds an array's address into a loop only if the array was named before the loop.
    const bytes = WINDOW;
    const words = WORDS;
    const roles = ROLES;
    const powers = POWERS;
    const { offset } = this;
    const mark = this.mark | 0;
    const separator = this.separator | 0;
    const last = (limit - offset) | 0;
    const json = this.csv === undefined;
    const blank = json ? Role.JsonBlank : Role.CsvBlank;
    const closer = json ? Role.JsonCloser : Role.CsvCloser;
    let end = (start - offset) | 0;
    for (let at = end; from < to; at = (at + 1) | 0) {
      let code = bytes[at];
      while (roles[code] & blank) code = bytes[++at];
      const negative = code === MINUS;
      if (negative) at++;
      const first = at;
      let head = 0;
      let tail = 0;
      let tailDigits = 0;
      let markAt = -1;
      for (;;) {
        const word = words.getInt32(at) ^ ZEROS;
        const digits = digitsIn(word);
        if (head < 1e11) {
          head = head * powers[digits] + valueOf(word, digits);
        } else {
          tail = tail * powers[digits] + valueOf(word, digits);
          tailDigits = (tailDigits + digits) | 0;
        }
        at = (at + digits) | 0;
        if (digits === 4) continue;
        code = bytes[at];
        if (code !== mark || markAt >= 0) break;
        markAt = at++;
      }
      if (at === first || markAt === at - 1) break;
      if (json) {
        const whole = (markAt < 0 ? at : markAt) - first;
        if (whole === 0 || (whole > 1 && bytes[first] === ZERO)) break;
      }
      let exponent = markAt < 0 ? 0 : markAt + 1 - at;
      // The commonest case: too few digits for a tail, and more numbers to come.
      if (code === separator && at - first < 12 && at <= last) {
        const size = head / powers[0 - exponent];
        values[from++] = negative ? -size : size;
        end = at;
        continue;
      }
      if ((code | 32) === LOWER_E) {
        const sign = bytes[++at];
        if (sign === MINUS || sign === PLUS) at++;
        const word = words.getInt32(at) ^ ZEROS;
        const digits = digitsIn(word);
        if (digits === 0) break;
        exponent += sign === MINUS ? 0 - valueOf(word, digits) : valueOf(word, digits);
        code = bytes[(at += digits)];
      }
      if (!(roles[code] & closer) && code !== separator) break;
      if (at - first > LONGEST || at > last) break;
      let size = nearestDouble(head, tail, tailDigits, exponent);
      if (Number.isNaN(size)) size = this.spelt(offset + first, offset + at);
      if (size === Infinity) break;
      values[from++] = negative ? -size : size;
      end = at;
      if (code !== separator) break;
    }
    this.end = offset + end;
    return from;
  }

  private spelt(start: number, end: number): number {
    const digits = this.text.slice(start, end);
    return Number(this.csv?.mark === ',' ? digits.replace(',', '.') : digits);
  }

  private moveTo(start: number): void {
    this.size = this.filling === fillings ? Math.min(2 * this.size, WINDOW.length) : 64;
    const part = this.text.slice(start, start + this.size - 4);
    const { read, written } = encoder.encodeInto(part, WINDOW);
    if (read !== part.length || written !== part.length) {
      for (let i = 0; i < part.length; i++) {
        const code = part.charCodeAt(i);
        WINDOW[i] = code < 128 ? code : 0;
      }
    }
    WINDOW.fill(0, part.length, part.length + 4);
    this.offset = start;
    this.filling = ++fillings;
  }
}
