export type Cell = string | number | undefined;

/** The signs that start a formula, and their full-width forms. */
const SIGN = '[=+\\-@＝＋－＠]';
/** What a spreadsheet may drop from the start of a cell: spaces and unseen characters. */
const BLANK = '[\\s\\p{Cc}\\p{Cf}]';
/** Where a spreadsheet that does not split on commas starts a cell, even within our quotes. */
const BREAK = '[;\\t\\r\\n]';

const AT_START = new RegExp(`^(?:[\\t\\r]|${BLANK}*${SIGN})`, 'u');
const AFTER_BREAK = new RegExp(`${BREAK}(?=(?:(?!${BREAK})(?:${BLANK}|"))*${SIGN})`, 'gu');
const NEEDS_QUOTES = /[",;\t\r\n\ufeff]|^ | $/;

function cellText(cell: Cell): string {
  if (typeof cell !== 'string') return String(cell ?? '');
  const text = cell.replace(AFTER_BREAK, "$&'");
  const guard = AT_START.test(text) ? "'" : '';
  return guard || NEEDS_QUOTES.test(text) ? `"${guard}${text.replaceAll('"', '""')}"` : text;
}

/**
 * CSV with numbers in full. Text that a spreadsheet would run as a formula gets an apostrophe
 * before it, whether that spreadsheet splits on commas, semicolons or tabs.
 */
export const toCsv = (rows: Cell[][]): string =>
  rows.map((row) => `${row.map(cellText).join(',')}\r\n`).join('');
