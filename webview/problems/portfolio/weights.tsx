// The three models side by side: their weights, their figures, and the check of each optimum.
import type { VNode } from 'preact';
import { exposureWarning } from '../../../src/portfolio/result';
import {
  type Portfolio,
  PORTFOLIO_MODELS,
  type PortfolioResult,
} from '../../../src/portfolio/types';
import type { Comparison } from '../../../src/problems/portfolio/jobs';
import type { PortfolioOptions } from '../../../src/problems/portfolio/settings';
import { formatNumber } from '../../../src/read/digits';
import { SettingsForm } from '../../ui/form';
import { type Column, Table } from '../../ui/table';
import { fixed } from './decimals';
import { RISK_ROWS, type Row, StrategyTable, YEARLY_ROWS } from './figures';
import { LOOKS } from './plots';
import { SETTINGS } from './settings';

const ROWS: Row<Portfolio | PortfolioResult>[] = [
  ...YEARLY_ROWS,
  {
    title: 'Period return',
    help: 'The mean return of one period.',
    of: ({ expectedReturn }) => expectedReturn,
  },
  ...RISK_ROWS,
  {
    title: 'Gross exposure',
    help: 'Long and short positions together, as a multiple of the capital.',
    of: (result) => ('grossExposure' in result ? result.grossExposure : 1),
    ratio: true,
  },
];

function WeightsTable({ comparison }: { comparison: Comparison }): VNode {
  const { assets } = comparison.reading;
  const all = PORTFOLIO_MODELS.flatMap((model) => [...(comparison[model]?.weights ?? [])]);
  const [low, high] = [Math.min(0, ...all), Math.max(0, ...all)];
  const share = (weight: number): string => `${(100 * weight) / (high - low)}%`;
  const columns = PORTFOLIO_MODELS.map((model): Column => {
    const { label: title, help, ink } = LOOKS[model];
    const weights = comparison[model]?.weights ?? undefined;
    const bar = (weight: number): VNode => (
      <span class="weight">
        <span title={String(weight)}>{fixed(100 * weight, 1, '%')}</span>
        <span class="track">
          <span
            style={`left: ${share(Math.min(weight, 0) - low)}; width: ${share(Math.abs(weight))}; background: var(--${ink})`}
          />
        </span>
      </span>
    );
    return { title, help, sortBy: weights, cell: (i) => (weights ? bar(weights[i]) : '–') };
  });
  const names: Column = {
    title: 'Asset',
    sortBy: assets,
    cell: (i) => <span title={assets[i]}>{assets[i]}</span>,
  };
  return (
    <Table class="weights" label="Weights" rows={assets.length} columns={[names, ...columns]} />
  );
}

export function Weights(props: { comparison: Comparison; options: PortfolioOptions }): VNode {
  const { comparison, options } = props;
  const { periodsPerYear } = comparison.reading;
  const results = PORTFOLIO_MODELS.flatMap((model) => comparison[model] ?? []);
  const errors = results.flatMap(({ residuals }) =>
    residuals ? [residuals.feasibility, residuals.optimality] : [],
  );
  return (
    <div class="stack">
      <WeightsTable comparison={comparison} />
      <StrategyTable<Portfolio | PortfolioResult>
        label="Figures"
        rows={ROWS}
        results={comparison}
      />
      {!periodsPerYear && (
        <p class="note">No dates say how long a period is. For yearly figures, give that here.</p>
      )}
      <SettingsForm
        settings={SETTINGS}
        options={options}
        form="yearly"
        inForce={{ periodsPerYear: periodsPerYear ?? 'unknown' }}
      />
      {errors.length > 0 && (
        <p class="note">
          <span class="passed">✓</span> The weights shown meet their constraints and optimality
          conditions, to a relative error of {formatNumber(Math.max(...errors), 1)}.
        </p>
      )}
      {results.map(({ model, notes, grossExposure }) => {
        const text = notes.filter((note) => note !== exposureWarning(grossExposure ?? 0)).join(' ');
        return text && <p class="note">{`${LOOKS[model].label}: ${text}`}</p>;
      })}
      <p class="note">
        The MESOC model ignores correlations and each asset’s own risk, and tends to equal weights
        as risk aversion grows. These figures are those of the periods that were fitted; the
        walk-forward has unseen ones.
      </p>
    </div>
  );
}
