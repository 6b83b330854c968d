import type { VNode } from 'preact';
import type { Comparison } from '../../../src/problems/portfolio/jobs';
import { formatCount } from '../../../src/read/digits';
import { store } from '../../host';
import { Answer } from '../../ui/answer';
import { Button, Tabs } from '../../ui/controls';
import { SettingsForm } from '../../ui/form';
import { resultClass, TaskStatus, useTask } from '../../ui/task';
import type { ViewProps } from '../props';
import { percentages } from './decimals';
import { Deviations, Frontiers, WalkForward } from './panes';
import { ModelSettings, SETTINGS, TableSettings } from './settings';
import { Warnings } from './warnings';
import { Weights } from './weights';

const BOUNDS = ['longOnly', 'minWeight', 'maxWeight'];
const IN_TABS = ['scenario', 'periodsPerYear', 'riskFreeRate'];

const TERMS = {
  MESOC: 'The paper’s model, over the monotone extended second order cone.',
  volatility: 'The standard deviation of the return.',
};

function sentenceOf({ reading, mesoc, equal }: Comparison): string {
  const size = `${formatCount(reading.assets.length, 'asset')} over ${formatCount(reading.labels.length, 'period')}`;
  if (mesoc?.status !== 'solved' || !equal) return `For ${size}, the MESOC model has no optimum.`;
  const both = [mesoc.yearly ?? mesoc, equal.yearly ?? equal];
  const returns = percentages(both.map(({ expectedReturn }) => expectedReturn));
  const risks = percentages(both.map(({ volatility }) => volatility));
  return `The MESOC portfolio of ${size} returned ${returns[0]} a ${mesoc.yearly ? 'year' : 'period'} at ${risks[0]} volatility, against ${returns[1]} at ${risks[1]} for equal weights.`;
}

export function PortfolioView({ content: { options, csv } }: ViewProps<'portfolio'>): VNode {
  // Each task gets only the options that it depends on, so that the others do not start it again.
  const only = (wanted: (name: string) => boolean): object =>
    Object.fromEntries(Object.entries(options).filter(([name]) => wanted(name)));
  const isOfTable = (name: string): boolean => name === 'assets' || SETTINGS[name]?.form === 'data';
  const ofFrontiers = only((name) => isOfTable(name) || BOUNDS.includes(name));
  const table = useTask('portfolio', 'read', only(isOfTable)).result;
  const solver = useTask(
    'portfolio',
    'compare',
    only((name) => SETTINGS[name]?.form !== 'walk'),
  );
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
        terms={TERMS}
      />
      <TaskStatus task={solver} />
      <section class="settings" aria-label="Settings">
        {table?.reading && <ModelSettings options={options} />}
        {table && <TableSettings {...table} options={options} csv={csv} />}
        {/* A fault takes the tabs away, and with them the fields that may have caused it. */}
        {solver.fault && table?.reading && (
          <SettingsForm settings={SETTINGS} options={options} form={IN_TABS} omit={IN_TABS} />
        )}
      </section>
      {comparison && (
        <div class={resultClass(solver)}>
          <Warnings comparison={comparison} />
          <Tabs
            name="portfolio"
            panes={{
              Weights: <Weights comparison={comparison} options={options} />,
              Frontiers: <Frontiers comparison={comparison} options={ofFrontiers} />,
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
