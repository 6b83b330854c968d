import { curvePlot } from '../../../webview/problems/curve/plots';
import { snapshots } from './support';

const of = (...values) => Float64Array.from(values);

describe('a curve’s snapshot', () => {
  snapshots({
    curve: () =>
      curvePlot(
        {
          x: of(19_723, 19_730, 19_754, 19_790),
          y: of(1, 4, 2, 5),
          names: { x: 'day', y: 'R&D' },
          dated: true,
        },
        { x: of(19_723, 19_730, 19_754, 19_790), y: of(1, 2, 2, 5), quantile: 0.5 },
      ),
    reliability: () =>
      curvePlot(
        { x: of(0.1, 0.3, 0.6, 0.9), y: of(0, 1, 0, 1), names: { x: 'score', y: 'outcome' } },
        { x: of(0.1, 0.3, 0.6, 0.9), y: of(0, 0.5, 0.5, 1), brier: { before: 0.2175 } },
      ),
  });
});
