// What the results of all solvers have in common.
import { shown } from '../../src/read/digits';
import type { Convergence } from '../../src/solve';
import type { Look, PlotSpec, Series } from '../plot/spec';
import { h } from './dom';
import { headline } from './summary';

const STATUSES = { solved: 'Solved', infeasible: 'Infeasible', limit: 'Limit reached' };

export function statusLines(
  title: string,
  meaning: string,
  result: { status: keyof typeof STATUSES; reason?: string } | undefined,
): HTMLElement[] {
  const tone = !result ? 'plain' : result.status === 'solved' ? 'good' : 'bad';
  return [
    headline(result ? STATUSES[result.status] : 'Not solved yet', title, tone),
    h('p', { class: 'meaning' }, result?.reason ?? meaning),
  ];
}

export const worstResidual = (residuals: Record<string, number>): string =>
  shown(Math.max(0, ...Object.values(residuals)), 2);

export const residualsInWords = (residuals: Record<string, number>): string =>
  Object.entries(residuals)
    .map(([name, value]) => `${name} ${shown(value, 2)}`)
    .join(', ');

export function historySeries(label: string, look: Look, run: Convergence): Series {
  const { history, historyStride, iterations } = run;
  const x = history.map((_, k) => Math.min(1 + k * historyStride, iterations));
  return { label, x, y: history, ...look };
}

export function convergencePlot(series: Series[]): PlotSpec {
  const last = Math.max(2, ...series.map(({ x = [] }) => x[x.length - 1] ?? 0));
  return {
    title: 'Convergence',
    x: { label: 'iteration', range: [1 - last / 40, last * 1.025], whole: true },
    y: { label: 'residual', log: true },
    series,
    digits: 3,
  };
}
