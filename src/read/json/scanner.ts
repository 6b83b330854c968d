import { nearestDouble } from './decimal';

export const enum Char {
  End = -1,
  Tab = 9,
  LineFeed = 10,
  Return = 13,
  Space = 32,
  Quote = 34,
  Star = 42,
  Plus = 43,
  Comma = 44,
  Minus = 45,
  Dot = 46,
  Slash = 47,
  Zero = 48,
  Nine = 57,
  Colon = 58,
  UpperE = 69,
  OpenBracket = 91,
  Backslash = 92,
  CloseBracket = 93,
  LowerE = 101,
  OpenBrace = 123,
  CloseBrace = 125,
  NoBreakSpace = 0xa0,
  ByteOrderMark = 0xfeff,
}

const isDigit = (code: Char): boolean => code >= Char.Zero && code <= Char.Nine;

const isLineEnd = (code: Char): boolean => code === Char.LineFeed || code === Char.Return;

const isSpace = (code: Char): boolean =>
  code === Char.Space ||
  isLineEnd(code) ||
  code === Char.Tab ||
  code === Char.NoBreakSpace ||
  code === Char.ByteOrderMark;

const endsWord = (code: Char): boolean =>
  code === Char.Comma ||
  code === Char.CloseBracket ||
  code === Char.End ||
  isSpace(code) ||
  '[{}:"/'.includes(String.fromCharCode(code));

/** Reads the tokens of JSON with comments from `text`, between `at` and `end`. */
export class Scanner {
  /** The value that `number` last read. */
  value = 0.5;
  /** Where a comment began that ran on to the end. */
  openComment: number | undefined;

  constructor(
    readonly text: string,
    public at: number,
    public end: number,
  ) {}

  private code(at: number): Char {
    return at < this.end ? this.text.charCodeAt(at) : Char.End;
  }

  /** Moves past white space and comments, and returns the character that follows them. */
  peek(): Char {
    for (;;) {
      const code = this.code(this.at);
      if (isSpace(code)) this.at++;
      else if (code !== Char.Slash || !this.comment()) return code;
    }
  }

  private comment(): boolean {
    const second = this.code(this.at + 1);
    let at = this.at + 2;
    if (second === Char.Slash) {
      while (at < this.end && !isLineEnd(this.code(at))) at++;
    } else if (second === Char.Star) {
      while (at < this.end && (this.code(at) !== Char.Star || this.code(at + 1) !== Char.Slash))
        at++;
      if (at >= this.end) this.openComment = this.at;
      at = Math.min(at + 2, this.end);
    } else {
      return false;
    }
    this.at = at;
    return true;
  }

  /** Reads a JSON number into `value`, with no string in between. Stays put if there is none. */
  number(): boolean {
    let at = this.at;
    let code = this.code(at);
    const negative = code === Char.Minus;
    if (negative) code = this.code(++at);
    if (!isDigit(code) || (code === Char.Zero && isDigit(this.code(at + 1)))) return false;

    let head = 0;
    let tail = 0;
    let tailDigits = 0;
    let dot = -1;
    for (; ; code = this.code(++at)) {
      if (isDigit(code)) {
        if (head < 1e14) {
          head = head * 10 + (code - Char.Zero);
        } else {
          tail = tail * 10 + (code - Char.Zero);
          tailDigits++;
        }
      } else if (code === Char.Dot && dot < 0) {
        dot = at;
      } else {
        break;
      }
    }
    if (dot === at - 1 && dot >= 0) return false;
    let exponent = dot < 0 ? 0 : dot + 1 - at;

    if (code === Char.LowerE || code === Char.UpperE) {
      code = this.code(++at);
      const sign = code === Char.Minus ? -1 : 1;
      if (code === Char.Minus || code === Char.Plus) code = this.code(++at);
      if (!isDigit(code)) return false;
      let power = 0;
      for (; isDigit(code); code = this.code(++at)) power = power * 10 + (code - Char.Zero);
      exponent += sign * power;
    }
    if (!endsWord(code)) return false;

    const size = nearestDouble(head, tail, tailDigits, exponent);
    this.value = Number.isNaN(size)
      ? Number(this.text.slice(this.at, at))
      : negative
        ? -size
        : size;
    this.at = at;
    return true;
  }

  /** Reads at least one character, and on to the next space or punctuation. */
  word(): string {
    const start = this.at++;
    while (!endsWord(this.code(this.at))) this.at++;
    return this.text.slice(start, this.at);
  }

  /** Reads a string. Undefined means a bad escape, a control character or no closing quote. */
  string(): string | undefined {
    const start = this.at;
    let plain = true;
    for (this.at++; this.code(this.at) !== Char.Quote; this.at++) {
      const code = this.code(this.at);
      if (code === Char.End || isLineEnd(code)) return undefined;
      if (code === Char.Backslash || code < Char.Space) plain = false;
      if (code === Char.Backslash && this.code(this.at + 1) >= Char.Space) this.at++;
    }
    this.at++;
    if (plain) return this.text.slice(start + 1, this.at - 1);
    try {
      return JSON.parse(this.text.slice(start, this.at)) as string;
    } catch {
      return undefined;
    }
  }
}
