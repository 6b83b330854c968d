import { nearestDouble } from '../json/decimal';

const [TAB, LINE_FEED, RETURN, SPACE, QUOTE, MINUS, ZERO] = [9, 10, 13, 32, 34, 45, 48];
const BYTE_ORDER_MARK = 0xfeff;

/**
 * Walks through the cells of CSV text. Unlike a CSV library, it knows the place of every cell and
 * reads a plain number without making a string. A space as the separator stands for a run of them.
 */
export class CellScanner {
  at = 0;
  /** What `number` last read. */
  value = 0.5;
  /** Set by a quotation mark that is not closed, or has text after it. */
  badQuotes = false;
  private readonly separator: number;

  constructor(
    private readonly text: string,
    separator: string,
  ) {
    this.separator = separator.charCodeAt(0);
  }

  /** The end of the text counts as the end of a line. */
  private code(at: number): number {
    return at < this.text.length ? this.text.charCodeAt(at) : LINE_FEED;
  }

  private endsCell(code: number): boolean {
    return code === this.separator || code === LINE_FEED || code === RETURN;
  }

  private pastSpaces(at: number): number {
    while (this.code(at) === SPACE) at++;
    return at;
  }

  /** Reads a cell such as -12.5 into `value`. Stays put if the cell is anything else. */
  number(decimalMark: number): boolean {
    let at = this.pastSpaces(this.at);
    const negative = this.code(at) === MINUS;
    if (negative) at++;
    const start = at;
    let head = 0;
    let tail = 0;
    let tailDigits = 0;
    let mark = -1;
    let code = this.code(at);
    for (; ; code = this.code(++at)) {
      const digit = code - ZERO;
      if (digit < 0 || digit > 9) {
        if (code !== decimalMark || code === this.separator || mark >= 0) break;
        mark = at;
      } else if (head < 1e14) {
        head = head * 10 + digit;
      } else {
        tail = tail * 10 + digit;
        tailDigits++;
      }
    }
    if (at === start || mark === at - 1 || !this.endsCell(code)) return false;
    const size = nearestDouble(head, tail, tailDigits, mark < 0 ? 0 : mark + 1 - at);
    if (Number.isNaN(size)) return false;
    this.value = negative ? 0 - size : size;
    this.at = at;
    return true;
  }

  /** Reads a cell, without its quotes and the white space around it. */
  cell(): string {
    const { text, separator } = this;
    if (this.at === 0 && this.code(0) === BYTE_ORDER_MARK) this.at++;
    const start = this.pastSpaces(this.at);
    let end = start;
    if (this.code(start) === QUOTE) {
      do end = text.indexOf('"', end + 1) + 1;
      while (end > 0 && this.code(end) === QUOTE);
      let after = end || text.length;
      while (this.code(after) !== separator && [SPACE, TAB].includes(this.code(after))) after++;
      if (end > 0 && this.endsCell(this.code(after))) {
        this.at = after;
        const inner = text.slice(start + 1, end - 1);
        return inner.replaceAll('""', '"').trim();
      }
      this.badQuotes = true;
      end = after;
    }
    while (!this.endsCell(this.code(end))) end++;
    this.at = end;
    return text.slice(start, end).trim();
  }

  /** Moves on to the next cell. At the end of a row, moves to the next row and returns false. */
  nextCell(): boolean {
    if (this.code(this.at) === this.separator) {
      this.at++;
      if (this.separator !== SPACE) return true;
      this.at = this.pastSpaces(this.at);
      if (!this.endsCell(this.code(this.at))) return true;
    }
    this.at += this.text.startsWith('\r\n', this.at) ? 2 : 1;
    return false;
  }
}
