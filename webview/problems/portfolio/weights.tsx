// The three models side by side.
import type { VNode } from 'preact';
import { PORTFOLIO_MODELS, type PortfolioModel } from '../../../src/portfolio/types';
import type { Comparison } from '../../../src/problems/portfolio/jobs';
import { formatNumber } from '../../../src/read/digits';
import { store } from '../../host';
import { setOptions } from '../../store/edits';
import { Button } from '../../ui/controls';
import { useEditable } from '../../ui/hooks';
import { Notice } from '../../ui/notice';
import { type Column, Table } from '../../ui/table';
import { percent } from '../../ui/units';
import { ALL, STRATEGIES } from './plots';

/** Long and short positions that add up to more than this many times the capital get a warning. */
const LEVERAGE = 5;

export const FIGURES = {
  expectedReturn: ['Return', 'The mean return.'],
  volatility: ['Volatility', 'The standard deviation of the return.'],
  mad: ['MAD', 'The mean absolute deviation of the return.'],
} as const;

/** A table of percentages with a row for each strategy. */
export function StrategyTable<Key extends string>(props: {
  label: string;
  figures: Record<Key, readonly [title: string, help: string]>;
  results: Partial<Record<(typeof ALL)[number], Record<NoInfer<Key>, number | null>>>;
}): VNode {
  const { label, figures, results } = props;
  const columns = (Object.keys(figures) as Key[]).map((key): Column => {
    const sortBy = ALL.map((strategy) => results[strategy]?.[key] ?? NaN);
    return {
      title: figures[key][0],
      help: figures[key][1],
      sortBy,
      cell: (k) => percent(sortBy[k]),
    };
  });
  const names = { title: label, cell: (k: number) => STRATEGIES[ALL[k]].label };
  return <Table label={label} rows={ALL.length} columns={[names, ...columns]} />;
}

/** Why a model has no answer, with the change that gives it one, or weights that cannot be meant. */
export function Warning({
  comparison,
  model,
}: {
  comparison: Comparison;
  model: PortfolioModel;
}): VNode | false {
  const result = comparison[model];
  const editable = useEditable();
  const name = <strong>{STRATEGIES[model].label}: </strong>;
  if (!result) return false;
  if (result.status === 'solved') {
    const gross = result.weights.reduce((sum, weight) => sum + Math.abs(weight), 0);
    const text = `its positions add up to ${formatNumber(gross, 2)} times the capital. Ask for less return, or choose Long only.`;
    return gross > LEVERAGE && <Notice kind="warning">{[name, text]}</Notice>;
  }
  const least = result.leastRiskAversion;
  const riskAversion = least && Number((least * 1.5).toPrecision(2));
  const mend = editable && !!riskAversion && (
    <Button onClick={() => store.edit(setOptions({ riskAversion }))}>
      Use risk aversion {formatNumber(riskAversion, 2)}
    </Button>
  );
  return (
    <Notice kind="warning" action={mend}>
      {[name, `${result.status}. ${result.reason}`]}
    </Notice>
  );
}

export function Weights({ comparison }: { comparison: Comparison }): VNode {
  const { assets } = comparison.reading;
  const all = PORTFOLIO_MODELS.flatMap((model) => [...(comparison[model]?.weights ?? [])]);
  const [low, high] = [Math.min(0, ...all), Math.max(0, ...all)];
  const share = (weight: number): string => `${(100 * weight) / (high - low)}%`;
  const columns = PORTFOLIO_MODELS.map((model): Column => {
    const { label: title, help, ink } = STRATEGIES[model];
    const weights = comparison[model]?.weights ?? undefined;
    const bar = (weight: number): VNode => (
      <span class="weight">
        <span title={String(weight)}>
          {`${(100 * weight).toFixed(1)}%`.replace(/^-(0\.0%)$/, '$1').replace('-', '−')}
        </span>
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
    <div class="stack">
      <Table class="weights" label="Weights" rows={assets.length} columns={[names, ...columns]} />
      <StrategyTable label="Per period" figures={FIGURES} results={comparison} />
      {PORTFOLIO_MODELS.map((model) => {
        const notes = comparison[model]?.notes.join(' ');
        return (
          notes && (
            <Notice>
              <strong>{STRATEGIES[model].label}:</strong> {notes}
            </Notice>
          )
        );
      })}
      <p class="note">
        The MESOC model ignores correlations between assets, and tends to equal weights as risk
        aversion grows. Its y is no bound on the deviations. Read it beside the other two.
      </p>
    </div>
  );
}
