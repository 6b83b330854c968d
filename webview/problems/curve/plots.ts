// The plot of a curve, as plain data.
import { formatDay } from '../../../src/problems/curve/dates';
import type { Fit } from '../../../src/problems/curve/jobs';
import { formatNumber } from '../../../src/read/digits';
import { DAY } from '../../../src/read/table/dates';
import { LOOKS, type PlotSpec, type Range, type Series } from '../../plot/spec';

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

/** In hours, and then in months. */
const SHORT_STEPS = [1, 3, 6, 12, 24, 48, 168, 336];
const LONG_STEPS = [1, 2, 3, 6, 12, 24, 60, 120, 240, 600];

/** Whole hours, days, months or years. Beyond those, round numbers of days must do. */
function dateTicks([from, to]: Range, most: number): number[] | undefined {
  const gap = (to - from) / Math.max(most, 2);
  const hours = SHORT_STEPS.find((step) => step >= 24 * gap);
  const step = hours ?? LONG_STEPS.find((months) => 30.5 * months >= gap);
  if (!step || 24 * (to - from) < 2) return undefined;
  const first = Math.floor((hours ? 24 * from : from / 30.436875) / step);
  const days = (units: number): number => (hours ? units / 24 : Date.UTC(1970, units) / DAY);
  return Array.from({ length: most + 4 }, (_, k) => days((first + k) * step)).filter(
    (day) => from <= day && day <= to,
  );
}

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
    title: reliability ? 'Reliability diagram' : 'Fitted curve',
    x: dated ? { label: names.x, name: formatDay, ticks: dateTicks } : { label: names.x },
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
    ],
    rules: prediction && [
      {
        axis: 'x',
        at: prediction.x,
        label: formatNumber(prediction.y, 4),
        ink: 'text',
        dash: 'dotted',
      },
    ],
    bands:
      edges.length > 0 && edges.length <= 2 * MOST_BANDS
        ? { label: 'pooled', help, edges }
        : undefined,
  };
}
