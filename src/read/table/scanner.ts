const TAB = 9;
const LINE_FEED = 10;
const RETURN = 13;
const SPACE = 32;
const QUOTE = 34;
const BYTE_ORDER_MARK = 0xfeff;

export interface Csv {
  text: string;
  separator: string;
}

/**
 * Walks through the cells of CSV text. Unlike a CSV library, it knows the place of every cell.
 * A space as the separator stands for a run of them.
 */
export class CellScanner {
  at: number;
  /** Set by a quotation mark that is not closed, or has text after it. */
  badQuotes = false;
  private readonly text: string;
  private readonly separator: number;

  constructor({ text, separator }: Csv, start: number) {
    this.text = text;
    this.at = start;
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
    this.at += this.code(this.at) === RETURN && this.text[this.at + 1] === '\n' ? 2 : 1;
    return false;
  }
}
