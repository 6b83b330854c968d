// The nearest point of the cone on a hyperplane.
import { count, shown } from '../../../src/read/digits';
import type { Point } from '../../../src/problems/point/read';
import type { SliceResult } from '../../../src/solve';
import { plotsPane } from '../../plot/pane';
import { LOOKS } from '../../plot/spec';
import { Draft } from '../point/draft';
import type { Companion, Entries } from '../point/scene';
import { ValuesPane } from '../point/values';
import { vectorsPane } from '../point/vectors';
import { Task, taskPane } from '../../task';
import { fill, h, note, type Pane } from '../../ui/dom';
import { facts, table } from '../../ui/summary';
import { tabs } from '../../ui/tabs';
import type { Showing, View } from '../../view';
import {
  convergencePlot,
  historySeries,
  residualsInWords,
  statusLines,
  worstResidual,
} from '../../ui/status';

interface State extends Entries {
  version: number;
  direct: SliceResult | undefined;
}

const NONE = new Float64Array(0);
const NORMAL = { ink: 'third', marker: 'triangle' } as const;

function convergencePane(): Pane<State> {
  const plots = plotsPane<[State, SliceResult | undefined]>(([{ direct }, dykstra]) => {
    const methods = [
      ['Direct', LOOKS.fit, direct],
      ['Dykstra', { ink: 'dual', line: 'dashed' }, dykstra],
    ] as const;
    const runs = methods.flatMap(([label, look, run]) => (run ? { label, look, run } : []));
    const series = runs.map(({ label, look, run }) =>
      historySeries(label, { ...look, steps: false }, run),
    );
    const rows = runs.map(({ label, run }) => [
      label,
      run.status,
      count(run.projections),
      residualsInWords(run.residuals) || '–',
    ]);
    const iterated = runs.some(({ run }) => run.iterations > 0);
    return {
      plots: [iterated ? convergencePlot(series) : undefined],
      below: [
        table('Methods', ['Method', 'Status', 'Projections', 'Residuals'], rows),
        note(
          iterated
            ? 'The direct method finds the one multiplier of the hyperplane by Newton’s method. Dykstra’s alternates between the two sets, as the paper proposes. A residual of exactly zero is drawn on the axis.'
            : 'This was settled without iterating.',
        ),
      ],
    };
  });
  return taskPane('dykstra', ({ version }) => [version], plots);
}

export function sliceView(): View<Point> {
  const draft = new Draft(render);
  const task = new Task('slice', render);
  const answer = h('section', { class: 'answer', 'aria-label': 'Answer' });
  const panes = tabs<State>('slice', {
    Plot: () => vectorsPane(() => ({})),
    Convergence: convergencePane,
    Values: () => new ValuesPane(['x, u', 'Normal']),
  });
  let show: Showing<Point>;

  function render(): void {
    const { digits, editable, version } = show;
    const { z, w, hyperplane } = draft.point;
    const direct = task.result;
    const meaning = `The nearest point of the cone whose inner product with the normal is ${shown(hyperplane!.offset, digits)}.`;
    fill(
      answer,
      ...statusLines('Cone ∩ hyperplane', meaning, direct),
      facts({
        Distance: shown(direct?.distance ?? NaN, digits),
        'p + q': `${count(z.length)} + ${count(w.length)}`,
        Residual: direct?.x ? worstResidual(direct.residuals) : '–',
        Projections: direct ? count(direct.projections) : '–',
      }),
    );
    const current = task.current && !draft.ahead;
    answer.classList.toggle('waits', !current);
    // An answer to an earlier point is not drawn beside this one.
    const { x, u } = (current && direct) || {};
    const companions: Companion[] = [
      { letters: ['x', 'u'], z: x ?? NONE, w: u ?? NONE, looks: [LOOKS.fit, LOOKS.result] },
      {
        letters: ['normal', 'normal'],
        z: hyperplane!.z as Float64Array,
        w: hyperplane!.w as Float64Array,
        looks: [NORMAL, NORMAL],
      },
    ];
    panes.update({ draft, companions, digits, editable, version, direct });
  }

  return {
    element: h('div', { class: 'stack' }, answer, task.status, panes.element),
    draft,
    update(next) {
      show = next;
      draft.receive(show, show.content);
      task.want(show.version);
      render();
    },
    dispose: () => [draft, task, panes].forEach((part) => part.dispose?.()),
  };
}
