// What is worked out for a curve: for its view, and for its exports.
import { type Curve, fitCurve } from '../../isotonic/curve/fit';
import { lossOf } from '../../isotonic/curve/loss';
import { type Points, sortedPoints } from '../../isotonic/curve/points';
import { predictCurve } from '../../isotonic/curve/predict';
import { MesocError } from '../../numeric/errors';
import { InputError } from '../../read/input-error';
import { countUpTo } from '../../read/search';
import { readTable } from '../../read/table/read';
import { type Cell, toCsv } from '../csv';
import { Memo } from '../job';
import type { Output } from '../kind';
import { formatDay, readX } from './dates';
import {
  type CurveFitting,
  type CurveOptions,
  type Observations,
  readingOptions,
  shapeOf,
} from './problem';
import { tableObservations, usableColumns } from './table';
import { thinned } from './thin';

/** Mean squared misses of outcomes that are 0 or 1, on the very points that were fitted. */
export interface Brier {
  /** Of x itself, if that lies between 0 and 1. */
  before?: number;
  after: number;
  inSample: true;
}

/** All that the view shows. */
export interface Fit
  extends
    Pick<Curve, 'increasing' | 'loss'>,
    Pick<Observations, 'names' | 'dated' | 'rowsLeftOut' | 'notes'> {
  knots: Points;
  /** How many points lie at or before each knot. */
  ranks: Int32Array;
  /** The points to draw: all that have weight, unless there are very many. */
  drawn: Points;
  weightless: number;
  quantile?: number;
  /** The loss for each unit of weight. */
  meanLoss: number;
  /** Whether the other direction has a lower loss. */
  misdirected: boolean;
  brier?: Brier;
}

const memo = new Memo();

const observationsOf = ({ data, options }: CurveFitting): Observations =>
  typeof data === 'string'
    ? memo.get(data, 'read', readingOptions(options), () =>
        tableObservations(readTable(data, options), options),
      )
    : data;

const curveOf = ({ x, y, weights }: Points, options: CurveOptions): Curve =>
  fitCurve({ x, y, weights, ...shapeOf(options) });

function meanLoss(points: Points, fitted: Float64Array, quantile?: number): number {
  const heaviest = points.weights?.reduce((a, b) => Math.max(a, b)) ?? 1;
  const weights = points.weights?.map((weight) => weight / heaviest);
  const total = weights?.reduce((a, b) => a + b) ?? fitted.length;
  return lossOf({ ...points, weights }, fitted, quantile) / total;
}

function brierOf(points: Points, fitted: Float64Array, quantile?: number): Brier | undefined {
  const { x, y } = points;
  if (quantile !== undefined || !y.every((value) => value === 0 || value === 1)) return undefined;
  const before = x.every((value) => value >= 0 && value <= 1) ? meanLoss(points, x) : undefined;
  return { before, after: meanLoss(points, fitted), inSample: true };
}

/** The columns to choose from, even if those that are chosen cannot be read. */
export const columnsOf = ({ data, options, choices = [] }: CurveFitting): string[] =>
  typeof data === 'string'
    ? usableColumns(readTable(data, options)).map(({ name }) => name)
    : choices;

export function fitOf(problem: CurveFitting): Fit {
  const { options } = problem;
  const { quantile } = options;
  const data = observationsOf(problem);
  const { names, dated, rowsLeftOut, notes } = data;
  const [points, drawn] = memo.get(problem.data, 'sort', readingOptions(options), () => {
    const sorted = sortedPoints(data);
    return [sorted, thinned(sorted)];
  });
  const { x, y, increasing, loss } = curveOf(points, options);
  const fitted = predictCurve({ x, y }, points.x);
  const other = options.increasing !== 'auto' && { ...options, increasing: !increasing };
  return {
    ...{ names, dated, rowsLeftOut, notes, drawn, quantile, increasing, loss },
    knots: { x: Float64Array.from(x), y: Float64Array.from(y) },
    ranks: Int32Array.from(x, (knot) => countUpTo(fitted.length, (i) => points.x[i] <= knot)),
    weightless: data.x.length - fitted.length,
    meanLoss: meanLoss(points, fitted, quantile),
    misdirected: other && loss > 0 && curveOf(points, other).loss < loss * (1 - 1e-9),
    brier: brierOf(points, fitted, quantile),
  };
}

function placesOf(
  { at, dated }: Observations,
  options: CurveOptions,
): ArrayLike<number> | undefined {
  try {
    return options.at?.map((text) => readX(text, dated, options.dateOrder)) ?? at;
  } catch (error) {
    throw error instanceof InputError ? new MesocError('bad-value', error.message, ['at']) : error;
  }
}

export function curveOutput(problem: CurveFitting): Output & Record<string, unknown> {
  const { name, options } = problem;
  const data = observationsOf(problem);
  const { x, y, increasing, loss } = curveOf(data, options);
  const fitted = predictCurve({ x, y }, data.x);
  const at = placesOf(data, options);
  const gaps = data.rowsLeftOut.length > 0;
  const notes =
    loss < Infinity ? data.notes : [...data.notes, 'The loss is too large for a double.'];
  return {
    name,
    increasing,
    quantile: options.quantile,
    loss: loss < Infinity ? loss : null,
    brier: brierOf(data, fitted, options.quantile),
    knots: { x, y, dates: data.dated ? x.map(formatDay) : undefined },
    fitted,
    predicted: at && predictCurve({ x, y }, at),
    rows: gaps ? data.rowNumbers : undefined,
    rowsLeftOut: gaps ? data.rowsLeftOut : undefined,
    notes: notes.length > 0 ? notes : undefined,
  };
}

export function curveCsv(problem: CurveFitting): string {
  const data = observationsOf(problem);
  const { x, y, weights, names, dated, rowNumbers } = data;
  const rows = Array.from(predictCurve(curveOf(data, problem.options), x), (fitted, i): Cell[] => [
    rowNumbers?.[i] ?? i + 1,
    dated ? formatDay(x[i]) : x[i],
    y[i],
    ...(weights ? [weights[i]] : []),
    fitted,
  ]);
  return toCsv([['row', names.x, names.y, ...(weights ? [names.weights] : []), 'fitted'], ...rows]);
}
