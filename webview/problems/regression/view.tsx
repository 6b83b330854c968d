// Least squares over the cone.
import type { VNode } from 'preact';
import { useMemo, useRef } from 'preact/hooks';
import { distance } from '../../../src/cone';
import type { JobResult } from '../../../src/problems/registry';
import { count, formatCount, entryName, formatNumber } from '../../../src/read/digits';
import { convergencePlot, residualsInWords } from '../../plot/convergence';
import { Plot } from '../../plot/plot';
import { Answer, Facts, Vectors } from '../../ui/answer';
import { Tabs } from '../../ui/controls';
import { Grid } from '../../ui/grid';
import { useDigits } from '../../ui/hooks';
import { resultClass, TaskStatus, useTask } from '../../ui/task';
import type { ViewProps } from '../props';
import { agreementPlots, coefficientPlots } from './plots';

type Fit = ViewProps<'regression'> & { solution: JobResult<'regression', 'fit'> };

function sentenceOf({ content: { b }, solution: { reason, fitted, holdout } }: Fit): string {
  const error = formatNumber(distance(b, fitted) / Math.sqrt(b.length), 3);
  const own = `the fit misses its ${formatCount(b.length, 'row')} by ${error} (root mean square)`;
  if (reason || !holdout) return reason ?? `${own}.`;
  const [inside, free] = [holdout.constrained, holdout.unconstrained].map((one) =>
    formatNumber(one, 3),
  );
  return `${own} and the held-out rows by ${inside}, where plain least squares misses those by ${free}.`;
}

function Coefficients({ content: { names }, solution: { x, u } }: Fit): VNode {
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

function Panes(fit: Fit): VNode {
  const { content, solution } = fit;
  const digits = useDigits();
  const [coefficients, agreement] = useMemo(
    () => [
      coefficientPlots(solution, content.names, digits),
      agreementPlots(content.b, solution.fitted),
    ],
    [solution, digits],
  );
  const look = { ink: 'result', line: 'solid', marker: 'square' } as const;
  return (
    <Tabs
      name="regression"
      panes={{
        Coefficients: (
          <div class="figures">
            {coefficients.map((spec, k) => (
              <Plot spec={spec} short={k > 0} />
            ))}
          </div>
        ),
        Fit: (
          <div class="figures">
            {agreement.map((spec) => (
              <Plot spec={spec} />
            ))}
          </div>
        ),
        Values: <Coefficients {...fit} />,
        Convergence: (
          <div class="stack">
            {solution.iterations > 0 && (
              <Plot spec={convergencePlot([{ label: 'optimality', look, run: solution }])} />
            )}
            <p class="note">
              The residuals of the returned point, checked on the given rows:{' '}
              {residualsInWords(solution.residuals)}.
            </p>
          </div>
        ),
      }}
    />
  );
}

export function RegressionView({ content }: ViewProps<'regression'>): VNode {
  const digits = useDigits();
  const task = useTask('regression', 'fit');
  // A solution stays on show beside the problem that it solves, not beside a newer one.
  const last = useRef<Fit>(null);
  if (task.current || task.fault)
    last.current = task.result ? { content, solution: task.result } : null;
  const fit = last.current;
  const solution = fit?.solution;
  const sentence = fit
    ? sentenceOf(fit)
    : `Least squares over the cone, on ${formatCount(content.b.length, 'row')}.`;
  return (
    <>
      <Answer status={solution?.status} sentence={sentence} stale={!task.current}>
        {solution && (
          <>
            <Vectors title="Coefficients" vectors={{ x: solution.x, u: solution.u }} />
            <Facts
              facts={[
                [
                  'Total miss',
                  formatNumber(solution.residualNorm, digits),
                  '‖Aβ − b‖, which the coefficients β = (x, u) make least.',
                ],
                [
                  'Residual',
                  formatNumber(Math.max(...Object.values(solution.residuals)), 2),
                  'How far they are from the conditions for an optimum.',
                ],
              ]}
            />
          </>
        )}
      </Answer>
      <TaskStatus task={task} />
      <div class={resultClass(task)}>{fit && <Panes {...fit} />}</div>
      {content.description && <p class="note">{content.description}</p>}
    </>
  );
}
