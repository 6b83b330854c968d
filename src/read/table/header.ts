import { isGap, isNumber, isUnit } from './numbers';
import { cellAt, filledWidth, type Row, type Sheet } from './rows';
import { median, TableError } from './table';
import { kindOf, looksNumeric, namesLabels } from './words';

export interface Header {
  row: Row;
  /** One for each cell of a row of numbers. */
  names: string[];
  /** 1 where the header has no cell above the row labels, as R writes it. */
  shift: number;
  /** Titles, group names and units: all the rows above the numbers. */
  headings: Row[];
  /** The sampled rows below them. */
  body: Row[];
}

const isValue = (cell: string | undefined): boolean => /date|number/.test(kindOf(cell));

/** Whether a cell says nothing of which column it heads. */
const isNameless = (cell: string): boolean => isGap(cell) || isUnit(cell);

export function findHeader(sheet: Sheet, headerRow?: number): Header {
  const { sample } = sheet;
  const numeric = sample.filter(({ cells }) => cells.some(isNumber));
  if (numeric.length === 0) {
    if (sample.length === 0) throw new TableError('The file is empty.', { start: 0, end: 0 });
    const message =
      'There are no rows of numbers, with commas, semicolons or tabs between their cells.';
    throw new TableError(message, cellAt(sheet, sample[sample.length - 1].start, 0));
  }
  // The later half, since details of an export can hold numbers too.
  const typical = numeric.slice(numeric.length >> 1);
  const width = median(typical.map(({ cells }) => cells.length));
  const valued = Array.from({ length: width }, (_, at) => at).filter((at) => {
    const filled = typical.filter(({ cells }) => !isGap(cells[at] ?? ''));
    return 2 * filled.filter(({ cells }) => isValue(cells[at])).length > filled.length;
  });
  const labelled =
    typical.every(({ cells }) => !isNumber(cells[0])) ||
    numeric.every(({ cells }, i) => cells[0] === String(i + 1));
  const shiftOf = ({ cells }: Row): number =>
    labelled && cells.length === width - 1 && cells[0] !== '' && !namesLabels(cells[0]) ? 1 : 0;
  const namesOf = (row: Row): string[] => (shiftOf(row) ? ['', ...row.cells] : row.cells);

  const index =
    headerRow === undefined
      ? detect(sheet, valued, namesOf)
      : sample.findIndex(({ number }) => number === headerRow);
  if (index < 0) {
    const message = `Row ${headerRow} cannot be the header: it is blank, or too far down.`;
    throw new TableError(message, { start: 0, end: 0 }, 'headerRow');
  }
  const row = sample[index];
  // A row of units has words or dashes where the numbers belong, or only the name of the labels.
  const isHeading = ({ cells }: Row): boolean =>
    !cells.some((cell) => isValue(cell) || looksNumeric(cell)) &&
    (namesLabels(cells[0]) ||
      cells.every((cell) => /^[-–—:]*$/.test(cell) || isUnit(cell)) ||
      valued.some((at) => kindOf(cells[at]) === 'text' && (at > 0 || valued.length === 1)));
  let first = index + 1;
  while (first < sample.length && isHeading(sample[first])) first++;

  const headings = sample.slice(0, first);
  const names = namesOf(row).map((name) =>
    name
      .split(/[\r\n]+/)
      .map((line) => line.trim())
      .join(' '),
  );
  const below = headings.slice(index + 1).find(({ cells }) => namesLabels(cells[0]));
  if (below) names[0] = below.cells[0];
  return { row, names, shift: shiftOf(row), headings, body: sample.slice(first) };
}

/** The header names every column of numbers, except perhaps the first. */
function detect(sheet: Sheet, valued: number[], namesOf: (row: Row) => string[]): number {
  const { sample } = sheet;
  const numbered = valued.filter(
    (at) => !sample.slice(-3).some(({ cells }) => kindOf(cells[at]) === 'date'),
  );
  const inner = numbered.filter((at) => at > 0);
  const named = inner.length > 0 ? inner : valued;
  const isFull = (row: Row): boolean => named.every((at) => namesOf(row)[at]);
  const isData = (row: Row): boolean => {
    const cells = valued.map((at) => row.cells[at] ?? '');
    const [corner] = row.cells;
    const words = cells.filter((cell) => kindOf(cell) === 'text').length;
    // Names may be codes of nothing but digits.
    const codes = row.cells.slice(1).every((cell) => /^\d*$/.test(cell) || !isNumber(cell));
    if (codes && (corner === '' || namesLabels(corner))) return false;
    if (kindOf(corner) === 'date') return words === 0 || cells.some(isNumber);
    return words === 0 && cells.some(isNumber);
  };

  const start = sample.findIndex(isFull);
  const end = sample.findIndex((row, i) => i >= start && isData(row));
  const block = sample.slice(Math.max(start, 0), end < 0 ? undefined : end).filter(isFull);
  if (start < 0 || block.length === 0) throw noHeader(sheet, named, sample.findIndex(isData));

  const merit = (row: Row): number => {
    const names = valued.map((at) => namesOf(row)[at] ?? '');
    const apt =
      new Set(names).size === names.length && !named.every((at) => isNameless(namesOf(row)[at]));
    const corner = namesOf(row).some(namesLabels);
    if (row !== block[0] && !corner && row.cells.some(isValue)) return -1;
    return (apt ? 4 : 0) + (corner ? 2 : 0) + (row.cells[0] === '' ? 0 : 1);
  };
  return sample.indexOf(block.reduce((a, b) => (merit(b) >= merit(a) ? b : a)));
}

function noHeader(sheet: Sheet, named: number[], firstData: number): TableError {
  const above = sheet.sample[firstData - 1] as Row | undefined;
  const blank = named.find((at) => !above?.cells[at]);
  if (above && filledWidth(above) > 1 && blank !== undefined) {
    const cause =
      blank < above.cells.length
        ? `column ${blank + 1} has numbers but no name.`
        : `the header has ${above.cells.length} cells, but the rows below have more. A number with a comma needs quotes, or semicolons between the cells.`;
    return new TableError(`Row ${above.number}: ${cause}`, cellAt(sheet, above.start, blank));
  }
  const { number, start } = sheet.sample[Math.max(firstData, 0)];
  const message = `Row ${number}: the numbers start with no header. Add a row of names above, or set the header row if these are the names.`;
  return new TableError(message, cellAt(sheet, start, 0), 'headerRow');
}
