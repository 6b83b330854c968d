import { readNumber } from './numbers';
import { cellSpan, eachRow, type Sheet } from './rows';
import { cellName, type Column, type Decimal, quoted, TableError } from './table';

/** The decimal mark, from the first number at or after `start` that can be read only one way. */
export function detectDecimal(sheet: Sheet, start: number, columns: Column[]): Decimal {
  let found: Decimal | undefined;
  let whole = false;
  let doubt: TableError | undefined;
  const marks = new Set<Decimal>();
  eachRow(sheet, (row) => {
    if (row.start < start) return true;
    for (const { name, position } of columns) {
      const cell = row.cells[position] ?? '';
      const [point, comma] = [readNumber(cell, 'point'), readNumber(cell, 'comma')];
      if (!point && !comma) continue;
      if (!point || !comma) {
        found = point ? 'point' : 'comma';
        return false;
      }
      if (point.value === comma.value) {
        whole ||= point.value !== 0;
        continue;
      }
      marks.add(cell.includes('.') ? 'point' : 'comma');
      doubt ??= new TableError(
        `${cellName(row.number, name)}: ${quoted(cell)} may be ${point.value} or ${comma.value}. Set the decimal mark.`,
        cellSpan(sheet, row.start, position),
        'decimal',
      );
    }
    return true;
  });
  if (found || !doubt) return found ?? 'point';
  // If every number has the one mark, the other reading only scales all prices by 1000.
  const [mark] = marks;
  if (marks.size === 1 && (!whole || (mark === 'point' && sheet.separator === ','))) return mark;
  throw doubt;
}
