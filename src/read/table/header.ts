import { COMPACT_DAY, COMPACT_MONTH } from './dates';
import { SAMPLE_ROWS } from './limits';
import { isGap, isNumber, isUnit } from './numbers';
import { cellAt, filledWidth, type Row, type Sheet } from './rows';
import { firstSection } from './sections';
import { median, TableError } from './table';
import { kindOf, looksNumeric, namesLabels } from './words';

export interface Header {
  row: Row;
  /** One for each cell of a row of numbers. */
  names: string[];
  /** How many cells the header lacks at its start: R writes none above the row labels. */
  shift: number;
  /** Titles, group names and units: all the rows above the numbers. */
  headings: Row[];
  /** The sampled rows below them. */
  body: Row[];
}

/** The first cell of a row that describes the columns without naming them. */
const DESCRIPTION =
  /^(currency|curr|ccy|crncy|währung|devise|divisa|moneda|moeda|valuta|waluta|units?|einheit|code|isin|sedol|cusip)\W*$/i;

const MONEY = /\b(dollar|euro|yen|pound|sterling|franc|yuan|rupee|kron[ae])s?$/i;

const isValue = (cell: string | undefined): boolean => /date|number/.test(kindOf(cell));

const isProse = ({ cells }: Row): boolean => /(^| )\p{Ll}+ (\S+ )?\p{Ll}/u.test(cells.join(' '));

const ASSET_ROW = /^(names?|tickers?|symbols?|funds?|assets?|security)$/i;

/** Whether cells say nothing of which column they head. Datastream writes U$, E and SF. */
function areNameless(cells: string[]): boolean {
  if (cells.every((cell) => isGap(cell) || isUnit(cell) || MONEY.test(cell))) return true;
  if (cells.some((cell) => cell.length > 3)) return false;
  if (cells.some((cell) => /\p{Sc}/u.test(cell) && !/^\$\w/.test(cell))) return true;
  if (cells.some((cell) => !/^[a-z]{3}$/i.test(cell))) return false;
  const currencies = [...Intl.supportedValuesOf('currency'), 'GBX', 'ZAC'];
  return cells.every((cell) => currencies.includes(cell.toUpperCase()));
}

export function findHeader(whole: Sheet, headerRow?: number): Header {
  const below = (row: Row): boolean => row.number >= (headerRow ?? 0);
  const skipped = whole.sample.filter((row) => !below(row));
  const sample = [...skipped, ...firstSection(whole.sample.filter(below))];
  const sheet = { ...whole, sample };
  const numeric = sample.filter(({ cells }) => cells.some(isNumber));
  if (numeric.length === 0) {
    if (sample.length === 0) throw new TableError('The file is empty.', { start: 0, end: 0 });
    const where = sample.length < SAMPLE_ROWS ? '' : ` among the first ${SAMPLE_ROWS}`;
    const message = `There are no rows of numbers${where}, with commas, semicolons, tabs or spaces between their cells.`;
    throw new TableError(message, cellAt(sheet, sample[sample.length - 1].start, 0));
  }
  // The later half, since details of an export can hold numbers too.
  const typical = numeric.slice(numeric.length >> 1).slice(-40);
  const width = median(typical.map(({ cells }) => cells.length));
  const valued = Array.from({ length: width }, (_, at) => at).filter((at) => {
    const filled = typical.filter(({ cells }) => !isGap(cells[at] ?? ''));
    return 2 * filled.filter(({ cells }) => isValue(cells[at])).length > filled.length;
  });
  const labelled =
    typical.every(
      ({ cells: [first] }) =>
        !isNumber(first) || COMPACT_DAY.test(first) || COMPACT_MONTH.test(first),
    ) || [0, 1].some((from) => numeric.every(({ cells }, i) => cells[0] === String(from + i)));
  // Between spaces, a date and its time are two cells under one name.
  const timed =
    sheet.separator === ' ' && typical.every(({ cells }) => /^\d\d?:\d\d/.test(cells[1]));
  const datesSecond = typical.every(({ cells }) => kindOf(cells[1]) === 'date');
  const shiftOf = ({ cells }: Row): number => {
    // NumPy writes its header as a comment.
    if (cells[0] === '#' && cells.length === width + 1 && sheet.separator === ' ') return -1;
    const room =
      Number(timed) +
      Number(labelled && cells[0] !== '' && (datesSecond || !namesLabels(cells[0])));
    return cells.length < width && width - cells.length <= room ? width - cells.length : 0;
  };
  const namesOf = (row: Row): string[] => {
    const shift = shiftOf(row);
    return shift < 0 ? row.cells.slice(1) : [...Array<string>(shift).fill(''), ...row.cells];
  };

  const index =
    headerRow === undefined
      ? detect(sheet, width, valued, namesOf)
      : sample.findIndex(({ number }) => number === headerRow);
  if (index < 0) {
    const message = `Row ${headerRow} cannot be the header: it is blank, or too far down.`;
    throw new TableError(message, { start: 0, end: 0 }, 'headerRow');
  }
  const row = sample[index];
  // A row of units has words or dashes where the numbers belong, or only the name of the labels.
  const isHeading = ({ cells }: Row): boolean =>
    DESCRIPTION.test(cells[0]) ||
    (!cells.some((cell) => isValue(cell) || looksNumeric(cell)) &&
      (namesLabels(cells[0]) ||
        cells.every((cell) => /^[-–—:]*$/.test(cell) || isUnit(cell)) ||
        valued.some((at) => kindOf(cells[at]) === 'text' && (at > 0 || valued.length === 1))));
  let first = index + 1;
  while (first < sample.length && isHeading(sample[first])) first++;

  const headings = sample.slice(0, first);
  const names = namesOf(row).map((name) =>
    name
      .split(/[\r\n]+/)
      .map((line) => line.trim())
      .join(' '),
  );
  if (/^# \S+$/.test(names[0])) names[0] = names[0].slice(2);
  const corner = headings.slice(index + 1).find(({ cells }) => namesLabels(cells[0]));
  if (corner) names[0] = corner.cells[0];
  return { row, names, shift: shiftOf(row), headings, body: sample.slice(first) };
}

/** The header names every column of numbers, except perhaps the first. */
function detect(
  sheet: Sheet,
  width: number,
  valued: number[],
  namesOf: (row: Row) => string[],
): number {
  const { sample } = sheet;
  const numbered = valued.filter(
    (at) => !sample.slice(-3).some(({ cells }) => kindOf(cells[at]) === 'date'),
  );
  const inner = numbered.filter((at) => at > 0);
  const named = inner.length > 0 ? inner : valued;
  // Between spaces, every sentence of a preface has cells enough.
  const mostCells = sheet.separator === ' ' ? width : Infinity;
  const isFull = (row: Row): boolean => {
    const names = namesOf(row);
    return names.length <= mostCells && named.every((at) => names[at]);
  };
  const isData = (row: Row): boolean => {
    const cells = valued.map((at) => row.cells[at] ?? '');
    const [corner] = row.cells;
    const words = cells.filter((cell) => kindOf(cell) === 'text').length;
    // Names may be codes of nothing but digits.
    const codes = row.cells.slice(1).every((cell) => /^\d*$/.test(cell) || !isNumber(cell));
    if (codes && (corner === '' || namesLabels(corner) || DESCRIPTION.test(corner))) return false;
    if (kindOf(corner) === 'date') return words === 0 || cells.some(isNumber);
    return words === 0 && cells.some(isNumber);
  };

  const start = sample.findIndex(isFull);
  const end = sample.findIndex((row, i) => i >= start && isData(row));
  const block = sample.slice(Math.max(start, 0), end < 0 ? undefined : end).filter(isFull);
  if (start < 0 || block.length === 0) throw noHeader(sheet, named, sample.findIndex(isData));

  const last = block[block.length - 1];
  const merit = (row: Row): number => {
    const cells = namesOf(row);
    const names = valued.map((at) => cells[at] ?? '');
    const apt = new Set(names).size === names.length && !areNameless(named.map((at) => cells[at]));
    const corner = cells.some(namesLabels);
    if (row !== block[0] && !corner && row.cells.some(isValue)) return -1;
    // A blank line lies between a preface and the table.
    const apart = last.number - row.number > sample.indexOf(last) - sample.indexOf(row);
    if (DESCRIPTION.test(cells[0]) || (apart && !corner && isProse(row))) return -0.5;
    const first = ASSET_ROW.test(cells[0]) ? 1.5 : row.cells[0] && row.cells.length > 1 ? 1 : 0;
    return (apt ? 4 : 0) + (corner ? 2 : 0) + first;
  };
  return sample.indexOf(block.reduce((a, b) => (merit(b) >= merit(a) ? b : a)));
}

function noHeader(sheet: Sheet, named: number[], firstData: number): TableError {
  const above = sheet.sample[firstData - 1] as Row | undefined;
  const wordy = above && above.cells.length > sheet.sample[firstData].cells.length;
  if (wordy && sheet.separator === ' ') {
    const message = `Row ${above.number}: there are more words than columns. Where spaces part the cells, a name with a space needs quotes.`;
    return new TableError(message, cellAt(sheet, above.start, 0));
  }
  const blank = named.find((at) => !above?.cells[at]);
  if (above && filledWidth(above) > 1 && blank !== undefined) {
    const cause =
      blank < above.cells.length
        ? `column ${blank + 1} has numbers but no name.`
        : `the header has ${above.cells.length} cells, but the rows below have more. A number with a comma needs quotes, or semicolons between the cells.`;
    return new TableError(`Row ${above.number}: ${cause}`, cellAt(sheet, above.start, blank));
  }
  const { number, start } = sheet.sample[Math.max(firstData, 0)];
  const mirrored = sheet.sample.every(
    ({ cells }, i, rows) =>
      cells.length === rows.length &&
      cells.every((cell, j) => Math.abs(Number(cell) - Number(rows[j].cells[i])) < 1e-12),
  );
  if (mirrored && sheet.sample.length > 1) {
    const message =
      'This looks like a covariance or correlation matrix, not a table with a header.';
    return new TableError(message, cellAt(sheet, start, 0));
  }
  const message = `Row ${number}: the numbers start with no header. Add a row of names above, or set the header row if these are the names.`;
  return new TableError(message, cellAt(sheet, start, 0), 'headerRow');
}
