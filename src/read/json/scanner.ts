import { DecimalReader } from '../decimal';

export const enum Char {
  End = -1,
  Tab = 9,
  LineFeed = 10,
  Return = 13,
  Space = 32,
  Quote = 34,
  Star = 42,
  Comma = 44,
  Slash = 47,
  Colon = 58,
  OpenBracket = 91,
  Backslash = 92,
  CloseBracket = 93,
  OpenBrace = 123,
  CloseBrace = 125,
  NoBreakSpace = 0xa0,
  ByteOrderMark = 0xfeff,
}

const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:e[-+]?\d+)?/iy;
const one = new Float64Array(1);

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
  private readonly decimals: DecimalReader;

  /** No number may run across `end`. */
  constructor(
    readonly text: string,
    public at: number,
    public end: number,
  ) {
    this.decimals = new DecimalReader(text);
  }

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

  /** Reads a JSON number into `value`. Stays put if there is none. */
  number(): boolean {
    const { text, at } = this;
    if (this.numbers(one, 0, 1) === 1) {
      this.value = one[0];
      return true;
    }
    NUMBER.lastIndex = at;
    if (at >= this.end || !NUMBER.test(text) || !endsWord(this.code(NUMBER.lastIndex)))
      return false;
    this.at = NUMBER.lastIndex;
    this.value = Number(text.slice(at, this.at));
    return true;
  }

  /** Reads some or none of the numbers that follow, as `DecimalReader.read` does. */
  numbers(values: Float64Array, from: number, to: number): number {
    const next = this.decimals.read(this.at, this.end, values, from, to);
    this.at = this.decimals.end;
    return next;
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
