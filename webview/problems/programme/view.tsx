// A programme: the point cone by cone, and what each constraint does to it.
import type { VNode } from 'preact';
import { useMemo, useRef, useState } from 'preact/hooks';
import { partsOf } from '../../../src/problems/programme/parts';
import { count, entryName, formatCount, formatNumber } from '../../../src/read/digits';
import { countUpTo } from '../../../src/read/search';
import { convergencePlot } from '../../plot/convergence';
import { Plot } from '../../plot/plot';
import { Answer, Facts, Vectors } from '../../ui/answer';
import { Button, Tabs } from '../../ui/controls';
import { Grid } from '../../ui/grid';
import { useDigits } from '../../ui/hooks';
import { Notice } from '../../ui/notice';
import { type Column, Table, type TableProps } from '../../ui/table';
import { resultClass, TaskStatus, useTask } from '../../ui/task';
import type { ViewProps } from '../props';
import { conePlots } from './plots';
import { boundsInWords, labelOf, priceInWords, sentenceOf, type Solved } from './wording';

const CONES_AT_ONCE = 4;
/** A longer list of constraints scrolls. */
const MOST_ROWS = 60;
const TITLES: Record<string, string> = {
  solved: 'Optimal',
  unbounded: 'Feasible',
  limit: 'Best so far',
};
const STATES = { equals: 'Fixed', atLeast: 'Lower', atMost: 'Upper' };

const Rows = (props: TableProps & { rows: number[] }): VNode =>
  props.rows.length > MOST_ROWS ? (
    <div class="values">
      <Grid {...props} />
    </div>
  ) : (
    <Table {...props} />
  );

function Constraints({ content, solution }: Solved): VNode {
  const digits = useDigits();
  const { status, values, multipliers, binding, ray } = solution;
  const all = useMemo(() => [...content.constraints.keys()], [content]);
  const columns: Column[] = [
    { title: 'Constraint', cell: (i) => labelOf(content, i) },
    { title: 'Bounds', cell: (i) => boundsInWords(content, i, digits) },
  ];
  if (status === 'infeasible') {
    columns.push({ title: 'Weight', cell: (i) => formatNumber(ray![i], digits), sortBy: ray });
    return (
      <div class="stack">
        <Rows label="Constraints in conflict" rows={all.filter((i) => ray![i])} columns={columns} />
        <p class="note">
          The proof: with these weights the rows add up to one that is never positive on the cones,
          while their bounds add up to a positive number. Loosen or drop one of them.
        </p>
      </div>
    );
  }
  // A row that rests on a bound differs from it by rounding alone.
  const valueOf = (i: number): number =>
    status === 'solved' && binding[i] ? content.constraints[i][binding[i]]! : values![i];
  columns.push({ title: 'Value', cell: (i) => formatNumber(valueOf(i), digits), sortBy: values! });
  if (status === 'solved') {
    columns.push(
      { title: 'Binds', cell: (i) => (binding[i] ? STATES[binding[i]] : '–') },
      { title: 'Price', cell: (i) => formatNumber(multipliers![i], digits), sortBy: multipliers! },
    );
  }
  return (
    <div class="stack">
      <Rows label="Constraints" rows={all} columns={columns} />
      {status === 'solved' && <p class="note">{priceInWords({ content, solution })}</p>}
    </div>
  );
}

function Cones({ content, solution: { point, ray } }: Solved): VNode {
  const digits = useDigits();
  const [most, setMost] = useState(CONES_AT_ONCE);
  const { cones, nearest, names } = content;
  const plots = useMemo(() => {
    const parts = partsOf(cones.slice(0, most));
    return cones.slice(0, most).flatMap((cone, k) => {
      const own = parts.filter((part) => part.cone === k);
      const name = cone.name || (cones.length > 1 && `Cone ${k + 1}`);
      return conePlots(cone, own, { point: point!, nearest, ray, names }, digits).map((spec) =>
        name ? { ...spec, title: `${name} · ${spec.title}` } : spec,
      );
    });
  }, [content, point, most, digits]);
  return (
    <>
      <div class="figures">
        {plots.map((spec) => (
          <Plot spec={spec} short={plots.length > 2} />
        ))}
      </div>
      {cones.length > most && (
        <div class="row">
          <span class="note">{`${count(most)} of ${formatCount(cones.length, 'cone')}`}</span>
          <Button onClick={() => setMost(2 * most)}>Show more</Button>
        </div>
      )}
    </>
  );
}

function Variables({ content: { cones, names }, solution: { point, ray } }: Solved): VNode {
  const digits = useDigits();
  const parts = useMemo(() => partsOf(cones), [cones]);
  function entryOf(j: number): string {
    const { cone, letter, start } = parts[countUpTo(parts.length, (k) => parts[k].end <= j)];
    const owner = cones.length > 1 ? ` of ${cones[cone].name || `cone ${cone + 1}`}` : '';
    return entryName(letter, j - start) + owner;
  }
  const columns: Column[] = [{ title: 'Entry', cell: entryOf }];
  if (names) columns.push({ title: 'Name', cell: (j) => names[j], sortBy: names });
  for (const [title, vector] of Object.entries({ Value: point, Ray: ray })) {
    if (vector)
      columns.push({ title, cell: (j) => formatNumber(vector[j], digits), sortBy: vector });
  }
  return (
    <div class="values">
      <Grid label="Variables" rows={point!.length} columns={columns} />
    </div>
  );
}

function Checks({ solution }: Solved): VNode {
  const { objective, iterations, residuals } = solution;
  const digits = useDigits();
  const look = { ink: 'result', line: 'solid', marker: 'square' } as const;
  return (
    <div class="stack">
      <Facts
        facts={[
          objective !== null && [
            'Objective',
            formatNumber(objective, digits),
            'The cost, plus half the squared distance to any target.',
          ],
          residuals.feasibility !== undefined && [
            'Constraints missed by',
            formatNumber(residuals.feasibility, 2),
            'At most, relative to the lengths of the row and the point.',
          ],
          residuals.gap !== undefined && [
            'Gap',
            formatNumber(residuals.gap, 2),
            'How far the objective may lie from the least, relative to its size.',
          ],
          [
            'Newton steps',
            count(iterations),
            'A cost takes several rounds, and the residual jumps as each begins.',
          ],
        ]}
      />
      {iterations > 0 && (
        <Plot spec={convergencePlot([{ label: 'constraints', look, run: solution }])} />
      )}
    </div>
  );
}

function Panes(solved: Solved): VNode {
  const { content, solution } = solved;
  const panes = {
    Answer: (
      <div class="stack">
        {solution.point && <Cones {...solved} />}
        {content.description && <p class="note">{content.description}</p>}
        {content.constraints.length > 0 && <Constraints {...solved} />}
      </div>
    ),
    Values: solution.point !== null && <Variables {...solved} />,
    Checks: (solution.point !== null || solution.iterations > 0) && <Checks {...solved} />,
  };
  return <Tabs name="programme" panes={panes} />;
}

export function ProgrammeView({ content }: ViewProps<'programme'>): VNode {
  const digits = useDigits();
  const task = useTask('programme', 'solve');
  // A solution stays on show beside the problem that it solves, not beside a newer one.
  const last = useRef<Solved>(null);
  if (task.current || task.fault)
    last.current = task.result ? { content, solution: task.result } : null;
  const solved = last.current;
  const { status, point, notes } = solved?.solution ?? {};
  const sentence = solved
    ? sentenceOf(solved, digits)
    : `A programme with ${formatCount(content.constraints.length, 'constraint')}.`;
  return (
    <>
      <Answer status={status} sentence={sentence} stale={!task.current}>
        {point && <Vectors title={TITLES[status!]} vectors={{ point }} />}
      </Answer>
      <TaskStatus task={task} />
      {notes?.map((note) => (
        <Notice kind="warning">{note}</Notice>
      ))}
      <div class={resultClass(task)}>{solved && <Panes {...solved} />}</div>
    </>
  );
}
