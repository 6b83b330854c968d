// The tabs of a portfolio that are mostly a plot.
import type { VNode } from 'preact';
import { type MesocDetails, PORTFOLIO_MODELS } from '../../../src/portfolio/types';
import type { Comparison } from '../../../src/problems/portfolio/jobs';
import type { PortfolioOptions } from '../../../src/problems/portfolio/settings';
import { count, formatCount } from '../../../src/read/digits';
import { Plot } from '../../plot/plot';
import { SettingsForm } from '../../ui/form';
import { Notice } from '../../ui/notice';
import { resultClass, TaskStatus, useTask } from '../../ui/task';
import { ALL, deviationsPlot, frontierPlot, growthPlot, STRATEGIES } from './plots';
import { SETTINGS } from './settings';
import { FIGURES, StrategyTable } from './weights';

interface Props {
  comparison: Comparison;
  options: PortfolioOptions;
}

export function Frontiers({ comparison, options }: Props): VNode {
  const task = useTask('portfolio', 'frontiers', options);
  const frontiers = task.result;
  return (
    <div class="stack">
      <TaskStatus task={task} />
      {frontiers && (
        <div class={resultClass(task)}>
          <div class="figures">
            <Plot spec={frontierPlot(comparison, frontiers, 'volatility')} />
            <Plot spec={frontierPlot(comparison, frontiers, 'mad')} />
          </div>
          <p class="note">
            Each line holds one model’s portfolios, from its least risk upwards; its marker is the
            one for the present settings. All figures are per period, on the rows that were fitted.
          </p>
          {PORTFOLIO_MODELS.map((model) => {
            const { reason } = frontiers[model];
            return reason && <p class="note">{`${STRATEGIES[model].label}: ${reason}`}</p>;
          })}
        </div>
      )}
    </div>
  );
}

export function Deviations({ comparison: { mesoc, reading }, options }: Props): VNode {
  const { labels } = reading;
  const settings = { scenario: { ...SETTINGS.scenario, max: labels.length } };
  const pin = <SettingsForm settings={settings} options={options} form={['scenario']} />;
  if (!mesoc?.deviations) return pin;
  const details = mesoc as MesocDetails;
  const star = `j* = ${count(details.scenario)} (${labels[details.scenario - 1]})`;
  return (
    <div class="stack">
      <Plot spec={deviationsPlot(details, labels)} />
      <p>
        {count(details.exceeding)} of {count(labels.length)} deviations exceed y. The model sizes y
        by one period alone, j*, so it is no bound on the others.
      </p>
      {details.selfConsistent ? (
        <p class="note">
          {star} is self-consistent: at these weights its deviation is the smallest.
        </p>
      ) : (
        <Notice kind="warning">
          {star} is not self-consistent: at these weights another period has a smaller deviation.
        </Notice>
      )}
      {pin}
    </div>
  );
}

const OUTCOMES = {
  totalReturn: ['Total return', 'Over all the unseen rows.'],
  volatility: FIGURES.volatility,
  mad: FIGURES.mad,
  maxDrawdown: ['Worst fall', 'From a peak to a later low.'],
  turnover: ['Turnover', 'How much is traded at a new fit.'],
} as const;

export function WalkForward({ options }: Pick<Props, 'options'>): VNode {
  const task = useTask('portfolio', 'walkForward', options);
  const walk = task.result;
  if (!walk) return <TaskStatus task={task} />;
  const { window, step, fits, notes } = walk;
  const { labels } = walk.reading;
  const troubles = ALL.flatMap((strategy) => {
    const { failures, ruinedAt } = walk[strategy];
    const { label } = STRATEGIES[strategy];
    return [
      failures.length > 0 &&
        `${label} had no optimum in ${count(failures.length)} of ${formatCount(fits.length, 'fit')}, and kept its earlier weights (at first equal ones).`,
      ruinedAt !== null && `${label} lost all its wealth at ${labels[ruinedAt]}.`,
    ];
  });
  return (
    <div class="stack">
      <TaskStatus task={task} />
      <div class={resultClass(task)}>
        <Plot spec={growthPlot(walk)} />
        <StrategyTable label="Strategy" figures={OUTCOMES} results={walk} />
        {troubles.map((trouble) => trouble && <Notice kind="warning">{trouble}</Notice>)}
        <p class="note">
          Each model is fitted on the latest {formatCount(window, 'row')} and held for the next{' '}
          {formatCount(step, 'row')}, without trading costs. No fit sees a row that it is judged on.{' '}
          {notes.join(' ')}
        </p>
      </div>
    </div>
  );
}
