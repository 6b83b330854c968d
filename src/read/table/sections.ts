// A file may hold several tables, one below another. Only the first is read.
import { type Row, rowsFrom } from './rows';
import type { Csv } from './scanner';
import { most } from './table';
import { isDateLabel, kindOf } from './words';

const MOST_TITLE_ROWS = 8;

const isData = ({ cells }: Row): boolean =>
  kindOf(cells[0]) === 'date' ||
  most(cells.filter(Boolean), (cell) => kindOf(cell) !== 'text') ||
  (cells.length === 2 && kindOf(cells[1]) === 'number');

const isDated = ({ cells }: Row): boolean => isDateLabel(cells[0]);

/** The rows down to the end of the first dated table, whose layout may differ from the next one's. */
export function firstSection(rows: Row[]): Row[] {
  const end = rows.findIndex(
    (row, i) =>
      i > 3 &&
      row.number > rows[i - 1].number + 1 &&
      rows.slice(i - 3, i).every(isDated) &&
      !isData(row),
  );
  return end < 0 ? rows : rows.slice(0, end);
}

/** Whether another table, with a header of its own, opens with this row after a title or a blank. */
export function opensSection(
  csv: Csv,
  opening: Row,
  afterBlank: boolean,
  first: { header: Row; row: Row },
): boolean {
  const above: Row[] = [];
  for (const row of rowsFrom(csv, opening.start, opening.number)) {
    if (above.length > MOST_TITLE_ROWS) break;
    if (!isData(row)) {
      above.push(row);
      continue;
    }
    if (above.length < (afterBlank ? 1 : 2)) break;
    const { cells } = above[above.length - 1];
    const names = cells.slice(1).filter((cell) => cell && !cell.startsWith('#'));
    const sameHeader = cells.join() === first.header.cells.join();
    if (!sameHeader && (names.length === 0 || new Set(names).size < names.length)) break;
    if (cells.some((cell) => /date|number/.test(kindOf(cell)))) break;
    // The same header above later dates is a new page of the same table, which must not be lost.
    const [label, firstLabel] = [row.cells[0], first.row.cells[0]];
    const alike = isDated(row) ? Math.abs(label.length - firstLabel.length) < 2 : above.length < 2;
    const samePeriod = label === firstLabel;
    return samePeriod || !alike || !sameHeader;
  }
  return false;
}
