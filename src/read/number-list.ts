import type { Span } from './input-error';
import type { TextEdit } from './json/edit';

/** Some numbers with their places, in whatever language they are written. */
export interface NumberList {
  /** The text that the places refer to. */
  readonly text: string;
  /** One span, or one for each entry if they were selected one by one. */
  readonly spans: readonly Span[];
  readonly length: number;
  /** Throws an `InputError` for an entry that is no finite number. It calls the list `name`. */
  values(name: string): Float64Array;
  spanOf(index: number): Span;
  /** The entry that touches an offset. */
  indexAt(offset: number): number | undefined;
  /**
   * Replaces `count` entries from `index`. An entry that keeps its value keeps its spelling, and a
   * string among the values is a spelt number. Throws if the list cannot change its length.
   */
  edits(index: number, count: number, values: ArrayLike<number | string>): TextEdit[];
}

export const FIXED_LENGTH = 'Entries of this list can be added or removed only in the text.';
