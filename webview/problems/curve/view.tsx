// A monotone curve through points.
import type { VNode } from 'preact';
import { useMemo, useRef, useState } from 'preact/hooks';
import { predictCurve } from '../../../src/isotonic/curve/predict';
import { formatDay, readX } from '../../../src/problems/curve/dates';
import type { Fit, Reading } from '../../../src/problems/curve/jobs';
import {
  CURVE_SETTINGS,
  type CurveOptions,
  readingOptions,
} from '../../../src/problems/curve/problem';
import { leftOutInWords } from '../../../src/problems/table-settings';
import { count, formatCount, formatNumber } from '../../../src/read/digits';
import { InputError } from '../../../src/read/input-error';
import { countUpTo } from '../../../src/read/search';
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
import { curvePlot, statisticOf } from './plots';

interface Fitted {
  reading: Reading;
  fit: Fit;
}

const MOST_REMARKS = 50;
const IN_FORCE = { quantile: 'mean', min: 'none', max: 'none', weights: 'None' };

function sentenceOf({ reading: { x, names }, fit }: Fitted): string {
  const [first, last] = [fit.y[0], fit.y.at(-1)!];
  const [from, to, before, after] = [first, last, fit.brier?.before, fit.brier?.after].map(
    (value = NaN) => formatNumber(value, 3),
  );
  if (fit.brier?.before !== undefined)
    return `Recalibrating ${names.x} takes the Brier score of ${formatCount(x.length, 'outcome')} from ${before} to ${after}, in-sample.`;
  const subject = `Over ${formatCount(x.length, 'point')}, the ${fit.brier ? 'frequency' : statisticOf(fit)} of ${names.y}`;
  const verb = fit.increasing ? 'rise' : 'fall';
  return first === last
    ? `${subject} does not ${verb} with ${names.x}: the curve is level at ${from}.`
    : `${subject} ${verb}s with ${names.x} from ${from} to ${to}.`;
}

function Figures({ fit: { loss, meanLoss, quantile, brier, increasing } }: Fitted): VNode {
  const digits = useDigits();
  const inSample = 'On the points that were fitted, so new ones will score worse.';
  const squares = quantile === undefined;
  return (
    <Facts
      facts={[
        ['Direction', increasing ? 'rising' : 'falling'],
        brier?.before !== undefined && [
          'Brier score before',
          formatNumber(brier.before, digits),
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

function Prediction({ reading, fit, options }: Fitted & { options: CurveOptions }): VNode {
  const [text, setText] = useState(store.recall('prediction') ?? '');
  const digits = useDigits();
  const { names, dated } = reading;
  const answer = useMemo(() => {
    if (text.trim() === '') return '';
    try {
      const at = readX(text, dated, options.dateOrder);
      const outside = at < fit.x[0] || at > fit.x.at(-1)! ? ', held level beyond the data' : '';
      return `${names.y} = ${formatNumber(predictCurve(fit, [at])[0], digits)}${outside}`;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return error.message;
    }
  }, [text, reading, fit, digits]);
  const middle = reading.x[reading.x.length >> 1];
  return (
    <div class="fields prediction">
      <TextField
        label="Predict at"
        title={`A value of ${names.x}`}
        placeholder={dated ? formatDay(Math.floor(middle)) : formatNumber(middle, 3)}
        value={text}
        onInput={setText}
        onChange={(typed) => store.remember('prediction', typed)}
        onEscape={() => setText('')}
      />
      <output>{answer}</output>
    </div>
  );
}

function Blocks({ reading: { x, names, dated }, fit }: Fitted): VNode {
  const digits = useDigits();
  const starts = useMemo(() => [...fit.y.keys()].filter((k) => fit.y[k] !== fit.y[k - 1]), [fit]);
  const from = (block: number): number => fit.x[starts[block]];
  const to = (block: number): number => fit.x[(starts[block + 1] ?? fit.x.length) - 1];
  const size = (block: number): number =>
    countUpTo(x.length, (i) => x[i] <= to(block)) - countUpTo(x.length, (i) => x[i] < from(block));
  const spelt = (value: number): string => (dated ? formatDay(value) : formatNumber(value, digits));
  return (
    <div class="values">
      <Grid
        label="Blocks"
        rows={starts.length}
        columns={[
          { title: `From ${names.x}`, cell: (block) => spelt(from(block)) },
          { title: 'To', cell: (block) => spelt(to(block)) },
          { title: 'Points', cell: (block) => count(size(block)) },
          { title: 'Level', cell: (block) => formatNumber(fit.y[starts[block]], digits) },
        ]}
      />
    </div>
  );
}

/** Which numbers are used, and what is left out. It opens by itself if they cannot be read. */
function Data({
  content,
  reading,
  failed,
}: ViewProps<'curve'> & { reading?: Reading; failed: boolean }): VNode | undefined {
  const { options, csv } = content;
  const { decimal, headerRow } = options;
  const columns = useTask('curve', 'columns', { decimal, headerRow }).result ?? [];
  const { names, rowsLeftOut = [], notes = [], weightless = 0 } = reading ?? {};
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
  return (
    <details ref={(details) => void (details && failed && (details.open = true))}>
      <summary>
        {names ? `Read ${names.y} against ${names.x}${weighted}${left}` : 'How to read the table'}
      </summary>
      <div class="stack">
        {(csv || columns.length > 0) && (
          <SettingsForm
            settings={CURVE_SETTINGS}
            form={csv ? 'data' : ['x']}
            omit={[reading && !reading.dated && 'dateOrder']}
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

export function CurveView({ content }: ViewProps<'curve'>): VNode {
  const { options } = content;
  const points = useTask('curve', 'read', readingOptions(options));
  const task = useTask('curve', 'fit', options);
  // A curve stays on show among the points that it fits, not among newer ones.
  const last = useRef<Fitted>(null);
  if (task.fault) last.current = null;
  else if (task.current && points.current)
    last.current = { reading: points.result!, fit: task.result! };
  const fitted = last.current;
  const spec = useMemo(
    () => fitted && curvePlot(fitted.reading, fitted.fit),
    [fitted?.reading, fitted?.fit],
  );
  const editable = useEditable();
  const other = fitted?.fit.increasing ? 'falling' : 'rising';
  const turn = (): void => store.edit(editOf(CURVE_SETTINGS, 'increasing', other === 'rising'));
  const waiting = task.fault
    ? 'The points or the settings need attention.'
    : 'Fitting a monotone curve…';
  return (
    <>
      <Answer sentence={fitted ? sentenceOf(fitted) : waiting} stale={!!fitted && !task.current}>
        {fitted && <Figures {...fitted} />}
      </Answer>
      <TaskStatus task={task} />
      {fitted?.fit.misdirected && (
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
            inForce={IN_FORCE}
          />
          {fitted && <Prediction {...fitted} options={options} />}
        </div>
        <Data content={content} reading={points.result} failed={points.fault !== undefined} />
      </section>
      {fitted && spec && (
        <div class={resultClass(task)}>
          <Tabs
            name="curve"
            panes={{ Curve: <Plot spec={spec} />, Blocks: <Blocks {...fitted} /> }}
          />
        </div>
      )}
      {content.description && <p class="note">{content.description}</p>}
    </>
  );
}
