import type { ReadOptions } from '../../../read/table/table';

export type Input = 'prices' | 'returns';

/** What a table means. Whatever is left out is detected, or refused where that is not safe. */
export interface TableOptions extends ReadOptions {
  input?: Input;
  /** Whether returns without a percent sign are percentages: 1.5 for 0.015. */
  percent?: boolean;
  /** The order of rows that have no dates; oldest first by default. */
  newestFirst?: boolean;
  /** The assets to use; by default every column of prices or returns. */
  assets?: string[];
  /** Use only this many returns, the latest. */
  last?: number;
}
