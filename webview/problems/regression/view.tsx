// Least squares over the cone: the answer, its pictures, then its checks.
import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { inCone } from '../../../src/cone';
import type { Solution } from '../../../src/problems/regression/jobs';
import { REGRESSION_SETTINGS } from '../../../src/problems/regression/problem';
import { leftOutInWords } from '../../../src/problems/table-settings';
import { count, entryName, formatCount, formatNumber } from '../../../src/read/digits';
import { convergencePlot, residualsInWords } from '../../plot/convergence';
import { Plot } from '../../plot/plot';
import type { PlotSpec } from '../../plot/spec';
import { Answer, Facts, Vectors, Verdict } from '../../ui/answer';
import { Tabs } from '../../ui/controls';
import { SettingsForm } from '../../ui/form';
import { Grid } from '../../ui/grid';
import { useDigits } from '../../ui/hooks';
import { Notice } from '../../ui/notice';
import { resultClass, TaskStatus, useTask } from '../../ui/task';
import type { ViewProps } from '../props';
import { Columns } from './columns';
import { agreementPlots, coefficientPlots } from './plots';

type Fit = { solution: Solution };

const MOST_REMARKS = 20;
const TERMS = {
  x: 'The ordered coefficients, none larger than the one before.',
  u: 'The bounded coefficients: of either sign, with a norm of at most the last of x.',
  typically: 'The root mean square of the misses, with the weights of the rows if there are any.',
};

function sentenceOf({ x, b, target = 'b', miss, holdout }: Solution): string {
  const [first, last, own, inside, free] = [
    ...[x[0], x.at(-1), miss],
    ...[holdout?.constrained, holdout?.unconstrained],
  ].map((value = NaN) => formatNumber(value, 3));
  if (holdout)
    return `the fit typically misses the held-out rows by ${inside}, where plain least squares misses them by ${free}.`;
  const level = x.length > 1 ? `coefficients are all ${first}` : `coefficient is ${first}`;
  const shape = x[0] === x.at(-1) ? level : `coefficients fall from ${first} to ${last}`;
  return `the ordered ${shape}, and the fit typically misses ${target} by ${own} over ${formatCount(b.length, 'row')}.`;
}

const Figures = ({ specs, lead }: { specs: PlotSpec[]; lead?: boolean }): VNode => (
  <div class="figures">
    {specs.map((spec, k) => (
      <Plot spec={spec} short={lead && k > 0} />
    ))}
  </div>
);

function Values({ solution: { x, u, names } }: Fit): VNode {
  const digits = useDigits();
  const values = useMemo(() => [...x, ...u], [x, u]);
  const p = x.length;
  return (
    <div class="values">
      <Grid
        label="Coefficients"
        rows={values.length}
        columns={[
          { title: 'Entry', cell: (k) => (k < p ? entryName('x', k) : entryName('u', k - p)) },
          { title: 'Column', cell: (k) => names?.[k] ?? count(k + 1), sortBy: names },
          { title: 'Coefficient', cell: (k) => formatNumber(values[k], digits), sortBy: values },
        ]}
      />
    </div>
  );
}

function Checks({ solution }: Fit): VNode {
  const { status, x, u, residualNorm, excess, residuals, iterations } = solution;
  const digits = useDigits();
  const look = { ink: 'result', line: 'solid', marker: 'square' } as const;
  return (
    <div class="stack">
      <p>
        <Verdict passed={inCone(x, u)}>The coefficients lie in the cone.</Verdict>
      </p>
      <p>
        <Verdict passed={status === 'solved'}>
          {`No others in the cone lower the total miss ‖Aβ − b‖ = ${formatNumber(residualNorm, digits)} by more than ${formatNumber(excess, 2)}.`}
        </Verdict>
      </p>
      <p class="note">
        What is left of the conditions for an optimum, on the given rows:{' '}
        {residualsInWords(residuals)}.
      </p>
      {iterations > 1 && (
        <Plot spec={convergencePlot([{ label: 'optimality', look, run: solution }])} short />
      )}
    </div>
  );
}

/** What to know before trusting the numbers. */
function Remarks({ solution: { reason, notes, rowsLeftOut = [] } }: Fit): VNode {
  const lost = rowsLeftOut.reduce((sum, run) => sum + run.count, 0);
  return (
    <>
      {reason && <Notice kind="warning">{reason}</Notice>}
      {notes.map((note) => (
        <Notice>{note}</Notice>
      ))}
      {lost > 0 && (
        <details>
          <summary>{formatCount(lost, 'row')} left out</summary>
          <ul class="remarks">
            {rowsLeftOut.slice(0, MOST_REMARKS).map((run) => (
              <li>{leftOutInWords(run)}</li>
            ))}
            {rowsLeftOut.length > MOST_REMARKS && <li>The JSON result lists the rest.</li>}
          </ul>
        </details>
      )}
    </>
  );
}

export function RegressionView({ content }: ViewProps<'regression'>): VNode {
  const { options, csv, description } = content;
  const digits = useDigits();
  const task = useTask('regression', 'fit', options);
  const solution = task.result;
  const pictures = useMemo(
    () =>
      solution && {
        Coefficients: <Figures specs={coefficientPlots(solution, solution.names, digits)} lead />,
        Fit: <Figures specs={agreementPlots(solution.b, solution.fitted, solution.rowNumbers)} />,
      },
    [solution, digits],
  );
  const waiting = task.fault ? 'There is no fit yet.' : 'Fitting by least squares over the cone…';
  return (
    <>
      <Answer
        status={solution?.status}
        sentence={solution ? sentenceOf(solution) : waiting}
        stale={solution && !task.current}
        terms={{ typically: TERMS.typically }}
      >
        {solution && (
          <Vectors title="Coefficients" vectors={{ x: solution.x, u: solution.u }} terms={TERMS} />
        )}
        <div class="row">
          <SettingsForm settings={REGRESSION_SETTINGS} options={options} form={['intercept']} />
          {solution && (
            <Facts
              facts={[
                solution.intercept !== undefined && [
                  'Its value',
                  formatNumber(solution.intercept, digits),
                ],
                solution.holdout && [
                  'Miss on the fitted rows',
                  formatNumber(solution.miss, 3),
                  TERMS.typically,
                ],
              ]}
            />
          )}
        </div>
      </Answer>
      <TaskStatus task={task} />
      {solution && <Remarks solution={solution} />}
      {(solution || (csv && task.fault)) && (
        <div class={solution ? resultClass(task) : 'stack'}>
          <Tabs
            name="regression"
            panes={{
              ...pictures,
              Values: solution && <Values solution={solution} />,
              Checks: solution && <Checks solution={solution} />,
              Columns: csv && <Columns content={content} />,
            }}
          />
        </div>
      )}
      {description && <p class="note">{description}</p>}
    </>
  );
}
