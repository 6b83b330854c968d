// A curve to be fitted: its settings, and its points once they have been read.
import type { CurveProblem } from '../../isotonic/curve/fit';
import type { Points } from '../../isotonic/curve/points';
import type { ReadOptions, RowsLeftOut } from '../../read/table';
import type { ProblemBase } from '../kind';
import type { Settings } from '../settings';
import { TABLE_SETTINGS } from '../table-settings';

export const ROLES = ['x', 'y', 'weights'] as const;

export type ColumnNames = Partial<Record<(typeof ROLES)[number], string>>;

export type CurveOptions = Omit<CurveProblem, keyof ColumnNames> &
  ColumnNames &
  ReadOptions & { at?: string[] };

/** The rows without a gap, in the order of the input. */
export interface Observations extends Points {
  /** What x, y and the weights are called. */
  names: ColumnNames & { x: string; y: string };
  /** Whether x counts days since 1970. */
  dated?: boolean;
  at?: Float64Array;
  /** The number of each row in the input, unless that is 1, 2, 3 and so on. */
  rowNumbers?: number[];
  rowsLeftOut: RowsLeftOut[];
  notes: string[];
}

export interface CurveFitting extends ProblemBase<'curve', CurveOptions> {
  description?: string;
  /** A table stays text until a job reads it, since it may be long. */
  data: Observations | string;
  /** What `x` may choose from: the columns of a data frame, or two lists that were `selected`. */
  choices?: string[];
  selected?: boolean;
}

const column = (name: string, label: string, help: string): Settings[string] => ({
  type: 'column',
  label,
  help,
  flag: name,
  form: 'data',
});

const bound = (key: string, label: string, side: string): Settings[string] => ({
  type: 'number',
  label,
  help: `The curve goes no ${side} than this.`,
  key,
  flag: key,
  form: 'shape',
});

export const CURVE_SETTINGS: Settings<CurveOptions> = {
  x: column('x', 'x', 'The column of x, which may hold dates; guessed if left out.'),
  y: column('y', 'y', 'The column of y; guessed if left out.'),
  weights: column('weights', 'Weights', 'A column of non-negative weights.'),
  increasing: {
    type: 'choice',
    choices: { true: 'Rising', false: 'Falling', auto: 'Better of the two' },
    default: true,
    label: 'Direction',
    help: 'Whether the curve rises; auto takes the direction with the lower loss.',
    key: 'increasing',
    flag: 'increasing',
    form: 'shape',
  },
  quantile: {
    type: 'number',
    min: 0,
    max: 1,
    label: 'Quantile',
    help: 'Fit this quantile of y and not its mean: 0.5 for the median.',
    key: 'quantile',
    flag: 'quantile',
    placeholder: 'Q',
    form: 'shape',
  },
  min: bound('min', 'At least', 'lower'),
  max: bound('max', 'At most', 'higher'),
  at: { type: 'names', label: 'Predict at', help: 'Values of x to predict at.', flag: 'at' },
  ...TABLE_SETTINGS,
};

/** The settings that `fitCurve` takes. */
export const shapeOf = ({ increasing, quantile, min, max }: CurveOptions): object => ({
  increasing,
  quantile,
  min,
  max,
});

/** The settings that the points depend on. */
export const readingOptions = (options: CurveOptions): CurveOptions => {
  const { x, y, weights, dateOrder, decimal, headerRow } = options;
  return { x, y, weights, dateOrder, decimal, headerRow };
};
