import { count, formatCount } from '../digits';
import { InputError, type Span } from '../input-error';
import { LIMITS } from '../limits';
import type { Dialect } from './dialect';

/** The type that a literal's surroundings give to its entries. */
export interface EntryType {
  /** As the text spells it; absent if it is only inferred from the entries. */
  name?: string;
  /** The least whole number that it holds, and the first that it does not. Absent for floats. */
  range?: [number, number];
}

/** How new numbers must be written. */
export interface Notation {
  dialect: Dialect;
  type?: EntryType;
  decimalComma?: boolean;
  /** Whether a number with a comma needs quotes, since commas also separate the cells. */
  quoted?: boolean;
  /** Whether the literal is only some of the entries of a list. */
  partial?: boolean;
}

/** A vector or a matrix in a text. */
export interface Literal extends Span {
  /** The variable or key that it is assigned to, if that is selected too. */
  name?: string;
  /** A matrix of one row or one column counts as a vector. */
  shape: [number] | [rows: number, columns: number];
  /** Row by row. */
  values: Float64Array;
  /** Where each entry lies, with its sign and suffix. */
  starts: Int32Array;
  ends: Int32Array;
  notation: Notation;
}

export const entrySpan = ({ starts, ends }: Literal, index: number): Span => ({
  start: starts[index],
  end: ends[index],
});

export function refuse(message: string, start: number, end = start + 1): never {
  throw new InputError(message, { start, end });
}

export function refuseRow(length: number, first: number, start: number, end: number): never {
  refuse(`This row has ${formatCount(length, 'number')}, but the first has ${first}.`, start, end);
}

/** Counts entries into rows, which must all be as long as the first. */
export class Rows {
  private count = 0;
  private columns = 0;
  private length = 0;
  private start = 0;
  private end = 0;

  add(start: number, end: number, newRow: boolean): void {
    if (newRow) {
      this.check();
      this.count++;
      this.length = 0;
      this.start = start;
    }
    this.length++;
    this.end = end;
  }

  private check(): void {
    this.columns ||= this.length;
    if (this.length !== this.columns) refuseRow(this.length, this.columns, this.start, this.end);
  }

  dimensions(): number[] {
    this.check();
    return this.count > 1 ? [this.count, this.columns] : [this.columns];
  }
}

/** The numbers found so far. */
export class Entries {
  readonly values: number[] = [];
  readonly starts: number[] = [];
  readonly ends: number[] = [];

  get length(): number {
    return this.values.length;
  }

  add(value: number, start: number, end: number): void {
    if (this.length === LIMITS.numbers) {
      refuse(`There are more numbers than the limit of ${count(LIMITS.numbers)}.`, start, end);
    }
    this.starts.push(start);
    this.set(this.ends.push(end) - 1, value);
  }

  set(index: number, value: number): void {
    if (!Number.isFinite(value)) {
      refuse('This number is too large for a double.', this.starts[index], this.ends[index]);
    }
    this.values[index] = value;
  }

  span(index: number): Span {
    return { start: this.starts[index], end: this.ends[index] };
  }

  /** Hands the numbers over as a literal with these dimensions, and starts afresh. */
  take({ start, end }: Span, dimensions: number[], notation: Notation): Literal {
    const long = dimensions.filter((length) => length !== 1);
    if (long.length > 2) {
      refuse(`This has ${long.length} dimensions. Select a vector or a matrix.`, start, end);
    }
    const literal: Literal = {
      start,
      end,
      shape: long.length === 2 && this.length > 0 ? [long[0], long[1]] : [this.length],
      values: new Float64Array(this.values),
      starts: new Int32Array(this.starts),
      ends: new Int32Array(this.ends),
      notation,
    };
    this.values.length = this.starts.length = this.ends.length = 0;
    return literal;
  }
}
