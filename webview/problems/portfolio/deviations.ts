// The MESOC portfolio's deviations, beside the y that stands in for them.
import { count } from '../../../src/read/digits';
import { type Figures, plotsPane } from '../../plot/pane';
import type { PlotSpec } from '../../plot/spec';
import { h, note, type Pane } from '../../ui/dom';
import { notice } from '../../ui/summary';
import { numberField } from './number-field';
import { percent, type State } from './state';

function describe({ comparison: { mesoc, reading } }: State): Figures {
  const { deviations, y, scenario = 1, exceeding = 0 } = mesoc ?? {};
  if (!deviations || !y)
    return {
      plots: [],
      below: [notice('warning', `The MESOC model has no optimum. ${mesoc?.reason}`)],
    };
  const star = `j* = ${count(scenario)} (${reading.labels[scenario - 1]})`;
  const plot: PlotSpec = {
    title: 'Deviations',
    x: { label: 'scenario j', name: (j) => reading.labels[j - 1] },
    y: { label: 'deviation', name: (value) => percent(value, 4) },
    series: [
      { label: '|Uⱼᵀw|', y: deviations, ink: 'input', marker: 'dot', stalks: true },
      { label: 'y', y: y.toReversed(), ink: 'result', line: 'solid', steps: true },
    ],
    rules: [{ axis: 'x', at: scenario, label: star, ink: 'text', dash: 'dashed' }],
    digits: 4,
  };
  const consistency = mesoc?.selfConsistent
    ? note(`${star} is self-consistent: at these weights its deviation is the smallest.`)
    : notice(
        'warning',
        `${star} is not self-consistent: at these weights another scenario has a smaller deviation.`,
      );
  const bound = `${count(exceeding)} of ${count(deviations.length)} deviations exceed y. The model sizes y by scenario j* alone, so it is no bound on the others.`;
  return { plots: [plot], below: [consistency, note(bound)] };
}

export function deviationsPane(): Pane<State> {
  let state: State;
  const plots = plotsPane(describe);
  const complaints = h('div', { class: 'stack' });
  const pin = numberField('Pin j* to scenario', 'search', complaints, (scenario) => {
    const { length } = state.comparison.reading.labels;
    if (
      scenario === undefined ||
      (Number.isInteger(scenario) && scenario >= 1 && scenario <= length)
    ) {
      return state.change({ scenario });
    }
    complaints.append(notice('error', `j* must be a whole number from 1 to ${count(length)}.`));
  });
  return {
    element: h(
      'div',
      { class: 'stack' },
      plots.element,
      h('div', { class: 'fields' }, pin.element),
      complaints,
    ),
    update(next) {
      plots.update((state = next));
      pin.set(state.options.scenario, !state.editable);
    },
    dispose: () => plots.dispose?.(),
  };
}
