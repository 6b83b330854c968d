import type { VNode } from 'preact';
import { PORTFOLIO_MODELS } from '../../../src/portfolio/types';
import type { Comparison } from '../../../src/problems/portfolio/jobs';
import { formatCount } from '../../../src/read/digits';
import { store } from '../../host';
import { Answer } from '../../ui/answer';
import { Button, Tabs } from '../../ui/controls';
import { resultClass, TaskStatus, useTask } from '../../ui/task';
import { percent } from '../../ui/units';
import type { ViewProps } from '../props';
import { Deviations, Frontiers, WalkForward } from './panes';
import { ModelSettings, TableSettings } from './settings';
import { Warning, Weights } from './weights';

function sentenceOf({ reading, mesoc, equal }: Comparison): string {
  const size = `${formatCount(reading.assets.length, 'asset')} over ${formatCount(reading.labels.length, 'period')}`;
  if (mesoc?.status !== 'solved') return `For ${size}, the MESOC model has no optimum.`;
  const against = equal
    ? `, against ${percent(equal.expectedReturn, 2)} at ${percent(equal.volatility, 2)} for equal weights`
    : '';
  return `The MESOC portfolio of ${size} returned ${percent(mesoc.expectedReturn, 2)} a period at ${percent(mesoc.volatility, 2)} volatility${against}.`;
}

export function PortfolioView({ content: { options, csv } }: ViewProps<'portfolio'>): VNode {
  // These only pick a point on a frontier, so neither the table nor the frontiers depend on them.
  const aims = {
    riskAversion: undefined,
    minReturn: undefined,
    maxVariance: undefined,
    minRisk: undefined,
    scenario: undefined,
  };
  const market = { ...options, ...aims };
  const table = useTask('portfolio', 'read', market).result;
  const solver = useTask('portfolio', 'compare', options);
  const comparison: Comparison | undefined = solver.result;
  const waiting = !table
    ? 'Reading the table…'
    : solver.fault
      ? 'The table or its settings need attention.'
      : 'Solving…';
  return (
    <>
      <Answer
        sentence={comparison ? sentenceOf(comparison) : waiting}
        stale={comparison && !solver.current}
      />
      <TaskStatus task={solver} />
      <section class="settings" aria-label="Settings">
        {table?.reading && <ModelSettings options={options} />}
        {table && <TableSettings {...table} options={options} csv={csv} />}
      </section>
      {comparison && (
        <div class={resultClass(solver)}>
          {PORTFOLIO_MODELS.map((model) => (
            <Warning comparison={comparison} model={model} />
          ))}
          <Tabs
            name="portfolio"
            panes={{
              Weights: <Weights comparison={comparison} />,
              Frontiers: <Frontiers comparison={comparison} options={market} />,
              Deviations: <Deviations comparison={comparison} options={options} />,
              'Walk-forward': <WalkForward options={options} />,
            }}
          />
        </div>
      )}
      {csv && table?.reading && (
        <div>
          <Button
            title="Save the table and these settings as a *.mesoc.json file"
            onClick={() => store.act('saveProblem')}
          >
            Save problem
          </Button>
        </div>
      )}
    </>
  );
}
