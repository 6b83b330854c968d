// Least squares over the cone.
import { norm } from '../../../src/cone';
import { count, counted, entryName, shown } from '../../../src/read/digits';
import type { Solution } from '../../../src/problems/output';
import { type Figures, plotsPane } from '../../plot/pane';
import { type Axis, LOOKS, type PlotSpec, pooledBands } from '../../plot/spec';
import { Task } from '../../task';
import { fill, h, note, type Pane } from '../../ui/dom';
import { Grid } from '../../ui/grid';
import { facts } from '../../ui/summary';
import { tabs } from '../../ui/tabs';
import type { ContentOf, Showing, View } from '../../view';
import {
  convergencePlot,
  historySeries,
  residualsInWords,
  statusLines,
  worstResidual,
} from '../../ui/status';

type Regression = ContentOf<'regression'>;

interface State {
  problem: Regression;
  solution: Solution;
  digits: number;
}

function coefficients({
  problem: { names, p },
  solution: { x, u, blocks },
  digits,
}: State): Figures {
  const normU = norm(u);
  const axis = (label: string, first: number): Axis =>
    names ? { label: '', name: (i) => names[first + i - 1] } : { label };
  const y = { label: 'coefficient' };
  const label = `‖u‖ = ${shown(normU, digits)}`;
  const ordered: PlotSpec = {
    title: 'Ordered coefficients',
    x: axis('i', 0),
    y,
    series: [{ label: 'x', y: x, ...LOOKS.fit }],
    rules: u.length > 0 ? [{ axis: 'y', at: normU, label, ink: 'result', dash: 'dashed' }] : [],
    bands: pooledBands(blocks, p),
    digits,
  };
  const series = [{ label: 'u', y: u, ...LOOKS.result }];
  const rest: PlotSpec = { title: 'Norm part', x: axis('j', p), y, series, digits };
  return { plots: [ordered, u.length > 0 ? rest : undefined] };
}

function agreement({ problem: { b }, solution: { fitted }, digits }: State): Figures {
  const ends = [b.reduce((a, c) => Math.min(a, c)), b.reduce((a, c) => Math.max(a, c))];
  const against: PlotSpec = {
    title: 'Fitted against observed',
    x: { label: 'observed' },
    y: { label: 'fitted' },
    series: [
      { label: 'equal', x: ends, y: ends, ink: 'muted', line: 'dashed' },
      { label: 'row', x: b, y: fitted, ink: 'result', marker: 'ring' },
    ],
    digits,
  };
  const residuals: PlotSpec = {
    title: 'Residuals',
    x: { label: 'row' },
    y: { label: 'residual' },
    series: [
      {
        label: 'observed − fitted',
        y: b.map((value, i) => value - fitted[i]),
        ink: 'dual',
        marker: 'diamond',
        stalks: true,
      },
    ],
    digits,
  };
  return { plots: [against, residuals] };
}

function convergence({ solution }: State): Figures {
  const series = historySeries(
    'optimality',
    { ink: 'result', line: 'solid', marker: 'square' },
    solution,
  );
  const story = `The residuals of the returned point, checked on the given rows: ${residualsInWords(solution.residuals)}.`;
  return {
    plots: [solution.iterations > 0 ? convergencePlot([series]) : undefined],
    below: [note(story)],
  };
}

function valuesPane(): Pane<State> {
  let [selected, latest]: [number, State?] = [-1];
  const grid = new Grid('Coefficients', ['Entry', 'Column', 'Coefficient'], (at) => {
    selected = at;
    update(latest!);
  });
  function update(state: State): void {
    latest = state;
    const {
      problem: { names, p, columns },
      solution: { x, u },
      digits,
    } = state;
    grid.update({
      count: columns,
      selected,
      row: (k) => {
        const [entry, value] =
          k < p ? [entryName('x', k), x[k]] : [entryName('u', k - p), u[k - p]];
        const cells = [entry, names?.[k] ?? count(k + 1), shown(value, digits)];
        return { cells, look: k === p ? 'divides' : undefined };
      },
    });
  }
  return {
    element: h('div', { class: 'values' }, grid.element),
    update,
    dispose: () => grid.dispose(),
  };
}

function holdoutLine({ holdout }: Solution): HTMLElement | undefined {
  if (!holdout) return undefined;
  const [inside, free] = [holdout.constrained, holdout.unconstrained].map((error) =>
    shown(error, 3),
  );
  return h(
    'p',
    {},
    'On the held-out rows the root-mean-square error is ',
    h('strong', {}, inside),
    ` with the cone, and ${free} for plain least squares.`,
  );
}

export function regressionView(): View<Regression> {
  const task = new Task('fit', render);
  const answer = h('section', { class: 'answer', 'aria-label': 'Answer' });
  const panes = tabs<State>('regression', {
    Coefficients: () => plotsPane(coefficients),
    Fit: () => plotsPane(agreement),
    Convergence: () => plotsPane(convergence),
    Values: valuesPane,
  });
  const body = h('div', { hidden: true }, panes.element);
  const story = h('div', { class: 'stack' });
  let show: Showing<Regression>;

  function render(): void {
    const { content: problem, digits } = show;
    const { b, p, columns } = problem;
    const solution = task.result;
    const meaning = `The β = (x, u) in the cone that brings Aβ nearest to b, over ${counted(b.length, 'row')}.`;
    fill(
      answer,
      ...statusLines('Regression over the cone', meaning, solution),
      facts({
        '‖Aβ − b‖': shown(solution?.residualNorm ?? NaN, digits),
        'p + q': `${count(p)} + ${count(columns - p)}`,
        Residual: solution ? worstResidual(solution.residuals) : '–',
        Iterations: solution ? count(solution.iterations) : '–',
      }),
      solution && holdoutLine(solution),
    );
    fill(story, problem.description && note(problem.description));
    body.hidden = !solution;
    for (const part of [answer, body]) part.classList.toggle('waits', !task.current);
    if (solution && task.current) panes.update({ problem, solution, digits });
  }

  return {
    element: h('div', { class: 'stack' }, answer, task.status, body, story),
    update(next) {
      show = next;
      task.want(show.version);
      render();
    },
    dispose: () => [task, panes].forEach((part) => part.dispose?.()),
  };
}
