import type { Header } from './header';
import { readNumber } from './numbers';
import { cellAt, rowsFrom, type Sheet } from './rows';
import { cellName, type Decimal, quoted, TableError } from './table';
import { namesLabels } from './words';

/** The decimal mark, from the first number that can be read only one way. */
export function detectDecimal(sheet: Sheet, { names, body }: Header): Decimal {
  const [{ start, number }] = body;
  // Between commas, only a quoted cell further down could hold a comma.
  const pointsOnly = sheet.separator === ',' && !sheet.text.includes('"', start);
  let whole = false;
  let ambiguity: TableError | undefined;
  const marks = new Set<Decimal>();
  for (const row of pointsOnly ? body : rowsFrom(sheet, start, number)) {
    for (const [position, name] of names.entries()) {
      const cell = row.cells[position] ?? '';
      const [point, comma] = [readNumber(cell, 'point'), readNumber(cell, 'comma')];
      if (!name || (!point && !comma)) continue;
      if (!point || !comma) return point ? 'point' : 'comma';
      if (point.value === comma.value) {
        whole ||= point.value !== 0 && !namesLabels(name) && (position > 0 || point.value < 1e4);
        continue;
      }
      marks.add(cell.includes('.') ? 'point' : 'comma');
      ambiguity ??= new TableError(
        `${cellName(row.number, name)}: ${quoted(cell)} may be ${point.value} or ${comma.value}. Set the decimal mark.`,
        cellAt(sheet, row.start, position),
        'decimal',
      );
    }
  }
  if (!ambiguity) return 'point';
  // Numbers in the thousands would hardly all have exactly one mark, with none below a thousand.
  const [mark] = marks;
  if (marks.size === 1 && (!whole || (mark === 'point' && sheet.separator === ','))) return mark;
  throw ambiguity;
}
