import Papa from 'papaparse';

export type Cell = string | number | undefined;

/** The signs that start a formula, and their full-width forms. */
const SIGN = '[=+\\-@＝＋－＠]';
/** What a spreadsheet may drop from the start of a cell: spaces and unseen characters. */
const BLANK = '[\\s\\p{Cc}\\p{Cf}]';
/** Where a spreadsheet that does not split on commas starts a cell, even within our quotes. */
const BREAK = '[;\\t\\r\\n]';

const AT_START = new RegExp(`^(?:[\\t\\r]|${BLANK}*${SIGN})`, 'u');
const AFTER_BREAK = new RegExp(`${BREAK}(?=(?:(?!${BREAK})(?:${BLANK}|"))*${SIGN})`, 'gu');
const HAS_BREAK = new RegExp(BREAK);

const keptAsText = (cell: Cell): Cell =>
  typeof cell === 'string' ? cell.replace(AFTER_BREAK, "$&'") : cell;

/**
 * CSV with numbers in full. Text that a spreadsheet would run as a formula gets an apostrophe
 * before it, whether that spreadsheet splits on commas, semicolons or tabs.
 */
export function toCsv(rows: Cell[][]): string {
  const cells = rows.map((row) => row.map(keptAsText));
  const quotes = (cell: Cell): boolean => typeof cell === 'string' && HAS_BREAK.test(cell);
  return `${Papa.unparse(cells, { escapeFormulae: AT_START, quotes })}\r\n`;
}
