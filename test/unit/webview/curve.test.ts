import { curvePlot } from '../../../webview/problems/curve/plots';
import { snapshots } from './support';

const of = (...values) => Float64Array.from(values);

describe('a curve’s snapshot', () => {
  snapshots({
    curve: () =>
      curvePlot(
        {
          drawn: { x: of(19_723, 19_730, 19_754, 19_790), y: of(1, 4, 2, 5) },
          knots: { x: of(19_723, 19_730, 19_754, 19_790), y: of(1, 2, 2, 5) },
          names: { x: 'day', y: 'R&D' },
          dated: true,
          quantile: 0.5,
        },
        { x: 19_766, y: 3 },
      ),
    reliability: () =>
      curvePlot({
        drawn: { x: of(0.1, 0.3, 0.6, 0.9), y: of(0, 1, 0, 1) },
        knots: { x: of(0.1, 0.3, 0.6, 0.9), y: of(0, 0.5, 0.5, 1) },
        names: { x: 'score', y: 'outcome' },
        brier: { before: 0.2175 },
      }),
  });
});
