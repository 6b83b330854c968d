// A regression to be fitted: its settings, and its rows once they have been read.
import type { ReadOptions, RowsLeftOut } from '../../read/table';
import type { ProblemBase } from '../kind';
import type { Setting, Settings } from '../settings';
import { TABLE_SETTINGS } from '../table-settings';

/** The part that each column of a table plays. */
export interface Roles {
  target?: string;
  ordered?: string[];
  bounded?: string[];
  weights?: string;
}

export type RegressionOptions = Roles & Omit<ReadOptions, 'dateOrder'> & { intercept?: boolean };

export interface Rows {
  A: Float64Array[];
  b: Float64Array;
  /** One label for each column of A. */
  names?: string[];
  notes: string[];
}

export interface Observations extends Rows {
  p: number;
  weights?: Float64Array;
  /** Rows kept out of the fit, to judge it by. */
  holdout?: Rows;
  /** These three come from a table. */
  target?: string;
  rowNumbers?: number[];
  rowsLeftOut?: RowsLeftOut[];
}

export interface Regression extends ProblemBase<'regression', RegressionOptions> {
  description?: string;
  /** A table stays text until a job reads it, since it may be long. */
  data: Observations | string;
}

const role = (flag: string, type: Setting['type'], label: string, help: string): Setting => ({
  flag,
  type,
  label,
  help,
});

export const ROLES: Settings<Roles> = {
  target: role('target', 'column', 'Target', 'The column of a table that is to be explained.'),
  ordered: role('ordered', 'names', 'Ordered', 'The columns of x, the largest coefficient first.'),
  bounded: role('bounded', 'names', 'Bounded', 'The columns of u, whose norm is at most xₚ.'),
  weights: role('weights', 'column', 'Weights', 'A column of non-negative weights for the rows.'),
};

export const INTERCEPT: Setting = {
  type: 'switch',
  label: 'Intercept',
  help: 'Also fit a constant, which the cone does not constrain.',
  key: 'intercept',
  flag: 'intercept',
};

export const REGRESSION_SETTINGS: Settings<RegressionOptions> = {
  ...ROLES,
  intercept: INTERCEPT,
  decimal: TABLE_SETTINGS.decimal,
  headerRow: TABLE_SETTINGS.headerRow,
};
