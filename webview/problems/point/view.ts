import { MesocError } from '../../../src/cone';
import type { Point } from '../../../src/problems/point/read';
import { plotsPane } from '../../plot/pane';
import { LOOKS, type PlotSpec, pooledBands } from '../../plot/spec';
import { fill, h, type Pane } from '../../ui/dom';
import { notice } from '../../ui/summary';
import { tabs } from '../../ui/tabs';
import type { View } from '../../view';
import { answerPane, levelRules } from './answer';
import { CaseScalePane } from './case-scale';
import { certificatePane } from './certificate';
import { conePane } from './cone';
import { Draft } from './draft';
import { dualSide } from './dual-side';
import { type Companion, Projected, type Scene } from './scene';
import { StepsPane } from './steps';
import { ValuesPane } from './values';
import { vectorsPane } from './vectors';

function levels({
  projected: { explanation, dual },
  digits,
}: Scene): Pick<PlotSpec, 'rules' | 'bands'> {
  const bands = pooledBands(explanation.blocks, explanation.p);
  return { rules: dual ? [] : levelRules(explanation, digits), bands };
}

/** The answer comes first: (x, u) for the cone, and (y, v) for its dual. */
function companionsOf({ explanation, dual }: Projected): Companion[] {
  const { x, u, y, v } = explanation.projection;
  const loose = { ...LOOKS.dual, line: undefined };
  const both: Companion[] = [
    { letters: ['x', 'u'], z: x, w: u, looks: [LOOKS.fit, LOOKS.result] },
    { letters: ['y', 'v'], z: y, w: v, looks: [LOOKS.dual, loose] },
  ];
  return dual ? both.reverse() : both;
}

function panesFor(dual: boolean): Pane<Scene> {
  return tabs<Scene>('point', {
    Plot: () => vectorsPane(levels),
    Values: () => new ValuesPane(dual ? ['y, v', 'x, u'] : ['x, u', 'y, v']),
    ...(!dual && {
      'Case scale': () => new CaseScalePane(),
      Steps: () => new StepsPane(),
      Cone: conePane,
    }),
    'Dual side': () => plotsPane(dualSide),
    Certificate: certificatePane,
  });
}

/** A point and its projection, which is computed here so that it can follow a drag. */
export function pointView(dual: boolean): View<Point> {
  const draft = new Draft(render);
  const answer = answerPane();
  const panes = panesFor(dual);
  const trouble = h('div', { class: 'stack' });
  const body = h('div', { class: 'stack' }, answer.element, panes.element);
  let settings: Pick<Scene, 'digits' | 'editable'>;
  let projected: Projected | undefined;

  function render(): void {
    try {
      if (projected?.point !== draft.point) projected = new Projected(draft.point, dual);
    } catch (error) {
      if (!(error instanceof MesocError)) throw error;
      fill(trouble, notice('error', `This point cannot be projected. ${error.message}`));
      body.hidden = true;
      return;
    }
    fill(trouble);
    body.hidden = false;
    const scene = { draft, projected, companions: companionsOf(projected), ...settings };
    answer.update(scene);
    panes.update(scene);
  }

  return {
    element: h('div', { class: 'stack' }, trouble, body),
    draft,
    update(show) {
      settings = { digits: show.digits, editable: show.editable };
      draft.receive(show, show.content);
      render();
    },
    dispose: () => [draft, answer, panes].forEach((part) => part.dispose?.()),
  };
}
