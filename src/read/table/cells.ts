import { isGap, isNumber, readNumber } from './numbers';
import { type Column, type Decimal, quoted } from './table';
import { looksNumeric } from './words';

const TRUTHS = new Map(Object.entries({ true: 1, yes: 1, false: 0, no: 0 }));

/** Collects the cells of one column, and then says what type of column it was. */
export class ColumnReader {
  readonly values: Float64Array;
  private fault: Column['fault'];
  private words = 0;
  private numberLike = 0;
  /** The row and value of each true and false. */
  private readonly truths = new Map<number, number>();
  /** That of the numbers so far. A zero is the same in every unit, and does not count. */
  private unit = '';

  constructor(
    private readonly position: number,
    capacity: number,
    private readonly decimal: Decimal,
    private readonly holdsDates: boolean,
  ) {
    // Large arrays all start a page, and would compete for the same few lines of the cache.
    const skew = capacity > 4096 ? 8 * (position % 64) : 0;
    this.values = new Float64Array(skew + capacity).subarray(skew);
  }

  /** Whether a plain number may go into `values` without being read as text. */
  get takesPlain(): boolean {
    return this.unit !== '%' && !this.holdsDates;
  }

  read(row: number, cell: string): void {
    this.values[row] = this.holdsDates || isGap(cell) ? NaN : this.numberIn(row, cell);
  }

  finish(name: string, rows: number): Column {
    const { position } = this;
    const values = this.values.subarray(0, rows);
    const numeric = 2 * this.numberLike > this.words || values.some((v) => !Number.isNaN(v));
    if (!numeric && this.words > 0 && this.truths.size === this.words) {
      for (const [row, value] of this.truths) values[row] = value;
      return { name, position, type: 'number', values, unit: 'truth' };
    }
    const type = this.holdsDates ? 'date' : numeric ? 'number' : this.words ? 'text' : 'empty';
    const unit = this.unit === '%' ? 'percent' : this.unit ? 'currency' : undefined;
    return { name, position, type, values, unit, fault: this.fault };
  }

  private numberIn(row: number, cell: string): number {
    const quantity = readNumber(cell, this.decimal);
    if (!quantity || !Number.isFinite(quantity.value)) {
      this.words++;
      const truth = TRUTHS.get(cell.toLowerCase());
      if (truth !== undefined) this.truths.set(row, truth);
      if (quantity || looksNumeric(cell)) this.numberLike++;
      if (this.fault) return NaN;
      if (quantity) return this.refuse(row, cell, 'is too large.');
      return isNumber(cell)
        ? this.refuse(row, cell, `is not a number with a decimal ${this.decimal}.`, 'decimal')
        : this.refuse(row, cell, 'is not a number. Correct it, or empty the cell for a gap.');
    }
    const { value, unit } = quantity;
    if (value === 0 || unit === this.unit) return value + 0;
    if (this.fault) return value;
    if (this.unit === '%')
      return this.refuse(row, cell, 'lacks the percent sign of the cells above.');
    if (unit === '%' && this.values.subarray(0, row).some(Boolean))
      return this.refuse(row, cell, 'has a percent sign, unlike the cells above.');
    if (unit && this.unit)
      return this.refuse(row, cell, `is not in ${this.unit}, as the cells above are.`);
    this.unit ||= unit;
    return value;
  }

  private refuse(row: number, cell: string, cause: string, option?: string): number {
    this.fault = { row, cause: `${quoted(cell)} ${cause}`, option };
    return NaN;
  }
}
