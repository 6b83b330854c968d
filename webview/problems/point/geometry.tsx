// The point beside the cone: all of it where that can be drawn, and otherwise a section.
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { count } from '../../../src/read/digits';
import { Drawing, Figure } from '../../plot/figure';
import { Plot } from '../../plot/plot';
import { clamp } from '../../plot/scale';
import type { Picture } from '../../plot/shapes';
import type { Key } from '../../plot/spec';
import { plainKey, useSize } from '../../ui/hooks';
import { sectionPlot } from './plots';
import type { Projected } from './projected';
import { type Solid, solidOf, solidShapes } from './solid';

const ARROWS: Record<string, [number, number] | undefined> = {
  ArrowLeft: [-15, 0],
  ArrowRight: [15, 0],
  ArrowUp: [0, -15],
  ArrowDown: [0, 15],
};

const KEYS: Key[] = [
  { label: 'cone', text: 'cone', look: { ink: 'result', line: 'solid', area: true } },
  {
    label: 'polar',
    text: 'polar cone',
    help: 'The points whose nearest point of the cone is its tip.',
    look: { ink: 'dual', line: 'dashed', area: true },
  },
];

function SolidFigure({ solid }: { solid: Solid }): VNode {
  const [holder, { width, height }] = useSize();
  // Seen from the side, the point and its two parts lie well apart.
  const [, right, front] = solid.points[0].vector;
  const side =
    front === undefined ? { turn: 0, tilt: 0 } : { turn: Math.atan2(-front, right), tilt: 0.3 };
  const [view, setView] = useState(side);
  const turn = (across: number, down: number): void =>
    setView({
      turn: view.turn - across / 100,
      tilt: clamp(view.tilt + down / 100, -Math.PI / 2, Math.PI / 2),
    });
  const picture = (size: number): Picture => ({
    width: size,
    height: size,
    shapes: solidShapes(solid, view, size),
  });
  return (
    <Figure title="The cone" keys={KEYS} printed={() => picture(480)}>
      <div
        class="chart solid"
        ref={holder}
        tabindex={0}
        role="application"
        aria-label="The cone, the point, its projection and its polar part. Arrow keys turn it."
        onPointerDown={({ currentTarget, pointerId }) => currentTarget.setPointerCapture(pointerId)}
        onPointerMove={({ currentTarget, pointerId, movementX, movementY }) =>
          currentTarget.hasPointerCapture(pointerId) && turn(movementX, movementY)
        }
        onKeyDown={(event) => {
          const arrow = ARROWS[event.key];
          if (!arrow || !plainKey(event)) return;
          event.preventDefault();
          turn(...arrow);
        }}
      >
        <Drawing {...picture(Math.min(width, height))} />
      </div>
    </Figure>
  );
}

export function Geometry({ point, explanation }: Projected): VNode {
  const size = explanation.p + explanation.q;
  return (
    <div class="stack">
      {size > 3 ? (
        <Plot spec={sectionPlot(point.z, explanation)} />
      ) : (
        <SolidFigure key={size} solid={solidOf(point, explanation.projection)} />
      )}
      <p class="note">
        {size > 3
          ? `The cone has ${count(size)} dimensions, and this shows only its last constraint. Earlier entries pooled with the last pull on it too, so the move need not meet the edge at a right angle.`
          : 'The input (z, w) is the sum of two parts at a right angle: the answer (x, u) in the cone, and the rest, −(y, v), in the polar cone. Drag the picture to turn it.'}
      </p>
    </div>
  );
}
