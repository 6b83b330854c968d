import { counted } from '../digits';
import type { Span } from '../input-error';
import { CellReader } from './cells';
import { detectDecimal } from './decimal';
import { filledWidth, findHeader, type Header, kindOf } from './header';
import { labelColumns, type LabelColumns } from './labels';
import { checkLimit } from './limits';
import { fromPercent, isNumber } from './numbers';
import { cellSpan, eachRow, type Row, type Sheet, sheetOf } from './rows';
import {
  cellName,
  type Column,
  leaveOut,
  quoted,
  type Table,
  TableError,
  type TableOptions,
} from './table';

const PROBABILITY = /^(probability|probabilities|prob\.?)$/i;
const SUMMARY =
  /^(grand |sub)?(totals?|sum|summe|gesamt|average|avg|mean|median|st\.?d\.? ?(dev)?|min|max)\W*$/i;
const PERCENT_HEADING =
  /^%$|[([] ?(in )?(%|percent|pct) ?[)\]]|\bin (%|per ?cent)|^percent$|\D %$/i;

/** The table that CSV text holds. Throws an `InputError`. */
export function readTable(
  text: string,
  options: Pick<TableOptions, 'decimal' | 'headerRow'> = {},
): Table {
  const sheet = sheetOf(text);
  for (const row of sheet.sample) {
    checkLimit('columns', filledWidth(row), startOf(row));
    checkQuotes(row);
  }
  const header = findHeader(sheet, options.headerRow);
  const { names, body } = header;

  if (body.length === 0) throw new TableError('No rows follow the header.', startOf(header.row));
  const labels = labelColumns(names, body);
  const numeric = numericColumns(sheet, header, labels);
  const decimal = options.decimal ?? detectDecimal(sheet, body[0].start, numeric);

  const readers = numeric.map((column) => new CellReader(sheet, decimal, column));
  const table: Table = {
    columns: [],
    values: new Float64Array(),
    rowNumbers: [],
    rowStarts: [],
    percentHeading: percentHeading(sheet, header),
    csv: { separator: sheet.separator, decimal, headerRow: header.row.number },
    footer: [],
    notes: [],
  };
  const assets = readers.filter((_, k) => !PROBABILITY.test(numeric[k].name));
  const chance = readers.find((_, k) => PROBABILITY.test(numeric[k].name));
  const probabilities: number[] = [];
  const texts: string[] = [];
  let values = new Float64Array(body.length * assets.length);
  let filled = 0;
  let remark: Row | undefined;

  eachRow(sheet, (row) => {
    if (row.start < body[0].start) return true;
    const label = labels.parts
      .map((at) => row.cells[at] ?? '')
      .join(labels.joiner)
      .trim();
    const reason = asideReason(row, label, names.length);
    if (reason) {
      remark ??= row;
      const name = label || row.cells[0];
      // A line of backticks closes a table that was copied from Markdown.
      if (!/^`+$/.test(name)) leaveOut(table.footer, name, reason, true);
      return true;
    }
    if (remark) {
      const message = `Row ${remark.number}: ${quoted(remark.cells.find(Boolean) ?? '')} interrupts the rows of numbers. A file holds one table, with totals and remarks only below it.`;
      throw new TableError(message, cellSpan(sheet, remark.start, 0));
    }
    checkRow(sheet, header, labels, row);
    checkLimit('rows', table.rowStarts.push(row.start), startOf(row));
    table.rowNumbers.push(row.number);
    texts.push(label);
    if (chance) probabilities.push(chance.read(row));
    if (filled + assets.length > values.length) {
      const larger = new Float64Array(2 * values.length);
      larger.set(values);
      values = larger;
    }
    for (const reader of assets) values[filled++] = reader.read(row);
    return true;
  });

  table.columns = assets.map((reader) => reader.finish());
  table.values = values.slice(0, filled);
  checkNames(sheet, header, table.columns);
  for (const at of labels.counters) {
    if (names[at] && !labels.parts.includes(at))
      table.notes.push(`The column ${quoted(names[at])} counts rows or periods, and is no asset.`);
  }
  if (labels.parts.length > 0) {
    table.labels = { texts, dated: labels.dated, position: labels.parts[0] };
  }
  if (chance) {
    const { fault, unit, position } = chance.finish();
    if (fault) throw new TableError(fault.message, fault.span, fault.option);
    const shares = unit === 'percent' ? probabilities.map(fromPercent) : probabilities;
    table.probabilities = { values: Float64Array.from(shares), position };
  }
  return table;
}

const startOf = ({ start }: Span): Span => ({ start, end: start });

const nameSpan = (sheet: Sheet, { row, shift }: Header, position: number): Span =>
  cellSpan(sheet, row.start, position - shift);

function numericColumns(sheet: Sheet, header: Header, labels: LabelColumns): Column[] {
  const taken = [...labels.parts, ...labels.counters, ...labels.otherDates];
  const columns = header.names
    .map((name, position) => ({ name, position }))
    .filter(({ name, position }) => name !== '' && !taken.includes(position));
  const dates = columns.filter(({ name }) => kindOf(name) === 'date');
  if (dates.length > 1 && dates.length >= columns.length - 1 && !labels.dated) {
    const message = `Row ${header.row.number}: the dates run across the columns. Transpose the table, so that each asset has a column.`;
    throw new TableError(message, nameSpan(sheet, header, dates[0].position));
  }
  return columns;
}

function checkNames(sheet: Sheet, header: Header, columns: Column[]): void {
  const seen = new Set<string>();
  for (const { name, position, unusable } of columns) {
    if (unusable) continue;
    if (seen.has(name)) {
      const message = `Row ${header.row.number}, column ${position + 1}: the asset name ${quoted(name)} is repeated.`;
      throw new TableError(message, nameSpan(sheet, header, position));
    }
    seen.add(name);
  }
}

function percentHeading(sheet: Sheet, { headings }: Header): Span | undefined {
  for (const { cells, start } of headings) {
    const position = cells.findIndex((cell) => PERCENT_HEADING.test(cell));
    if (position >= 0) return cellSpan(sheet, start, position);
  }
  return undefined;
}

/** Why a row is no period, if it is not. */
function asideReason(row: Row, label: string, width: number): string | undefined {
  if (SUMMARY.test(label)) return 'it sums up other rows';
  if (row.badQuotes || kindOf(row.cells[0]) !== 'text') return undefined;
  // A label with nothing but empty cells after it is a row of gaps, unless dates label the rest.
  const prose = row.cells.slice(1).every((cell) => !cell || kindOf(cell) === 'text');
  const alone = row.cells.length < width || /\s\S+\s|:|^[`#*©]/.test(row.cells[0]);
  return prose && alone ? 'it is a remark' : undefined;
}

function checkQuotes(row: Row): void {
  if (!row.badQuotes) return;
  const message = `Row ${row.number}: a quotation mark is not closed, or has text after it.`;
  throw new TableError(message, startOf(row));
}

/** A cell too many or too few would hand every later number to the wrong asset. */
function checkRow(sheet: Sheet, { names, body }: Header, labels: LabelColumns, row: Row): void {
  checkQuotes(row);
  const { cells, number, start } = row;
  const refuse = (message: string, position: number): TableError =>
    new TableError(message, cellSpan(sheet, start, position));
  const width = names.findLastIndex((name) => name !== '') + 1;
  // In 1,000.5, with a gap at the end of the row, the extra cell is empty and yet the rest have moved.
  const cut =
    sheet.separator === ',' &&
    cells.length >
      Math.max(names.length, Math.min(body[0].cells.length, body.at(-1)?.cells.length ?? 0)) &&
    cells.some((cell, at) => /^\D?\d+$/.test(cell) && /^\d/.test(cells[at + 1] ?? ''));
  if (cells.length < width || filledWidth(row) > names.length || cut) {
    const hint =
      cells.length > width && sheet.separator === ','
        ? ' A number with a comma needs quotes, or semicolons between the cells.'
        : '';
    const message = `Row ${number} has ${counted(cells.length, 'cell')}, but the header has ${width}.${hint}`;
    throw refuse(message, Math.min(width, cells.length));
  }
  const isLabel = (at: number): boolean =>
    labels.parts.includes(at) || labels.counters.includes(at);
  const unnamed = names.findIndex((name, at) => !name && isNumber(cells[at] ?? '') && !isLabel(at));
  if (unnamed >= 0 && !labels.otherDates.includes(unnamed)) {
    throw refuse(`Row ${number}: column ${unnamed + 1} has a number but no name.`, unnamed);
  }
  for (const at of labels.otherDates) {
    if (!cells[at] || cells[at] === cells[labels.parts[0]]) continue;
    // Dates before the first asset are the start and end of a period, not another calendar.
    if (names.slice(0, at).every((_, k) => isLabel(k) || labels.otherDates.includes(k))) continue;
    const message = `${cellName(number, names[at])}: ${quoted(cells[at])} is not the row's date. All assets must share one column of dates.`;
    throw refuse(message, at);
  }
}
