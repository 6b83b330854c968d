// How a solver's residual fell.
import { formatNumber } from '../../src/read/digits';
import type { Convergence } from '../../src/solve';
import type { Look, PlotSpec } from './spec';

export const residualsInWords = (residuals: Record<string, number>): string =>
  Object.entries(residuals)
    .map(([name, value]) => `${name} ${formatNumber(value, 2)}`)
    .join(', ');

export function convergencePlot(runs: { label: string; look: Look; run: Convergence }[]): PlotSpec {
  const series = runs.map(({ label, look, run: { history, historyStride, iterations } }) => {
    const x = history.map((_, k) => Math.min(1 + k * historyStride, iterations));
    return { label, x, y: history, ...look };
  });
  const last = Math.max(2, ...runs.map(({ run }) => run.iterations));
  return {
    title: 'Convergence',
    help: 'A residual of exactly zero is drawn on the axis.',
    x: { label: 'iteration', range: [1 - last / 40, last * 1.025], whole: true },
    y: { label: 'residual', log: true },
    series,
  };
}
