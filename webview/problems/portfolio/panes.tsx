// The tabs of a portfolio that are mostly a plot.
import type { VNode } from 'preact';
import type { Track } from '../../../src/portfolio';
import { type MesocDetails, PORTFOLIO_MODELS, STRATEGIES } from '../../../src/portfolio/types';
import type { Comparison } from '../../../src/problems/portfolio/jobs';
import type { PortfolioOptions } from '../../../src/problems/portfolio/settings';
import { count, formatCount } from '../../../src/read/digits';
import { Plot } from '../../plot/plot';
import { SettingsForm } from '../../ui/form';
import { Notice } from '../../ui/notice';
import { resultClass, TaskStatus, useTask } from '../../ui/task';
import { RISK_ROWS, type Row, StrategyTable, YEARLY_ROWS } from './figures';
import { deviationsPlot, frontierPlot, growthPlot, LOOKS } from './plots';
import { SETTINGS } from './settings';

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
            one for the present settings. All figures are per period, on the periods that were
            fitted.
          </p>
          {PORTFOLIO_MODELS.map((model) => {
            const { status, reason, notes } = frontiers[model];
            // Bounds that cannot add up have their warning above the tabs.
            const text = [status !== 'infeasible' && reason, ...notes].filter(Boolean).join(' ');
            return text && <p class="note">{`${LOOKS[model].label}: ${text}`}</p>;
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
  if (!mesoc?.deviations) {
    return (
      <div class="stack">
        <p class="note">The MESOC model has no optimum, and so no deviations.</p>
        {pin}
      </div>
    );
  }
  const details = mesoc as MesocDetails;
  const star = `j* = ${count(details.scenario)} (${labels[details.scenario - 1]})`;
  return (
    <div class="stack">
      <Plot spec={deviationsPlot(details, labels)} />
      <p>
        A deviation is how far a period’s return lies from the mean. The model charges the same
        risk, y, for every period, and takes it from one period alone, called j*. So y is no bound:{' '}
        {count(details.exceeding)} of {count(labels.length)} deviations exceed it.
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

const OUTCOMES: Row<Track>[] = [
  {
    title: 'Total return',
    help: 'Over all the unseen periods, after costs.',
    of: ({ totalReturn }) => totalReturn,
  },
  ...YEARLY_ROWS,
  ...RISK_ROWS,
  {
    title: 'Drawdown',
    help: 'The greatest fall from a peak to a later low.',
    of: ({ maxDrawdown }) => maxDrawdown,
  },
  {
    title: 'Turnover',
    help: 'The share of the capital that changes hands at a new fit, on average.',
    of: ({ turnover }) => turnover,
  },
  {
    title: 'Lost to costs',
    help: 'The share of the final wealth that trading cost.',
    of: ({ costs }) => costs,
  },
];

export function WalkForward({ options }: Pick<Props, 'options'>): VNode {
  const task = useTask('portfolio', 'walkForward', options);
  const walk = task.result;
  const inForce = { window: walk?.window, step: walk?.step };
  return (
    <div class="stack">
      <TaskStatus task={task} />
      {walk && (
        <div class={resultClass(task)}>
          <Plot spec={growthPlot(walk)} />
        </div>
      )}
      <SettingsForm
        key="plan"
        settings={SETTINGS}
        options={options}
        form="walk"
        inForce={inForce}
      />
      {walk && (
        <div class={resultClass(task)}>
          <StrategyTable<Track> label="Outcome" rows={OUTCOMES} results={walk} />
          {STRATEGIES.map((name) => {
            const { ruinedAt } = walk[name];
            const text = `${LOOKS[name].label} lost everything at ${walk.reading.labels[ruinedAt ?? 0]}.`;
            return ruinedAt !== null && <Notice kind="warning">{text}</Notice>;
          })}
          {walk.notes.map((note) => (
            <Notice kind="warning">{note}</Notice>
          ))}
          <p class="note">
            Each model is fitted on the latest {formatCount(walk.window, 'period')} and held for the
            next {count(walk.step)}, so no fit sees a period that it is judged on.{' '}
            {walk.drift
              ? 'Between fits the weights drift with the prices.'
              : 'Between fits the weights are restored every period.'}
          </p>
        </div>
      )}
    </div>
  );
}
