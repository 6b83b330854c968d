// How lines without brackets fall into cells.
import type { Span } from '../input-error';
import { lineStart } from './context';
import { isNumber } from './decimals';
import { refuse } from './literal';
import { quote } from './refusals';

/** How many characters are enough to judge a text by. */
export const SAMPLE = 4000;

const FIRM = ['\t', ';', '|'];

/** The lines that hold data, as far as a sample of them goes. */
export function sampleLines(text: string, start: number, end: number): string[] {
  const lines = text.slice(start, Math.min(end, start + SAMPLE)).split(/[\r\n]+/);
  if (lines.length > 1 && start + SAMPLE < end) lines.pop();
  return lines.filter((line) => /^\s*(?!#+\s)\S/.test(line));
}

/** A table's first lines, since its header tells most, and those from an offset on. */
export const tableLines = (text: string, offset: number): string[] =>
  sampleLines(text, 0, text.length).concat(sampleLines(text, lineStart(text, offset), text.length));

const unquoted = (line: string): string => line.replace(/"[^"]*"/g, '0').trim();

/** Whether plain text is a table all the same: each line has as many delimiters as the first. */
export function isTabular(lines: string[]): boolean {
  const bare = lines.map(unquoted);
  if (bare.length < 3 || bare.some((line) => /[[\]=]|, /.test(line))) return false;
  return [...FIRM, ','].some((mark) => {
    const counts = bare.map((line) => line.split(mark).length);
    return counts[0] > 1 && counts.every((n) => n === counts[0]);
  });
}

/** What separates the cells of some lines, where ' ' stands for any white space. */
export function delimiterOf(lines: string[], { start, end }: Span): string {
  const bare = lines.map(unquoted);
  const inMost = (mark: string): boolean =>
    2 * bare.filter((line) => line.includes(mark)).length >= bare.length;
  const firm = bare.length > 0 && FIRM.find(inMost);
  if (firm) return firm;
  const words = bare.flatMap((line) => line.split(/[ \t]+/)).filter((word) => word.includes(','));
  if (!words.every((word) => isNumber(word) && /\d,\d/.test(word))) return ',';
  // If commas separated cells, each line would have one, and no cell would begin like 05.
  if (words.length === 0 || bare.some((line) => !line.includes(',') || /,0\d/.test(line)))
    return ' ';
  refuse(
    `${quote(words[0])} could be one number or several. Use a decimal point, or put a space after a comma that separates.`,
    start,
    end,
  );
}

/** The cells of a line in turn, without their padding and quotes. */
export class Cells implements Span {
  start = 0;
  end = 0;
  /** Counts from 0. */
  column = -1;

  constructor(
    private readonly text: string,
    private at: number,
    readonly limit: number,
    private readonly delimiter: string,
  ) {}

  private isPadding(at: number): boolean {
    const character = this.text[at];
    return (
      character === ' ' || character === '\ufeff' || (character === '\t' && this.delimiter !== '\t')
    );
  }

  /** Moves to the next cell, if there is one. */
  next(): boolean {
    const { text, limit, delimiter } = this;
    const spaced = delimiter === ' ';
    let { at } = this;
    while (at < limit && this.isPadding(at)) at++;
    if (at > limit || (spaced && at === limit)) return false;
    const start = at;
    if (text[at] === '"') {
      // A doubled quote stands for one, and so does not end the cell.
      do at++;
      while (at < limit && (text[at] !== '"' || text[++at] === '"'));
    }
    while (at < limit && (spaced ? !this.isPadding(at) : text[at] !== delimiter)) at++;
    let end = (at = Math.min(at, limit));
    while (end > start && this.isPadding(end - 1)) end--;
    const quotes = end - start > 1 && text[start] === '"' && text[end - 1] === '"' ? 1 : 0;
    this.start = start + quotes;
    this.end = end - quotes;
    this.at = at + 1;
    this.column++;
    return true;
  }
}
