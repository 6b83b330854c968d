// The plots of a portfolio, as plain data.
import type { Frontiers, MesocDetails, PortfolioFigures } from '../../../src/portfolio';
import { PORTFOLIO_MODELS, STRATEGIES } from '../../../src/portfolio/types';
import type { Comparison } from '../../../src/problems/portfolio/jobs';
import type { JobResult } from '../../../src/problems/registry';
import type { Axis, Look, PlotSpec, Series } from '../../plot/spec';
import { percent } from '../../ui/units';

export const LOOKS = {
  mesoc: {
    label: 'MESOC',
    help: 'The paper’s model: equal weights, tilted towards past returns.',
    ink: 'result',
    line: 'solid',
    marker: 'square',
  },
  mad: {
    label: 'MAD',
    help: 'Risk is the mean absolute deviation.',
    ink: 'dual',
    line: 'dashed',
    marker: 'diamond',
  },
  mv: {
    label: 'Mean-variance',
    help: 'Risk is the variance.',
    ink: 'third',
    line: 'dotted',
    marker: 'triangle',
  },
  equal: {
    label: 'Equal weights',
    help: 'The same share in each asset.',
    ink: 'text',
    line: 'thin',
    marker: 'ring',
  },
} satisfies Record<string, Look & { label: string; help: string }>;

const inPercent = (label: string): Axis => ({ label, name: (value) => percent(value, 4) });

export function frontierPlot(
  comparison: Comparison,
  frontiers: Frontiers,
  risk: 'volatility' | 'mad',
): PlotSpec {
  const place = (points: PortfolioFigures[]): Pick<Series, 'x' | 'y'> => ({
    x: points.map((point) => point[risk]),
    y: points.map((point) => point.expectedReturn),
  });
  const curves = PORTFOLIO_MODELS.flatMap((model): Series[] => {
    const { marker, line, ...named } = LOOKS[model];
    const now = comparison[model];
    return [
      { ...named, line, key: LOOKS[model], ...place(frontiers[model].points) },
      { ...named, marker, key: null, ...place(now?.status === 'solved' ? [now] : []) },
    ];
  });
  const names = comparison.reading.assets;
  return {
    title: `Return against ${risk === 'mad' ? 'MAD' : risk}`,
    x: inPercent(risk === 'mad' ? 'mean absolute deviation' : risk),
    y: inPercent('return per period'),
    series: [
      ...curves,
      { ...LOOKS.equal, line: undefined, ...place([frontiers.equal]) },
      {
        label: 'One asset',
        help: 'Each asset, held alone.',
        ink: 'muted',
        marker: 'dot',
        names,
        ...place(frontiers.assets),
      },
    ],
  };
}

export function deviationsPlot(
  { deviations, y, scenario }: MesocDetails,
  labels: string[],
): PlotSpec {
  return {
    title: 'Deviations of the MESOC portfolio',
    x: { name: (j) => labels[j - 1] },
    y: inPercent(''),
    series: [
      {
        label: 'deviation',
        help: '|Uⱼᵀw|: how far the return of a period lies from the mean.',
        y: deviations,
        ink: 'input',
        marker: 'dot',
        stalks: true,
      },
      {
        label: 'y',
        role: 'model’s risk',
        help: 'What the model charges in place of each deviation.',
        y: y.toReversed(),
        ink: 'result',
        line: 'solid',
        steps: true,
      },
    ],
    rules: [
      {
        axis: 'x',
        at: scenario,
        label: `j* (${labels[scenario - 1]})`,
        ink: 'text',
        dash: 'dashed',
      },
    ],
  };
}

export const growthPlot = (walk: JobResult<'portfolio', 'walkForward'>): PlotSpec => ({
  title: 'Growth of 1, on unseen periods',
  x: { name: (k) => walk.reading.labels[walk.window + k - 2] },
  y: { label: 'wealth' },
  series: STRATEGIES.map((one) => ({ ...LOOKS[one], marker: undefined, y: walk[one].wealth })),
});
