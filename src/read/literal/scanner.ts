import { Scanner as JsonScanner } from '../json/scanner';
import { type Dialect, past, spellingOf } from './dialect';
import { Entries, refuse } from './literal';
import { EMPTY_ENTRY, NO_COMMA, refuseLeadingZero, refuseWord } from './refusals';

/** What may lie between two entries. A gap is the sum of those that it holds. */
export const enum Gap {
  None = 0,
  Space = 1,
  Line = 2,
  Comma = 4,
  Semicolon = 8,
}

const WORD = /[^\s,;[\](){}]{1,60}|[^]/y;
const SPACES = /[ \t]+/y;
const OTHER_SPACE = /\s/;
/** Whatever else follows a number directly is more of the same word, as in `2x` or `1:5`. */
const ENDS_NUMBER = /[\s,;\])}]|\/\)|$/y;

const endsPlainly = (character: string): boolean =>
  character === ',' ||
  character === ' ' ||
  character === '\n' ||
  character === '\r' ||
  character === ']';

/** Reads the numbers and the gaps of a text, between `at` and `end`. */
export class Scanner {
  /** The calls and options met so far, which may name a type. */
  readonly wrappers = new Set<string>();
  /** Where a space and a sign first came between entries: in code, that is a subtraction. */
  subtraction?: number;
  /** Whether a space alone has come between entries, which only a print-out allows. */
  printed = false;
  private readonly json: JsonScanner;

  constructor(
    readonly text: string,
    public at: number,
    readonly end: number,
    readonly dialect: Dialect,
    readonly entries = new Entries(),
  ) {
    this.json = new JsonScanner(text, at, text.length);
  }

  /** The next character, or '' at the end. */
  get next(): string {
    return this.at < this.end ? this.text[this.at] : '';
  }

  /** Moves past a sticky pattern, if it is next and ends in time. */
  take(pattern: RegExp): RegExpExecArray | undefined {
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.text);
    if (!match || pattern.lastIndex > this.end) return undefined;
    this.at = pattern.lastIndex;
    return match;
  }

  /** Moves past white space, comments and at most one comma or semicolon. */
  gap(punctuation = true): number {
    const { text, end, dialect } = this;
    let gap: number = Gap.None;
    while (this.at < end) {
      const character = text[this.at];
      if (character === ' ' || character === '\t') {
        gap |= Gap.Space;
      } else if (character === '\n' || character === '\r') {
        gap |= Gap.Line;
      } else if (punctuation && (character === ',' || character === ';')) {
        if (gap >= Number(Gap.Comma)) refuse(EMPTY_ENTRY, this.at);
        gap |= character === ',' ? Gap.Comma : Gap.Semicolon;
      } else if (character > '~' && OTHER_SPACE.test(character)) {
        gap |= Gap.Space;
      } else {
        const after = past(dialect.comment, text, this.at);
        if (after === this.at) break;
        this.at = Math.min(after, end) - 1;
      }
      this.at++;
    }
    return gap;
  }

  /** Reads a number if one is next. Its sign may stand apart from it only if `loose`. */
  number(loose: boolean): boolean {
    const { text, at: start, dialect, json } = this;
    // Most numbers are spelt as in JSON, which all dialects share and its scanner reads fastest.
    json.at = start;
    if (json.number() && json.at <= this.end && endsPlainly(text[json.at])) {
      this.entries.add(json.value, start, (this.at = json.at));
      return true;
    }
    const negative = text[start] === '-' || (text[start] === '−' && dialect.prose);
    let from = negative || text[start] === '+' ? start + 1 : start;
    if (loose && from > start) from = past(SPACES, text, from);
    const end = past(dialect.number, text, from);
    if (end === from || start >= this.end) return false;
    if (end > this.end) refuse('The selection cuts a number in two.', start, end);
    ENDS_NUMBER.lastIndex = end;
    if (end < this.end && !ENDS_NUMBER.test(text) && past(dialect.comment, text, end) === end) {
      this.unexpected();
    }
    const spelt = text.slice(from, end);
    if (text[from] === '0' && !dialect.leadingZeros && /^0[\d_']*\d[a-zA-Z]*$/.test(spelt)) {
      refuseLeadingZero(spelt, from);
    }
    let size = Number(spelt);
    if (Number.isNaN(size)) {
      const { mantissa, power } = spellingOf(spelt, dialect);
      size = Number(`${mantissa.replace(/[_']/g, '')}e${power || 0}`);
    }
    this.entries.add(negative ? -size : size, start, end);
    this.at = end;
    return true;
  }

  /** Refuses `1 -2`, unless the numbers read with it have turned out to be a print-out's. */
  requireNoSubtraction(): void {
    if (this.subtraction !== undefined && !this.printed) refuse(NO_COMMA, this.subtraction);
    this.printed = false;
    this.subtraction = undefined;
  }

  unexpected(): never {
    refuseWord(this.text.slice(this.at, past(WORD, this.text, this.at)), this.at);
  }
}
