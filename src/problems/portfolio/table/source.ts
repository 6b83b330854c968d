import type { Span } from '../../../read/input-error';
import type { Column, Places, Table } from '../../../read/table/table';
import type { Input } from './options';

/** A column for each asset, in the file's order and before any setting is applied. */
export interface AssetTable extends Pick<Table, 'footer' | 'notes'> {
  columns: Column[];
  /** One for each row. They put the rows in order if they are `dated`. */
  labels?: { texts: string[]; dated: boolean; position: number };
  /** Whether each row joins several of the file's, and so has no order of its own. */
  gathered?: boolean;
  /** One for each row, or for each step from one row of prices to the next. */
  probabilities?: { values: Float64Array; position: number };
  /** What the file itself says that the numbers are. */
  input?: Input;
  percent?: boolean;
  /** The asset that all the columns describe, if a heading names one. */
  subject?: string;
  /** A heading that speaks of percentages. */
  percentHeading?: Span;
}

/** A table with the way back to its text. */
export interface Source extends Places {
  table: AssetTable;
}

/** Remembers a result for as long as its subject lives. */
export function remembered<S extends object, T>(compute: (subject: S) => T): (subject: S) => T {
  const known = new WeakMap<S, T>();
  return (subject) => {
    if (!known.has(subject)) known.set(subject, compute(subject));
    return known.get(subject) as T;
  };
}
