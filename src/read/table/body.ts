import { DecimalReader } from '../decimal';
import type { ColumnReader } from './cells';
import { CellScanner, type Csv } from './scanner';
import type { Decimal } from './table';

/** Takes a table's rows in turn. Plain numbers are read without making a string of them. */
export class BodyScanner {
  readonly cells: CellScanner;
  /** How many cells the row has. */
  length = 0;
  /** Those that are no plain numbers. */
  texts: { position: number; cell: string }[] = [];
  private readonly numbers: Float64Array;
  private readonly columns: Float64Array[];
  /** From each position, the next whose cells must be read as text. */
  private readonly stops: Int32Array;
  private readonly decimals: DecimalReader;

  constructor(
    private readonly csv: Csv,
    start: number,
    decimal: Decimal,
    private readonly readers: ColumnReader[],
  ) {
    this.cells = new CellScanner(csv, start);
    const mark = decimal === 'point' ? '.' : ',';
    this.decimals = new DecimalReader(csv.text, { mark, separator: csv.separator });
    this.numbers = new Float64Array(readers.length);
    this.columns = readers.map(({ values }) => values);
    // A file may declare any separator, even one that is part of a number.
    const first = /[\de+-]/i.test(csv.separator) ? 0 : readers.length;
    this.stops = new Int32Array(readers.length).fill(first);
    readers.forEach((_, position) => this.heed(position));
  }

  scanRow(): void {
    const { cells, csv, decimals, numbers, stops } = this;
    this.texts = [];
    let length = 0;
    do {
      const plain = length < stops.length && length < stops[length];
      const next = plain
        ? decimals.read(cells.at, csv.text.length, numbers, length, stops[length])
        : length;
      if (next > length) cells.at = decimals.end;
      else this.texts.push({ position: length, cell: cells.cell() });
      length = Math.max(next, length + 1);
    } while (cells.nextCell());
    this.length = length;
  }

  /** The text of a cell, or nothing for a plain number. */
  textAt(wanted: number): string {
    for (const { position, cell } of this.texts) if (position === wanted) return cell;
    return '';
  }

  /** Hands the cells to their columns. Those that the row lacks are gaps. */
  keepRow(row: number): void {
    const { columns, numbers, readers, texts } = this;
    // Adding 0 turns −0 into 0.
    for (let at = 0; at < columns.length; at++) columns[at][row] = numbers[at] + 0;
    for (let position = this.length; position < readers.length; position++)
      texts.push({ position, cell: '' });
    for (const { position, cell } of texts) {
      if (position >= readers.length) return;
      readers[position].read(row, cell);
      this.heed(position);
    }
  }

  private heed(position: number): void {
    if (this.readers[position].takesPlain) return;
    for (let at = position; at >= 0 && this.stops[at] > position; at--) this.stops[at] = position;
  }
}
