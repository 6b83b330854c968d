import { count, counted } from '../../../src/read/digits';
import type { JobResult } from '../../../src/worker/jobs';
import { type Figures, plotsPane } from '../../plot/pane';
import type { PlotSpec } from '../../plot/spec';
import { taskPane } from '../../task';
import { note, type Pane } from '../../ui/dom';
import { notice, table } from '../../ui/summary';
import { ALL, percent, type State, STRATEGIES } from './state';

function describe([, walk]: [State, JobResult<'walkForward'> | undefined]): Figures {
  if (!walk) return { plots: [] };
  const { window, step, fits, labels, notes } = walk;
  const plot: PlotSpec = {
    title: 'Growth of 1',
    x: { label: '', name: (k) => labels[window + k - 2] },
    y: { label: 'wealth' },
    series: ALL.map((strategy) => ({
      ...STRATEGIES[strategy],
      marker: undefined,
      y: walk[strategy].wealth,
    })),
    digits: 4,
  };
  const rows = ALL.map((strategy) => {
    const { totalReturn, volatility, mad, maxDrawdown, turnover } = walk[strategy];
    const figures = [totalReturn, volatility, mad, maxDrawdown, turnover];
    return [STRATEGIES[strategy].label, ...figures.map((figure) => percent(figure))];
  });
  const troubles = ALL.flatMap((strategy) => {
    const { failures, ruinedAt } = walk[strategy];
    const { label } = STRATEGIES[strategy];
    return [
      failures.length > 0 &&
        `${label} had no optimum in ${count(failures.length)} of ${counted(fits.length, 'fit')}, and kept its earlier weights (at first equal ones).`,
      ruinedAt !== null && `${label} lost all its wealth at ${labels[ruinedAt]}.`,
    ];
  });
  const method = `Each model is fitted on the latest ${counted(window, 'row')} and held for the next ${counted(step, 'row')}, without trading costs. No fit sees a row that it is judged on.`;
  return {
    plots: [plot],
    below: [
      table(
        'Walk-forward',
        ['Strategy', 'Total return', 'Volatility', 'MAD', 'Worst fall', 'Turnover'],
        rows,
      ),
      ...troubles.map((trouble) => trouble && notice('warning', trouble)),
      note([method, ...notes].join(' ')),
    ],
  };
}

export const walkForwardPane = (): Pane<State> =>
  taskPane('walkForward', ({ version, options }) => [version, options], plotsPane(describe));
