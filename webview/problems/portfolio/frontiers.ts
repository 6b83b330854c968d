import type { Frontiers, PortfolioFigures } from '../../../src/portfolio';
import { type Figures, plotsPane } from '../../plot/pane';
import type { PlotSpec, Series } from '../../plot/spec';
import { taskPane } from '../../task';
import { note, type Pane } from '../../ui/dom';
import { marketOptions, MODELS, percent, type State, STRATEGIES } from './state';

function describe([{ comparison }, frontiers]: [State, Frontiers | undefined]): Figures {
  if (!frontiers) return { plots: [] };
  const plot = (risk: 'volatility' | 'mad', label: string): PlotSpec => {
    const place = (points: PortfolioFigures[]): Pick<Series, 'x' | 'y'> => ({
      x: points.map((point) => point[risk]),
      y: points.map((point) => point.expectedReturn),
    });
    const curves = MODELS.flatMap((model): Series[] => {
      const { label, ink, line, marker } = STRATEGIES[model];
      const now = comparison[model];
      const chosen = place(now?.status === 'solved' ? [now] : []);
      return [
        { label, ink, line, key: STRATEGIES[model], ...place(frontiers[model].points) },
        { label, ink, marker, key: null, ...chosen },
      ];
    });
    return {
      title: `Return against ${label}`,
      x: { label, name: (value) => percent(value, 4) },
      y: { label: 'return', name: (value) => percent(value, 4) },
      series: [
        ...curves,
        { ...STRATEGIES.equal, line: undefined, ...place([frontiers.equal]) },
        {
          label: 'Asset',
          ink: 'muted',
          marker: 'dot',
          names: comparison.reading.assets,
          ...place(frontiers.assets),
        },
      ],
      digits: 4,
    };
  };
  const reasons = MODELS.map(
    (model) => frontiers[model].reason && `${STRATEGIES[model].label}: ${frontiers[model].reason}`,
  );
  return {
    plots: [plot('volatility', 'volatility'), plot('mad', 'MAD')],
    below: [
      note(
        'Each line holds one model’s portfolios, from its least risk upwards; its marker is the one for the present settings. All figures are per period, on the rows that were fitted.',
      ),
      ...reasons.map((reason) => reason && note(reason)),
    ],
  };
}

export const frontiersPane = (): Pane<State> =>
  taskPane(
    'frontiers',
    ({ version, options }) => [version, marketOptions(options)],
    plotsPane(describe, 320),
  );
