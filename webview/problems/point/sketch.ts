// The answer for a long point, shown until its entries arrive and the full view takes over.
import type { Sketch } from '../../../src/problems/point/sketch';
import { Plot } from '../../plot/plot';
import { LOOKS } from '../../plot/spec';
import { fill, h, type Pane } from '../../ui/dom';
import { tabs } from '../../ui/tabs';
import { answerLines, levelRules } from './answer';
import { PARTS } from './vectors';

type State = { sketch: Sketch; digits: number };

const LETTERS = [
  ['z', 'x', 'y'],
  ['w', 'u', 'v'],
] as const;

function outlinesPane(): Pane<State> {
  const plots = PARTS.map(({ height }) => new Plot(height));
  function update({ sketch: { figures, outlines }, digits }: State): void {
    PARTS.forEach(({ title, index }, part) => {
      const length = part === 0 ? figures.p : figures.q;
      const [given, result, dual] = LETTERS[part].map((label) => ({
        label,
        ...outlines[label],
        reduced: length > outlines[label].y.length,
      }));
      plots[part].element.hidden = length === 0;
      plots[part].update({
        title,
        x: { label: index, range: [0.5, Math.max(length, 1) + 0.5], whole: true },
        y: { label: 'value' },
        series: [
          { ...given, ...LOOKS.input },
          { ...result, ...(part === 0 ? LOOKS.fit : LOOKS.result) },
          { ...dual, ...LOOKS.dual },
        ],
        rules: part === 0 ? levelRules(figures, digits) : [],
        digits,
      });
    });
  }
  const element = h('div', { class: 'stack' }, ...plots.map((plot) => plot.element));
  return { element, update, dispose: () => plots.forEach((plot) => plot.dispose()) };
}

export function sketchPane(): Pane<State> {
  const answer = h('section', { class: 'answer', 'aria-label': 'Answer' });
  const panes = tabs<State>('sketch', { Plot: outlinesPane });
  return {
    element: h('div', { class: 'stack' }, answer, panes.element),
    update(state) {
      fill(answer, ...answerLines(state.sketch.figures, false, state.digits, 'checking…'));
      panes.update(state);
    },
    dispose: () => panes.dispose?.(),
  };
}
