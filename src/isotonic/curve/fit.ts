import {
  finiteDoubles,
  orderedLength,
  requireLength,
  requireOptions,
  type Vector,
} from '../../numeric/checks';
import { MesocError } from '../../numeric/errors';
import { requireUsable } from '../fit';
import { isotonic, type IsotonicFit, requireShape } from '../isotonic';
import { logLossOf, lossOf } from './loss';
import { type Points, sortedPoints, sortTies } from './points';
import { quantileLevels } from './quantile';

export interface CurveProblem {
  /** In any order. Equal x get one value. */
  x: Vector;
  y: Vector;
  /** Non-negative, and not all zero. A point of weight zero has no effect on the curve. */
  weights?: Vector;
  /** True by default. With "auto" the curve rises, unless a falling one has a lower loss. */
  increasing?: boolean | 'auto';
  /** Bounds on the curve's values. */
  min?: number;
  max?: number;
  /** Between 0 and 1, to fit that quantile of y and not its mean. Of equally good fits, the lowest. */
  quantile?: number;
}

/** Plain data, which JSON keeps. It is linear between its knots, and constant outside them. */
export interface Curve {
  /** The knots, by ascending x: the two ends of each level stretch, or its only point. */
  x: number[];
  y: number[];
  increasing: boolean;
  /** The weighted sum of squares, or of the pinball loss. Infinity if no double can hold it. */
  loss: number;
}

const DEFAULTS = {
  x: undefined,
  y: undefined,
  weights: undefined,
  increasing: true,
  min: -Infinity,
  max: Infinity,
  quantile: undefined,
};

/** Below this, terms of a loss may have underflowed. */
const SMALLEST_LOSS = 1e-290;

/** The monotone function of x that is nearest to y. */
export function fitCurve(problem: CurveProblem): Curve;
export function fitCurve(problem: CurveProblem, stray?: unknown): Curve {
  const points = sortedPoints(checkCurve(problem));
  // `isotonic` takes its options second, and here they would go unheeded.
  if (typeof stray === 'object') {
    const message = 'fitCurve takes one object. Put the options beside x and y.';
    throw new MesocError('bad-value', message, ['options']);
  }
  const { increasing = true, quantile } = problem;
  if (increasing !== 'auto') return fitOneWay(points, increasing, problem).curve;

  const [rising, falling] = [true, false].map((way) => fitOneWay(points, way, problem));
  const least = Math.min(rising.curve.loss, falling.curve.loss);
  const lossFor = ({ curve, inOrder, fit }: OneWay): number =>
    least > SMALLEST_LOSS && least < Infinity ? curve.loss : logLossOf(inOrder, fit, quantile);
  return (lossFor(falling) < lossFor(rising) ? falling : rising).curve;
}

/** The checked numbers of a problem. Throws a `MesocError`. */
export function checkCurve(problem: CurveProblem): Points {
  requireOptions(problem ?? null, DEFAULTS);
  const { increasing = true, min = -Infinity, max = Infinity, quantile } = problem;
  const n = orderedLength('x', problem.x);
  const column = (name: string, vector: Vector): Float64Array => {
    requireLength(name, vector, n);
    return finiteDoubles(name, vector);
  };
  const [x, y] = [column('x', problem.x), column('y', problem.y)];
  const weights = problem.weights === undefined ? undefined : column('weights', problem.weights);
  if (weights) requireUsable(weights);
  requireShape(true, min, max);
  if (typeof increasing !== 'boolean' && increasing !== 'auto')
    throw new MesocError('bad-value', 'increasing must be true, false or "auto".', ['increasing']);
  if (quantile !== undefined && !(typeof quantile === 'number' && quantile > 0 && quantile < 1)) {
    const message = 'quantile must be a number above 0 and below 1, such as 0.5 for the median.';
    throw new MesocError('bad-value', message, ['quantile']);
  }
  return { x, y, weights };
}

interface OneWay {
  curve: Curve;
  /** The points in the order in which the fit rises, and its value at each. */
  inOrder: Points;
  fit: Float64Array;
}

/** A falling curve is a rising one on the points from right to left. */
function fitOneWay(points: Points, increasing: boolean, problem: CurveProblem): OneWay {
  const { min, max, quantile } = problem;
  const inOrder = increasing
    ? points
    : { x: points.x.toReversed(), y: points.y.toReversed(), weights: points.weights?.toReversed() };
  if (quantile === undefined) sortTies(inOrder);
  // Quantile levels rise already, so the kernel only bounds them and finds their blocks.
  const result =
    quantile === undefined
      ? isotonic(inOrder.y, { weights: inOrder.weights, min, max })
      : isotonic(quantileLevels(inOrder, quantile), { min, max });
  const knots = knotsOf(inOrder.x, result);
  if (!increasing) for (const list of [knots.x, knots.y]) list.reverse();
  const { fit } = result;
  return { curve: { ...knots, increasing, loss: lossOf(inOrder, fit, quantile) }, inOrder, fit };
}

function knotsOf(x: Float64Array, { fit, blocks }: IsotonicFit): Pick<Curve, 'x' | 'y'> {
  const knots = { x: [] as number[], y: [] as number[] };
  for (let k = 1, from = 0; from < x.length; k++) {
    let to = blocks[k];
    if (to <= from) continue;
    // Rounding may end a block among equal x, whose levels then differ by no more than that.
    while (to < x.length && x[to] === x[to - 1]) to++;
    knots.x.push(x[from] + 0);
    knots.y.push(fit[from]);
    if (x[to - 1] !== x[from]) {
      knots.x.push(x[to - 1] + 0);
      knots.y.push(fit[from]);
    }
    from = to;
  }
  return knots;
}
