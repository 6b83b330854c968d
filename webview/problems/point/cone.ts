// The point beside the cone: all of it where that can be drawn, and otherwise a section.
import { entryName } from '../../../src/read/digits';
import { exportButtons } from '../../plot/export';
import { legendKey } from '../../plot/legend';
import { onThemeChange, themePalette } from '../../plot/palette';
import { type Figures, plotsPane } from '../../plot/pane';
import { type Shape, toSvg } from '../../plot/shapes';
import { LOOKS, type Series } from '../../plot/spec';
import { clamp, fill, h, note, type Pane, plainKey, svg } from '../../ui/dom';
import type { Scene } from './scene';
import { type Solid, solidShapes, type Viewpoint } from './solid';

const SIZE = 380;
const ARROWS: Record<string, [number, number] | undefined> = {
  ArrowLeft: [-15, 0],
  ArrowRight: [15, 0],
  ArrowUp: [0, -15],
  ArrowDown: [0, 15],
};

function solidOf({ projected: { z, w, explanation } }: Scene): Solid {
  const { x, u, y, v } = explanation.projection;
  const names = (letter: string, { length }: Float64Array): string[] =>
    Array.from({ length }, (_, i) => entryName(letter, i));
  return {
    p: z.length,
    q: w.length,
    axes: [...names('x', z), ...names('u', w)],
    points: [
      { label: '(z, w)', vector: [...z, ...w], look: LOOKS.input },
      { label: '(x, u)', vector: [...x, ...u], look: LOOKS.result },
      { label: '−(y, v)', vector: [...y, ...v].map((entry) => -entry), look: LOOKS.dual },
    ],
  };
}

function solidPane(flat: boolean): Pane<Scene> {
  const view: Viewpoint = { turn: 0, tilt: flat ? 0 : 0.3 };
  let aimed = flat;
  const canvas = svg('svg', { viewBox: `-30 0 ${SIZE + 60} ${SIZE}`, 'aria-hidden': 'true' });
  const label = 'The cone, the point, its projection and its polar part. Arrow keys turn it.';
  const stage = h('div', { class: 'solid', tabindex: 0, role: 'application', 'aria-label': label });
  const legend = h('div', { class: 'legend' });
  let shapes: Shape[] = [];
  let solid: Solid;

  function draw(): void {
    shapes = solidShapes(solid, view, SIZE);
    fill(canvas, ...toSvg(shapes, themePalette()));
    fill(
      legend,
      legendKey('cone', { ink: 'result', line: 'solid', area: true }),
      legendKey('polar cone', { ink: 'dual', line: 'dashed', area: true }),
    );
  }

  function turn(across: number, down: number): void {
    view.turn -= across / 100;
    view.tilt = clamp(view.tilt + down / 100, -Math.PI / 2, Math.PI / 2);
    draw();
  }

  stage.addEventListener('pointerdown', ({ pointerId }) => stage.setPointerCapture(pointerId));
  stage.addEventListener('pointermove', ({ pointerId, movementX, movementY }) => {
    if (stage.hasPointerCapture(pointerId)) turn(movementX, movementY);
  });
  stage.addEventListener('keydown', (event) => {
    const arrow = ARROWS[event.key];
    if (!arrow || !plainKey(event)) return;
    event.preventDefault();
    turn(...arrow);
  });

  const title = 'The cone';
  const tools = exportButtons(() => ({ title, width: SIZE, height: SIZE, shapes }));
  const caption = h(
    'figcaption',
    {},
    h('span', { class: 'title' }, title),
    legend,
    h('span', { class: 'tools' }, ...tools),
  );
  const story = note(
    'The point is the sum of two parts at a right angle: its projection (x, u) in the cone, and −(y, v) in the polar cone. Drag the picture to turn it.',
  );
  return {
    element: h('div', { class: 'stack' }, h('figure', {}, caption, fill(stage, canvas)), story),
    update(scene) {
      solid = solidOf(scene);
      // Seen from the side, the point and its two parts lie well apart.
      const [, right, front] = solid.points[0].vector;
      if (!aimed) view.turn = Math.atan2(-front, right);
      aimed = true;
      draw();
    },
    dispose: onThemeChange(draw),
  };
}

function section({ projected: { z, explanation }, digits }: Scene): Figures {
  const { p, q, normW, normU, projection } = explanation;
  const [given, last] = [z[p - 1], projection.x[p - 1]];
  const reach = Math.min(1.25 * Math.max(Math.abs(given), last, normW), 1e307) || 1;
  const series: Series[] = [
    { label: 'xₚ ≥ ‖u‖', x: [0, reach], y: [0, reach], ink: 'result', line: 'solid', area: true },
    { label: 'move', x: [given, last], y: [normW, normU], ink: 'muted', line: 'dotted' },
    { label: '(zₚ, ‖w‖)', x: [given], y: [normW], ...LOOKS.input },
    { label: '(xₚ, ‖u‖)', x: [last], y: [normU], ink: 'result', marker: 'square' },
  ];
  const title = 'The (xₚ, ‖u‖) section';
  const story = `This is a section, not the cone, which has ${p + q} dimensions. It shows only the last constraint. Earlier entries pooled with zₚ pull on it too, so the move need not meet the edge at a right angle.`;
  return {
    plots: [
      {
        title,
        x: { label: 'last entry', range: [Math.min(1.2 * given, -reach / 12), reach] },
        y: { label: 'norm', range: [-reach / 16, reach] },
        series,
        digits,
      },
    ],
    below: [note(story)],
  };
}

export function conePane(): Pane<Scene> {
  const element = h('div');
  let inner: { kind: number; pane: Pane<Scene> } | undefined;
  return {
    element,
    update(scene) {
      const { p, q } = scene.projected.explanation;
      const kind = Math.min(p + q, 4);
      if (inner?.kind !== kind) {
        inner?.pane.dispose?.();
        inner = { kind, pane: kind > 3 ? plotsPane(section, 320) : solidPane(kind < 3) };
        fill(element, inner.pane.element);
      }
      inner.pane.update(scene);
    },
    dispose: () => inner?.pane.dispose?.(),
  };
}
