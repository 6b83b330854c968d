// The plot of a curve, as plain data.
import { formatDay } from '../../../src/problems/curve/dates';
import type { Fit } from '../../../src/problems/curve/jobs';
import { formatNumber } from '../../../src/read/digits';
import { LOOKS, type PlotSpec, type Series } from '../../plot/spec';

/** Beyond this many levels, shading them all would only tint the plot. */
const MOST_BANDS = 500;

export interface Prediction {
  x: number;
  y: number;
}

export const statisticOf = ({ quantile }: Fit): string =>
  quantile === undefined
    ? 'mean'
    : quantile === 0.5
      ? 'median'
      : `${formatNumber(quantile, 6)} quantile`;

/** A `prediction` is marked on the curve. */
export function curvePlot(fit: Fit, prediction?: Prediction): PlotSpec {
  const { knots, drawn, names, dated } = fit;
  const { x, y } = drawn;
  const edges: number[] = [];
  for (let k = 1; k < knots.x.length; k++)
    if (knots.y[k] === knots.y[k - 1]) edges.push(knots.x[k - 1], knots.x[k]);
  const help = 'Points that share one level, since the order would break between them.';
  const reliability = fit.brier?.before !== undefined;
  const diagonal: Series = {
    label: 'perfect calibration',
    x: [0, 1],
    y: [0, 1],
    ink: 'muted',
    line: 'dashed',
  };
  return {
    title: reliability ? 'Reliability diagram' : `${names.y} against ${names.x}`,
    x: dated
      ? { label: names.x, name: formatDay, whole: x.at(-1)! - x[0] > 3 }
      : { label: names.x },
    y: { label: fit.brier ? `frequency of ${names.y}` : names.y },
    series: [
      { label: fit.brier ? 'outcome' : 'point', x, y, ...LOOKS.input },
      ...(reliability ? [diagonal] : []),
      {
        label: `fitted ${fit.brier ? 'frequency' : statisticOf(fit)}`,
        ...knots,
        ink: 'result',
        line: 'solid',
        marker: knots.x.length <= 60 ? 'square' : undefined,
      },
      ...(prediction
        ? [
            {
              label: 'prediction',
              x: [prediction.x],
              y: [prediction.y],
              ink: 'dual',
              marker: 'diamond',
            } as const,
          ]
        : []),
    ],
    bands:
      edges.length > 0 && edges.length <= 2 * MOST_BANDS
        ? { label: 'pooled', help, edges }
        : undefined,
  };
}
