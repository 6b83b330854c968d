import Papa from 'papaparse';

export type Cell = string | number | undefined;

/**
 * CSV with numbers in full. Text that a spreadsheet would run as a formula gets a leading
 * apostrophe; the pattern is ours because Papa Parse's own misses text with a line break.
 */
export const toCsv = (rows: Cell[][]): string =>
  `${Papa.unparse(rows, { escapeFormulae: /^\s*[=+\-@\t\r]/ })}\r\n`;
