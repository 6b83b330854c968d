import { looksNumeric } from './labels';
import { isGap, isNumber, readNumber } from './numbers';
import { cellSpan, type Row, type Sheet } from './rows';
import { cellName, type Column, type Decimal, quoted, type TableOptions } from './table';

/** Reads the cells of one column in turn, and then says what kind of column it was. */
export class CellReader {
  private numbers = 0;
  private words = 0;
  private numberLike = 0;
  /** That of the numbers so far. A zero is the same in every unit, and does not count. */
  private unit: string | undefined;

  constructor(
    private readonly sheet: Sheet,
    private readonly decimal: Decimal,
    private readonly column: Column,
  ) {}

  /** NaN for a gap, and for a bad cell, which becomes the column's fault. */
  read(row: Row): number {
    const cell = row.cells[this.column.position] ?? '';
    const quantity = readNumber(cell, this.decimal);
    if (!quantity) {
      if (!isGap(cell)) this.readText(row, cell);
      return NaN;
    }
    const { value, unit } = quantity;
    this.numbers++;
    if (!Number.isFinite(value)) return this.refuse(row, `${quoted(cell)} is too large.`);
    if (value === 0) return 0;
    const before = this.unit;
    if (before !== undefined && unit !== before) {
      if (unit === '%' || before === '%') {
        const has = unit === '%' ? 'has a percent sign, unlike' : 'lacks the percent sign of';
        return this.refuse(row, `${quoted(cell)} ${has} the cells above.`);
      }
      if (unit && before) {
        return this.refuse(row, `${quoted(cell)} is not in ${before}, as the cells above are.`);
      }
    }
    this.unit = unit || (before ?? '');
    return value;
  }

  finish(): Column {
    const { name, position } = this.column;
    if (this.numbers === 0 && 2 * this.numberLike <= this.words) {
      return { name, position, unusable: this.words > 0 ? 'it holds text' : 'it has no values' };
    }
    if (!this.unit) return this.column;
    return { ...this.column, unit: this.unit === '%' ? 'percent' : 'currency' };
  }

  private readText(row: Row, cell: string): void {
    this.words++;
    if (looksNumeric(cell)) this.numberLike++;
    if (this.column.fault) return;
    if (isNumber(cell)) {
      this.numbers++;
      const cause = `${quoted(cell)} is not a number with a decimal ${this.decimal}.`;
      this.refuse(row, cause, 'decimal');
    } else {
      this.refuse(row, `${quoted(cell)} is not a number. Correct it, or empty the cell for a gap.`);
    }
  }

  private refuse(row: Row, cause: string, option?: keyof TableOptions): number {
    const { column, sheet } = this;
    column.fault ??= {
      message: `${cellName(row.number, column.name)}: ${cause}`,
      span: cellSpan(sheet, row.start, column.position),
      option,
    };
    return NaN;
  }
}
