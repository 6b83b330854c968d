import { type Child, fill, h, type Pane } from '../ui/dom';
import { Plot } from './plot';
import type { PlotSpec } from './spec';

export interface Figures {
  /** Side by side where there is room. */
  plots: (PlotSpec | undefined)[];
  above?: Child[];
  below?: Child[];
}

/** A pane of plots that only need describing. */
export function plotsPane<State>(describe: (state: State) => Figures, height = 280): Pane<State> {
  const plots: Plot[] = [];
  const [before, after] = [0, 1].map(() => h('div', { class: 'stack' }));
  const figures = h('div', { class: 'figures' });
  return {
    element: h('div', { class: 'stack' }, before, figures, after),
    update(state) {
      const { plots: given, above = [], below = [] } = describe(state);
      const specs = given.filter((spec) => spec !== undefined);
      fill(before, ...above);
      fill(after, ...below);
      for (const plot of plots.splice(specs.length)) {
        plot.dispose();
        plot.element.remove();
      }
      while (plots.length < specs.length) {
        plots.push(new Plot(height));
        figures.append(plots[plots.length - 1].element);
      }
      specs.forEach((spec, i) => plots[i].update(spec));
    },
    dispose: () => plots.forEach((plot) => plot.dispose()),
  };
}
