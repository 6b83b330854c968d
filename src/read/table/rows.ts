import { InputError, type Span } from '../input-error';
import { checkLimit, SAMPLE_ROWS } from './limits';
import { CellScanner, type Csv } from './scanner';
import { kindOf } from './words';

export interface Row extends Span {
  cells: string[];
  /** From 1, blank rows included, as a spreadsheet would number it. */
  number: number;
  badQuotes: boolean;
}

export interface Sheet extends Csv {
  lines: number;
  /** The first rows that are not blank. */
  sample: Row[];
}

const SEPARATORS = ['\t', ';', '|', ','];

/** The sample stops here even if it has fewer rows than usual. */
const SAMPLE_CELLS = 12_000;

/** Chooses the separator. */
export function sheetOf(text: string): Sheet {
  if (text.slice(0, 1000).includes('\0') || text.startsWith('PK\x03\x04')) {
    const message = 'This is not a text file. If it is a workbook, save it as CSV.';
    throw new InputError(message, { start: 0, end: 0 });
  }
  const lines = checkLines(text);
  const declared = /^\ufeff?"?sep=(.)"?[,;\t ]*(?=[\r\n])/i.exec(text);
  const sheetWith = (separator: string): Sheet => {
    const sample = sampleOf({ text, separator }, declared?.[0].length ?? 0);
    return { text, separator, lines, sample };
  };
  if (declared) return sheetWith(declared[1]);
  const sheets = SEPARATORS.filter((mark) => mark === ',' || text.includes(mark)).map(sheetWith);
  const best = sheets.reduce((a, b) => (merit(b.sample) > merit(a.sample) ? b : a));
  // A space also groups digits and parts a date from its time, so it is the last resort.
  const share = valueShare(best.sample.slice(best.sample.length >> 1));
  if (share > 0.9) return best;
  const spaced = sheetWith(' ');
  const later = spaced.sample.slice(spaced.sample.length >> 1);
  const fits =
    valueShare(later) > Math.max(share, 0.45) && later.some((row) => row.cells.length > 1);
  return fits && merit(spaced.sample) > merit(best.sample) ? spaced : best;
}

/** Counts the lines, and refuses too many or too long before anything is built from them. */
function checkLines(text: string): number {
  const find = (mark: string, from: number): number => text.indexOf(mark, from) + 1 || Infinity;
  let [lines, afterFeed, afterReturn] = [0, 0, 0];
  for (let start = 0; start < text.length;) {
    if (afterFeed <= start) afterFeed = find('\n', start);
    if (afterReturn <= start) afterReturn = find('\r', start);
    const here = { start, end: start };
    const end = Math.min(afterFeed - 1, afterReturn - 1, text.length);
    checkLimit('characters in a line', end - start, here);
    // Twice the limit, since some programs put a blank line after every row.
    checkLimit('rows', ++lines / 2 - SAMPLE_ROWS, here);
    start = afterFeed === afterReturn + 1 ? afterFeed : end + 1;
  }
  return lines;
}

function sampleOf(csv: Csv, start: number): Row[] {
  const sample: Row[] = [];
  let cells = 0;
  for (const row of rowsFrom(csv, start, 1)) {
    // Each comma may be a decimal mark, so a fair count waits for the choice of separator.
    checkLimit('columns', row.cells.length / 3, startOf(row));
    cells += row.cells.length;
    if (sample.push(row) >= SAMPLE_ROWS || (cells >= SAMPLE_CELLS && sample.length >= 20)) break;
  }
  return sample;
}

/** The share of cells that are values, judged by a few rows. */
function valueShare(rows: Row[]): number {
  const stride = Math.ceil(rows.length / 40);
  const cells = rows.flatMap((row, i) => (i % stride ? [] : row.cells.filter(Boolean)));
  return cells.filter((cell) => kindOf(cell) !== 'text').length / (cells.length || 1);
}

/** The wrong separator leaves rows whole, or cuts numbers. */
function merit(sample: Row[]): number {
  const split = sample.filter((row) => row.cells.length > 1).length;
  return (valueShare(sample) + 1e-3) * (split / (sample.length + 1) + 1e-3);
}

export const startOf = ({ start }: Span): Span => ({ start, end: start });

export const filledWidth = ({ cells }: Row): number => cells.findLastIndex((c) => c !== '') + 1;

export function rowAt(csv: Csv, start: number, number: number): Row {
  const scanner = new CellScanner(csv, start);
  const cells = [];
  do cells.push(scanner.cell());
  while (scanner.nextCell());
  return { cells, start, end: scanner.at, number, badQuotes: scanner.badQuotes };
}

/** The rows that are not blank, from the one that has this offset and number. */
export function* rowsFrom(csv: Csv, start: number, number: number): Generator<Row, undefined> {
  while (start < csv.text.length) {
    const row = rowAt(csv, start, number++);
    if (filledWidth(row) > 0) yield row;
    start = row.end;
  }
}

/** A cell of the row that begins at `start`, or the row's last if it has too few. */
export function cellAt(csv: Csv, start: number, position: number): Span & { cell: string } {
  const scanner = new CellScanner(csv, start);
  for (let at = 0; ; at++, start = scanner.at) {
    const cell = scanner.cell();
    const end = scanner.at;
    if (at >= position) return { start, end, cell };
    if (!scanner.nextCell()) return { start, end, cell: '' };
  }
}

/** Names between commas, in quotes where they hold one. */
export const splitNames = (text: string): string[] =>
  [...rowsFrom({ text, separator: ',' }, 0, 1)].flatMap(({ cells }) => cells.filter(Boolean));
