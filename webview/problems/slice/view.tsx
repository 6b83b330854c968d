// The nearest point of the cone on a hyperplane.
import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { MesocError, norm } from '../../../src/cone';
import { count, formatNumber } from '../../../src/read/digits';
import { projectOntoSlice, type SliceResult } from '../../../src/solve';
import { store } from '../../host';
import { convergencePlot } from '../../plot/convergence';
import { Plot } from '../../plot/plot';
import { level } from '../../plot/spec';
import { Answer, Facts, Vectors } from '../../ui/answer';
import { Tabs } from '../../ui/controls';
import { useDigits } from '../../ui/hooks';
import { Table } from '../../ui/table';
import { TaskStatus, useTask } from '../../ui/task';
import { PartsFigure } from '../point/parts';
import { partPlots } from '../point/plots';
import type { Companion, Parts } from '../point/projected';
import { TERMS } from '../point/terms';
import { Values } from '../point/values';
import { ReplaceButton } from '../point/view';
import type { ViewProps } from '../props';

type Slice = ViewProps<'slice'>['content'];

const NONE = new Float64Array(0);

/** Up to this many entries a solve fits in a frame, so the answer can follow a drag. */
const LIVE = 2000;

const SLICE_TERMS = {
  ...TERMS,
  normal: 'The vector under "hyperplane" in the text, at right angles to the hyperplane.',
};

const RESIDUAL = 'By how much the answer misses, relative to its size.';

const worstResidual = ({ residuals }: SliceResult): string =>
  formatNumber(Math.max(0, ...Object.values(residuals)), 2);

/** The commonest hyperplane is a total, which needs no talk of normals. */
function demandOf({ z, w }: Parts, offset: number, digits: number): string {
  const isTotal = z.every((entry) => entry === 1) && w.every((entry) => entry === 0);
  const total = formatNumber(offset, digits);
  return isTotal ? `x adds up to ${total}` : `inner product with the normal is ${total}`;
}

function solveLive({ z, w, hyperplane }: Slice): SliceResult | undefined {
  try {
    return z.length + w.length <= LIVE ? projectOntoSlice(z, w, hyperplane) : undefined;
  } catch (error) {
    // The worker meets the same fault, and reports it with its place.
    if (error instanceof MesocError) return undefined;
    throw error;
  }
}

function Convergence({ direct }: { direct?: SliceResult }): VNode {
  const task = useTask('slice', 'dykstra');
  const methods = [
    { label: 'Direct', look: { ink: 'result', line: 'solid', marker: 'square' }, run: direct },
    { label: 'Dykstra', look: { ink: 'dual', line: 'dashed' }, run: task.result },
  ] as const;
  const runs = methods.flatMap(({ run, ...method }) => (run ? { run, ...method } : []));
  const iterated = runs.some(({ run }) => run.iterations > 0);
  return (
    <div class="stack">
      <TaskStatus task={task} />
      {iterated && <Plot spec={convergencePlot(runs)} />}
      <Table
        label="Methods"
        rows={runs.length}
        columns={[
          { title: 'Method', cell: (k) => runs[k].label },
          { title: 'Status', cell: (k) => runs[k].run.status },
          { title: 'Projections', cell: (k) => count(runs[k].run.projections) },
          { title: 'Residual', help: RESIDUAL, cell: (k) => worstResidual(runs[k].run) },
        ]}
      />
      <p class="note">
        {iterated
          ? 'The direct method finds the one multiplier of the hyperplane by Newton’s method. Dykstra’s alternates between the two sets, as the paper proposes.'
          : 'This was settled without iterating.'}
      </p>
    </div>
  );
}

export function SliceView({ content }: ViewProps<'slice'>): VNode {
  const { z, w, hyperplane } = content;
  const normal = { z: hyperplane.z, w: hyperplane.w } as Parts;
  const digits = useDigits();
  const task = useTask('slice', 'slice');
  const live = useMemo(() => solveLive(content), [content]);
  const result = live ?? task.result;
  // An answer to an earlier point is not drawn beside this one.
  const answer = live ?? (task.current && !store.ahead ? result : undefined);
  const [companions, plots] = useMemo(() => {
    const both: Companion[] = [
      { letters: ['x', 'u'], role: 'answer', z: answer?.x ?? NONE, w: answer?.u ?? NONE },
      { letters: ['hyperplane.z', 'hyperplane.w'], role: 'normal', ...normal },
    ];
    const rules = answer?.u?.length ? [level('‖u‖', norm(answer.u), 'result', digits)] : [];
    return [
      both,
      partPlots(content, answer?.status === 'infeasible' ? both.slice(1) : both, 'mesoc', {
        rules,
      }),
    ];
  }, [content, answer, digits]);
  const sought = `point of the cone whose ${demandOf(normal, hyperplane.offset, digits)}`;
  const found = `the input moved by ${formatNumber(result?.distance ?? NaN, 3)}, to the nearest ${sought}.`;
  return (
    <>
      <Answer
        status={result?.status}
        sentence={result ? (result.reason ?? found) : `Looking for the nearest ${sought}.`}
        stale={!answer}
        terms={SLICE_TERMS}
      >
        {result?.x && result.u && (
          <>
            <Vectors
              title="Nearest on the hyperplane"
              given={{ z, w }}
              vectors={{ x: result.x, u: result.u }}
              actions={<ReplaceButton />}
              terms={TERMS}
            />
            <Facts
              facts={[
                [
                  'Distance',
                  formatNumber(result.distance!, digits),
                  'From the input to the answer.',
                ],
                ['Residual', worstResidual(result), RESIDUAL],
              ]}
            />
          </>
        )}
      </Answer>
      <TaskStatus task={task} />
      <Tabs
        name="slice"
        panes={{
          Plot: <PartsFigure plots={plots} />,
          Values: <Values point={content} companions={companions} />,
          Convergence: <Convergence direct={result} />,
        }}
      />
    </>
  );
}
