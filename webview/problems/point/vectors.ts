// The main picture: z and w by index, each beside what the projection makes of it.
import type { VectorName } from '../../../src/problems/point/change';
import { Plot } from '../../plot/plot';
import { LOOKS, type PlotSpec } from '../../plot/spec';
import { h, type Pane } from '../../ui/dom';
import { setEntry } from './draft';
import type { Entries } from './scene';

export type Annotate<State> = (state: State) => Pick<PlotSpec, 'rules' | 'bands'>;

export const PARTS = [
  { vector: 'z', title: 'Ordered part', index: 'i', height: 270 },
  { vector: 'w', title: 'Norm part', index: 'j', height: 150 },
] as const;

export function vectorsPane<State extends Entries>(annotate: Annotate<State>): Pane<State> {
  const plots = PARTS.map(({ height }) => new Plot(height));

  function draw(state: State, part: 0 | 1): void {
    const { draft, companions, digits, editable } = state;
    const { title, index: letter } = PARTS[part];
    const vector: VectorName = PARTS[part].vector;
    const values = draft.point[vector];
    plots[part].element.hidden = values.length === 0;
    if (values.length === 0) return;
    const beside = companions.map((one) => ({
      label: one.letters[part],
      y: one[vector],
      ...one.looks[part],
    }));
    const spec: PlotSpec = {
      title,
      x: { label: letter },
      y: { label: 'value' },
      series: [{ label: vector, y: values, ...LOOKS.input }, ...beside],
      digits,
      ...(vector === 'z' && annotate(state)),
    };
    const handles = {
      preview: (index: number, value: number) => draft.preview(setEntry({ vector, index }, value)),
      settle: (keep: boolean) => draft.settle(keep),
    };
    plots[part].update(spec, {
      selected: draft.selected?.vector === vector ? draft.selected.index : -1,
      select: (index) => draft.select({ vector, index }),
      handles: editable ? handles : undefined,
      hint: editable && part === 0 ? 'Drag a ring to move it, or drag sideways to zoom.' : '',
    });
  }

  return {
    element: h('div', { class: 'stack' }, ...plots.map(({ element }) => element)),
    update(state) {
      draw(state, 0);
      draw(state, 1);
    },
    dispose: () => plots.forEach((plot) => plot.dispose()),
  };
}
