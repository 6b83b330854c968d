import Papa from 'papaparse';
import { InputError, type Span } from '../input-error';
import { readDate } from './dates';
import { checkLimit, SAMPLE_ROWS } from './limits';
import { isGap, isNumber } from './numbers';

export interface Row extends Span {
  /** Trimmed. */
  cells: string[];
  /** From 1, blank rows included, as a spreadsheet would number it. */
  number: number;
  badQuotes: boolean;
}

/** CSV text with one kind of line end. Every character keeps its offset. */
export interface Sheet {
  text: string;
  separator: string;
  /** The first rows that are not blank. */
  sample: Row[];
}

const SEPARATORS = ['\t', ';', '|', ','];

/** The sample stops here even if it has fewer rows than usual. */
const SAMPLE_CELLS = 50_000;

export function sheetOf(original: string): Sheet {
  if (original.slice(0, 1000).includes('\0') || original.startsWith('PK\x03\x04')) {
    const message = 'This is not a text file. If it is a workbook, save it as CSV.';
    throw new InputError(message, { start: 0, end: 0 });
  }
  const lines = checkLines(original);
  const declared = /^\ufeff?"?sep=(.)"?[,;\t ]*(?=[\r\n])/i.exec(original);
  // Papa Parse would drop a byte-order mark and count its offsets from there.
  const skipped = declared?.[0].length ?? (original.startsWith('\ufeff') ? 1 : 0);
  const text = (' '.repeat(skipped) + original.slice(skipped))
    .replace(/^ "/, '" ')
    .replace(/\r(?!\n)/g, '\n')
    .trimEnd();

  const sheets = (declared ? [declared[1]] : SEPARATORS).flatMap((separator) => {
    const cuts = occurrences(text, separator);
    // Each comma may be a decimal mark, so a fair count of the cells waits for the choice.
    checkLimit('cells', cuts / 3, { start: 0, end: 0 });
    if (cuts === 0 && separator !== ',' && !declared) return [];
    const sheet = { text, separator, sample: sampleOf(text, separator) };
    return [{ sheet, cells: cuts + lines, merit: merit(sheet.sample) }];
  });
  const best = sheets.reduce((a, b) => (b.merit > a.merit ? b : a));
  checkLimit('cells', best.cells, { start: 0, end: 0 });
  return best.sheet;
}

/** Counts the lines, and refuses too many or too long before anything is built from them. */
function checkLines(text: string): number {
  const lineEnd = /\r\n?|\n|$/g;
  let lines = 0;
  for (let start = 0; start < text.length; start = lineEnd.lastIndex) {
    const here = { start, end: start };
    checkLimit('characters in a line', (lineEnd.exec(text)?.index ?? 0) - start, here);
    // Twice the limit, since some programs put a blank line after every row.
    checkLimit('rows', ++lines / 2 - SAMPLE_ROWS, here);
  }
  return lines;
}

function occurrences(text: string, mark: string): number {
  let found = 0;
  for (let at = text.indexOf(mark); at >= 0; at = text.indexOf(mark, at + 1)) found++;
  return found;
}

function sampleOf(text: string, separator: string): Row[] {
  const sample: Row[] = [];
  let cells = 0;
  eachRow({ text, separator }, (row) => {
    checkLimit('columns', row.cells.length / 3, { start: row.start, end: row.start });
    cells += row.cells.length;
    return sample.push(row) < SAMPLE_ROWS && (cells < SAMPLE_CELLS || sample.length < 20);
  });
  return sample;
}

/** The share of cells that are values. The wrong separator leaves rows whole, or cuts numbers. */
function merit(sample: Row[]): number {
  const cells = sample.flatMap((row) => row.cells).filter((cell) => cell !== '');
  const values = cells.filter((cell) => isNumber(cell) || isGap(cell) || readDate(cell)).length;
  const split = sample.filter((row) => row.cells.length > 1).length;
  return (values / (cells.length + 1) + 1e-3) * (split / (sample.length + 1) + 1e-3);
}

const unquoted = (cell: string): string =>
  cell.length > 1 && cell[0] === '"' && cell.endsWith('"') ? cell.slice(1, -1).trim() : cell;

/** Visits each row that is not blank, until `visit` returns false. */
export function eachRow(
  { text, separator }: Pick<Sheet, 'text' | 'separator'>,
  visit: (row: Row) => boolean,
): void {
  let start = 0;
  let number = 0;
  Papa.parse<string[]>(text, {
    delimiter: separator,
    newline: '\n',
    // The fast mode splits the whole text before the first row.
    fastMode: false,
    step({ data, errors, meta }, parser) {
      // Papa Parse keeps the quotes of a cell that has a space before them.
      const cells = data.map((cell) => (cell[0] === ' ' ? unquoted(cell.trim()) : cell.trim()));
      const row = {
        cells,
        start,
        end: meta.cursor,
        number: ++number,
        badQuotes: errors.length > 0,
      };
      start = meta.cursor;
      if (cells.some((cell) => cell !== '') && !visit(row)) parser.abort();
    },
  });
}

/** Papa Parse keeps no places, so this walks to a cell of the row that begins at `start`. */
export function cellSpan(
  { text, separator }: Pick<Sheet, 'text' | 'separator'>,
  start: number,
  position: number,
): Span {
  const ends = (at: number): boolean => at >= text.length || '\r\n'.includes(text[at]);
  for (let cell = 0; ; cell++) {
    let end = start;
    while (text[end] === '"') end = text.indexOf('"', end + 1) + 1 || text.length;
    while (!ends(end) && text[end] !== separator) end++;
    if (cell >= position || ends(end)) return { start, end };
    start = end + 1;
  }
}

/** Names between commas, in quotes where they hold one. */
export function splitNames(text: string): string[] {
  const names: string[] = [];
  eachRow({ text, separator: ',' }, ({ cells }) => names.push(...cells.filter(Boolean)) >= 0);
  return names;
}
