import { formatCount } from '../digits';
import type { Span } from '../input-error';
import { BodyScanner } from './body';
import { ColumnReader } from './cells';
import { detectDecimal } from './decimal';
import { findHeader, type Header } from './header';
import { checkLimit, checkSize, TABLE_LIMITS } from './limits';
import { isNumber } from './numbers';
import { cellAt, filledWidth, type Row, rowAt, type Sheet, sheetOf, startOf } from './rows';
import { opensSection } from './sections';
import {
  type Heading,
  leaveOut,
  most,
  quoted,
  type ReadOptions,
  type RowsLeftOut,
  type Table,
  TableError,
} from './table';
import { holdsDates, kindOf } from './words';

const SUMMARY =
  /^(grand |sub)?(totals?|sum|summe|gesamt|average|avg|mean|median|st\.?d\.? ?(dev)?|min|max)\W*$/i;

/** A slider asks for the same table many times a second. */
let latest: { text: string; key: string; table: Table } | undefined;

/** The table that CSV text holds, which is shared and must not be changed. Throws an `InputError`. */
export function readTable(text: string, options: ReadOptions = {}): Table {
  const key = `${options.decimal} ${options.headerRow}`;
  if (latest?.text !== text || latest.key !== key) {
    latest = { text, key, table: parse(text, options) };
  }
  return latest.table;
}

function parse(text: string, options: ReadOptions): Table {
  const sheet = sheetOf(text);
  for (const row of sheet.sample) {
    checkLimit('columns', filledWidth(row), startOf(row));
    checkQuotes(row);
  }
  const header = findHeader(sheet, options.headerRow);
  const { names, body } = header;
  if (body.length === 0) throw new TableError('No rows follow the header.', startOf(header.row));
  const decimal = options.decimal ?? detectDecimal(sheet, header);

  const dated = names.map((_, at) => holdsDates(body.map(({ cells }) => cells[at])));
  const capacity = Math.min(sheet.lines, Math.floor(TABLE_LIMITS.cells / names.length)) + 1;
  const readers = dated.map((dates, at) => new ColumnReader(at, capacity, decimal, dates));
  const scanner = new BodyScanner(sheet, body[0].start, decimal, readers);
  const datePosition = dated.indexOf(true);
  const { starts, dates, ...rows } = readBody(sheet, header, scanner, datePosition);

  const spanIn = (start: number, position: number): Span => {
    const found = cellAt(sheet, start, position);
    return { start: found.start, end: found.end };
  };
  const headingOf = (row: Row): Heading => {
    const [cells, shift] = row === header.row ? [names, header.shift] : [row.cells, 0];
    return { number: row.number, cells, spanAt: (at) => spanIn(row.start, at - shift) };
  };
  return {
    columns: readers.map((reader, at) => reader.finish(names[at], starts.length)),
    ...rows,
    spanAt: (row, position) => spanIn(starts[row] ?? 0, position),
    textAt: (row, position) =>
      (position === datePosition && dates[row]) || cellAt(sheet, starts[row], position).cell,
    header: headingOf(header.row),
    headings: header.headings.map(headingOf),
  };
}

/** Plain numbers go straight into their columns. Only an odd row is read again, as text. */
function readBody(
  sheet: Sheet,
  header: Header,
  scanner: BodyScanner,
  datePosition: number,
): Pick<Table, 'rowNumbers' | 'footer' | 'notes'> & { starts: number[]; dates: string[] } {
  const [starts, rowNumbers, footer]: [number[], number[], RowsLeftOut[]] = [[], [], []];
  // Each of these will be wanted again.
  const dates: string[] = [];
  const { cells } = scanner;
  const width = header.names.length;
  let remark: Row | undefined;
  let lastBlank = 0;
  for (let number = header.body[0].number; cells.at < sheet.text.length; number++) {
    const [start, index] = [cells.at, starts.length];
    scanner.scanRow();
    const { length, texts } = scanner;
    const date = scanner.textAt(datePosition);
    const label = date || scanner.textAt(0);
    if (texts.length === length || length !== width || cells.badQuotes || SUMMARY.test(label)) {
      const row = rowAt(sheet, start, number);
      if (filledWidth(row) === 0) {
        lastBlank = number;
        continue;
      }
      const first = { header: header.row, row: header.body[0] };
      if (index > 0 && opensSection(sheet, row, lastBlank === number - 1, first)) {
        const note = `Row ${number}: another table starts here. Only the first section of the file is read.`;
        return { starts, dates, rowNumbers, footer, notes: [note] };
      }
      const sums = SUMMARY.test(label) && (remark !== undefined || !isName(sheet, row, label));
      const reason = sums ? 'it sums up other rows' : remarkReason(row, width);
      if (reason) {
        remark ??= row;
        // A line of backticks closes a table that was copied from Markdown.
        if (!/^`+$/.test(label)) leaveOut(footer, label, reason, true);
        continue;
      }
      if (!remark) checkRow(sheet, header, row);
    }
    if (remark) {
      const message = `Row ${remark.number}: ${quoted(remark.cells.find(Boolean) ?? '')} interrupts the rows of numbers. A file holds one table, with totals and remarks only below it.`;
      throw new TableError(message, cellAt(sheet, remark.start, 0));
    }
    checkSize(starts.push(start), width, { start, end: start });
    rowNumbers.push(number);
    dates.push(date);
    scanner.keepRow(index);
  }
  return { starts, dates, rowNumbers, footer, notes: [] };
}

/** Max is a name too, as it must be if rows of other names follow. */
function isName(sheet: Sheet, { end, number }: Row, label: string): boolean {
  const { cells } = rowAt(sheet, end, number + 1);
  return /^(min|max)$/i.test(label) && !SUMMARY.test(cells[0]) && cells.some(isNumber);
}

function remarkReason({ cells, badQuotes }: Row, width: number): string | undefined {
  if (badQuotes || kindOf(cells[0]) !== 'text') return undefined;
  if (/^(copyright|©)/i.test(cells[0]) && !most(cells, isNumber)) return 'it is a remark';
  // A short label with nothing but empty cells after it is a row of gaps.
  const prose = cells.slice(1).every((cell) => !cell || kindOf(cell) === 'text');
  const alone = cells.length < width || /\s\S+\s|:|^[`#*©]/.test(cells[0]);
  return prose && alone ? 'it is a remark' : undefined;
}

function checkQuotes(row: Row): void {
  if (!row.badQuotes) return;
  const message = `Row ${row.number}: a quotation mark is not closed, or has text after it.`;
  throw new TableError(message, startOf(row));
}

/** A cell too many or too few would hand every later number to the wrong column. */
function checkRow(sheet: Sheet, { names, body }: Header, row: Row): void {
  checkQuotes(row);
  const { cells, number, start } = row;
  // A day without trading may have nothing but its date.
  if (cells.length === 1 && kindOf(cells[0]) === 'date') return;
  const width = names.findLastIndex((name) => name !== '') + 1;
  // In 1,000.5, with a gap at the end of the row, the extra cell is empty and yet the rest have moved.
  const cut =
    sheet.separator === ',' &&
    cells.length >
      Math.max(names.length, Math.min(body[0].cells.length, body.at(-1)?.cells.length ?? 0)) &&
    cells.some((cell, at) => /^\D?\d+$/.test(cell) && /^\d/.test(cells[at + 1] ?? ''));
  if (cells.length >= width && filledWidth(row) <= names.length && !cut) return;
  const hint =
    cells.length > width && sheet.separator === ','
      ? ' A number with a comma needs quotes, or semicolons between the cells.'
      : '';
  const message = `Row ${number} has ${formatCount(cells.length, 'cell')}, but the header has ${width}.${hint}`;
  throw new TableError(message, cellAt(sheet, start, Math.min(width, cells.length)));
}
