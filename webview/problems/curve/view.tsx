// A monotone curve through points.
import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { predictCurve } from '../../../src/isotonic/curve/predict';
import { formatDay, readX } from '../../../src/problems/curve/dates';
import type { Fit } from '../../../src/problems/curve/jobs';
import { CURVE_SETTINGS } from '../../../src/problems/curve/problem';
import { leftOutInWords } from '../../../src/problems/table-settings';
import { count, formatCount, formatNumber } from '../../../src/read/digits';
import { InputError } from '../../../src/read/input-error';
import type { DateOrder } from '../../../src/read/table/table';
import { store } from '../../host';
import { Plot } from '../../plot/plot';
import { Answer, Facts } from '../../ui/answer';
import { Button, Tabs, TextField } from '../../ui/controls';
import { editOf, SettingsForm } from '../../ui/form';
import { Grid } from '../../ui/grid';
import { useDigits, useEditable } from '../../ui/hooks';
import { Notice } from '../../ui/notice';
import { resultClass, TaskStatus, useTask } from '../../ui/task';
import type { ViewProps } from '../props';
import { curvePlot, type Prediction, statisticOf } from './plots';

const MOST_REMARKS = 50;
const IN_FORCE = { quantile: 'mean', min: 'none', max: 'none', weights: 'None' };

function sentenceOf(fit: Fit): string {
  const { names, knots, brier } = fit;
  const [first, last] = [knots.y[0], knots.y.at(-1)!];
  if (brier?.before !== undefined)
    return `Recalibrating ${names.x} takes the Brier score ${fromTo(brier.before, brier.after)}, in-sample.`;
  const lead = fit.dated ? 'Over time' : `As ${names.x} grows`;
  const subject = `${lead}, the ${brier ? 'frequency' : statisticOf(fit)} of ${names.y}`;
  const verb = fit.increasing ? 'rise' : 'fall';
  return first === last
    ? `${subject} does not ${verb}: the curve is level at ${formatNumber(first, 3)}.`
    : `${subject} ${verb}s ${fromTo(first, last)}.`;
}

/** With as many digits as tell the two apart. */
function fromTo(from: number, to: number): string {
  const digits =
    [3, 6, 10].find((n) => from === to || formatNumber(from, n) !== formatNumber(to, n)) ?? 17;
  return `from ${formatNumber(from, digits)} to ${formatNumber(to, digits)}`;
}

function Figures({ fit, auto }: { fit: Fit; auto: boolean }): VNode {
  const { loss, meanLoss, quantile, brier, increasing } = fit;
  const digits = useDigits();
  const inSample = 'On the points that were fitted, so new ones are likely to score worse.';
  const squares = quantile === undefined;
  return (
    <Facts
      facts={[
        [brier ? 'Outcomes' : 'Points', count(fit.ranks.at(-1)!)],
        auto && ['Better direction', increasing ? 'rising' : 'falling'],
        brier && [
          'Brier score before',
          brier.before === undefined
            ? 'none, as x is no probability'
            : formatNumber(brier.before, digits),
          'The mean squared miss of x, taken as the probability of a 1.',
        ],
        brier && ['Brier score after, in-sample', formatNumber(brier.after, digits), inSample],
        squares &&
          !brier && ['Root mean square miss', formatNumber(Math.sqrt(meanLoss), digits), inSample],
        !brier && [
          'Loss',
          formatNumber(loss, digits),
          `The weighted sum of ${squares ? 'squared misses' : 'the pinball loss'}, which the curve makes least.`,
        ],
      ]}
    />
  );
}

/** The curve's value at a typed x, or why there is none. */
function predict(fit: Fit, text: string, order?: DateOrder): Prediction | string {
  if (text.trim() === '') return '';
  try {
    const x = readX(text, fit.dated, order);
    return { x, y: predictCurve(fit.knots, [x])[0] };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return error.message;
  }
}

function Blocks({ fit: { knots, ranks, dated } }: { fit: Fit }): VNode {
  const digits = useDigits();
  const { x, y } = knots;
  const starts = useMemo(() => [...y.keys()].filter((k) => y[k] !== y[k - 1]), [y]);
  const end = (block: number): number => (starts[block + 1] ?? x.length) - 1;
  const size = (block: number): number => ranks[end(block)] - (ranks[starts[block] - 1] ?? 0);
  const spelt = (value: number): string => (dated ? formatDay(value) : formatNumber(value, digits));
  return (
    <div class="values">
      <Grid
        label="Blocks"
        rows={starts.length}
        columns={[
          { title: 'From', cell: (block) => spelt(x[starts[block]]) },
          { title: 'To', cell: (block) => spelt(x[end(block)]) },
          { title: 'Points', cell: (block) => count(size(block)) },
          { title: 'Level', cell: (block) => formatNumber(y[starts[block]], digits) },
        ]}
      />
    </div>
  );
}

interface DataProps extends ViewProps<'curve'> {
  fit?: Fit;
  columns: string[];
  /** The table cannot be read as it is, so its controls come into sight. */
  unread: boolean;
}

/** Which numbers are used, and what is left out. */
function Data({ content, fit, columns, unread }: DataProps): VNode | undefined {
  const { options, csv, selected } = content;
  const { names, rowsLeftOut = [], notes = [], weightless = 0 } = fit ?? {};
  const remarks = [
    ...notes,
    ...(weightless
      ? [`${formatCount(weightless, 'point')} of weight 0 cannot move the curve.`]
      : []),
    ...rowsLeftOut.slice(0, MOST_REMARKS).map(leftOutInWords),
    ...(rowsLeftOut.length > MOST_REMARKS ? ['The JSON result lists the rest.'] : []),
  ];
  if (!csv && columns.length + remarks.length === 0) return undefined;
  const lost = rowsLeftOut.reduce((sum, run) => sum + run.count, weightless);
  const weighted = names?.weights ? `, weighted by ${names.weights}` : '';
  const left = lost > 0 ? `, with ${formatCount(lost, 'row')} left out` : '';
  const noted = notes.length > 0 ? ` (${formatCount(notes.length, 'note')})` : '';
  return (
    <details ref={(details) => void (details && unread && (details.open = true))}>
      <summary>
        {names
          ? `Read ${names.y} against ${names.x}${weighted}${left}${noted}`
          : 'How to read the data'}
      </summary>
      <div class="stack">
        {(csv || columns.length > 0) && (
          <SettingsForm
            settings={CURVE_SETTINGS}
            form={csv ? 'data' : selected ? ['x'] : ['x', 'y', 'weights']}
            omit={[fit && !fit.dated && 'dateOrder']}
            inForce={IN_FORCE}
            {...{ options, columns }}
          />
        )}
        <ul class="remarks">
          {remarks.map((remark) => (
            <li>{remark}</li>
          ))}
        </ul>
      </div>
    </details>
  );
}

function Curve({ fit, mark }: { fit: Fit; mark?: Prediction }): VNode {
  const spec = useMemo(() => curvePlot(fit, mark), [fit, mark]);
  const [drawn, all] = [fit.drawn.x.length, fit.ranks.at(-1)!];
  return (
    <div class="stack">
      <Plot spec={spec} />
      {drawn < all && (
        <p class="note">{`All ${count(all)} points are fitted. The plot draws ${count(drawn)}, which cover the rest.`}</p>
      )}
    </div>
  );
}

export function CurveView({ content }: ViewProps<'curve'>): VNode {
  const { options } = content;
  const { decimal, headerRow, dateOrder } = options;
  const columns = useTask('curve', 'columns', { decimal, headerRow }).result ?? [];
  const task = useTask('curve', 'fit', options);
  const fit = task.result;
  const digits = useDigits();
  const editable = useEditable();

  const [typed, setTyped] = useState(store.recall('prediction') ?? '');
  const predicted = useMemo(() => (fit ? predict(fit, typed, dateOrder) : ''), [fit, typed]);
  const point = typeof predicted === 'string' ? undefined : predicted;
  const inside = fit && point && fit.knots.x[0] <= point.x && point.x <= fit.knots.x.at(-1)!;
  const middle = fit?.drawn.x[fit.drawn.x.length >> 1] ?? 0;

  const other = fit?.increasing ? 'falling' : 'rising';
  const turn = (): void => store.edit(editOf(CURVE_SETTINGS, 'increasing', other === 'rising'));
  const waiting = task.fault
    ? 'The points or the settings need attention.'
    : 'Fitting a monotone curve…';
  return (
    <>
      <Answer sentence={fit ? sentenceOf(fit) : waiting} stale={fit && !task.current}>
        {fit && <Figures fit={fit} auto={options.increasing === 'auto'} />}
      </Answer>
      <TaskStatus task={task} />
      {fit?.misdirected && (
        <Notice action={editable && <Button onClick={turn}>{`Fit a ${other} curve`}</Button>}>
          A {other} curve fits these points better.
        </Notice>
      )}
      <section class="settings" aria-label="Settings">
        <div class="fields">
          <SettingsForm
            settings={CURVE_SETTINGS}
            options={options}
            form="shape"
            omit={['min', 'max']}
            inForce={IN_FORCE}
          />
          {fit && (
            <div class="fields">
              <TextField
                label="Predict at"
                title={`A value of ${fit.names.x}`}
                placeholder={fit.dated ? formatDay(Math.floor(middle)) : formatNumber(middle, 3)}
                value={typed}
                onInput={setTyped}
                onChange={(text) => store.remember('prediction', text)}
                onEscape={() => setTyped('')}
              />
              <output>
                {point
                  ? `${fit.names.y} = ${formatNumber(point.y, digits)}${inside ? '' : ', held level beyond the data'}`
                  : predicted}
              </output>
            </div>
          )}
        </div>
        <Data {...{ content, fit, columns }} unread={task.fault?.line !== undefined} />
      </section>
      {fit && (
        <div class={resultClass(task)}>
          <Tabs
            name="curve"
            panes={{
              Curve: <Curve fit={fit} mark={inside ? point : undefined} />,
              Blocks: <Blocks fit={fit} />,
            }}
          />
        </div>
      )}
      {content.description && <p class="note">{content.description}</p>}
    </>
  );
}
