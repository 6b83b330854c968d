// The cone itself, where p + q ≤ 3, as shapes seen from a given side.
import type { Projection } from '../../../src/cone';
import { entryName } from '../../../src/read/digits';
import { around, Labels } from '../../plot/labels';
import { at, markerPath, markers, type Shape } from '../../plot/shapes';
import { type Ink, type Look, LOOKS } from '../../plot/spec';
import type { Parts } from './projected';

export type Vector = readonly number[];

const circle = Array.from({ length: 48 }, (_, k) => (k * Math.PI) / 24).map((angle) => [
  1,
  Math.cos(angle),
  Math.sin(angle),
]);

/** By "p q": the edges of the cone, equation (5), and of its dual, equation (7), in order around. */
// prettier-ignore
const EDGES: Record<string, [Vector[], Vector[]]> = {
  '1 0': [[[1]], [[1]]],
  '1 1': [[[1, 1], [1, -1]], [[1, 1], [1, -1]]],
  '2 0': [[[1, 0], [1, 1]], [[0, 1], [1, -1]]],
  '1 2': [circle, circle],
  '2 1': [[[1, 0, 0], [1, 1, 1], [1, 1, -1]], [[1, -1, 0], [0, 1, 1], [0, 1, -1]]],
  '3 0': [[[1, 0, 0], [1, 1, 0], [1, 1, 1]], [[1, -1, 0], [0, 1, -1], [0, 0, 1]]],
};

export interface Solid {
  p: number;
  q: number;
  axes: string[];
  /** The point, its projection and its polar part, in that order. */
  points: { label: string; vector: Vector; look: Look }[];
}

export function solidOf({ z, w }: Parts, { x, u, y, v }: Projection): Solid {
  const names = (letter: string, values: Float64Array): string[] =>
    Array.from(values, (_, i) => entryName(letter, i));
  return {
    p: z.length,
    q: w.length,
    axes: [...names('x', z), ...names('u', w)],
    points: [
      { label: 'input', vector: [...z, ...w], look: LOOKS.input },
      { label: 'answer', vector: [...x, ...u], look: LOOKS.result },
      { label: 'rest', vector: times([...y, ...v], -1), look: LOOKS.dual },
    ],
  };
}

export interface Viewpoint {
  /** Radians about the first axis, which points up, and then towards the viewer. */
  turn: number;
  tilt: number;
}

const times = (vector: Vector, factor: number): Vector => vector.map((entry) => entry * factor);

export function solidShapes(solid: Solid, { turn, tilt }: Viewpoint, size: number): Shape[] {
  const radius = size * 0.44;
  const place = ([up = 0, right = 0, front = 0]: Vector): [number, number] => {
    const across = right * Math.cos(turn) - front * Math.sin(turn);
    const near = right * Math.sin(turn) + front * Math.cos(turn);
    const height = up * Math.cos(tilt) - near * Math.sin(tilt);
    return [size / 2 + radius * across, size / 2 - radius * height];
  };
  const through = (...corners: Vector[]): string =>
    `M${corners.map((corner) => at(...place(corner))).join('L')}`;

  function cone(edges: Vector[], sign: number, ink: Ink, dash: 'solid' | 'dashed'): Shape[] {
    const rim = edges.map((edge) => times(edge, sign / Math.hypot(...edge)));
    const faces = rim.slice(0, rim.length > 2 ? undefined : 1).map((edge, k) => ({
      path: `${through([], edge, rim[(k + 1) % rim.length])}z`,
      fill: ink,
      opacity: rim.length > 2 ? 0.1 : 0.18,
    }));
    const round = rim.length > 3;
    const ribs = rim.filter((_, k) => !round || k % 4 === 0).map((edge) => through([], edge));
    const outline = rim.length > 2 ? `${through(...rim)}z` : '';
    return [
      ...faces,
      { path: ribs.join(''), stroke: ink, dash, width: round ? 1 : 1.5, opacity: round ? 0.3 : 1 },
      { path: outline, stroke: ink, dash, opacity: 0.8 },
    ];
  }

  // A cone has no scale, so the point is drawn at a fixed length. Two steps keep that finite.
  const magnitude = Math.max(...solid.points[0].vector.map(Math.abs)) || 1;
  const units = solid.points.map(({ vector }) => vector.map((entry) => entry / magnitude));
  const corners = units.map((unit) => times(unit, 0.8 / (Math.hypot(...units[0]) || 1)));
  const [given, projection, polar] = corners;
  const labels = new Labels({ width: size, height: size });
  for (const corner of corners) labels.avoid(...place(corner));
  const points = solid.points.map(({ label, look }, k): Shape => {
    const [x, y] = place(corners[k]);
    const outwards = x < size / 2 - 1 ? 'end' : 'start';
    const places = around(x, y).sort(
      (a, b) => Number(b.anchor === outwards) - Number(a.anchor === outwards),
    );
    labels.place(label, 'text', places);
    return markers(look.marker!, look.ink, markerPath(look.marker!, x, y, 4.5));
  });
  const axes = solid.axes.map((name, k): Shape => {
    const unit = [0, 1, 2].map((i) => Number(i === k));
    const [x, y] = place(times(unit, 1.08));
    labels.place(name, 'muted', [{ x, y: y + 4, anchor: 'middle' }, ...around(x, y)]);
    return { path: through(times(unit, -1), unit), stroke: 'muted', opacity: 0.6 };
  });

  const [primal, dual] = EDGES[`${solid.p} ${solid.q}`];
  return [
    ...cone(dual, -1, 'dual', 'dashed'),
    ...cone(primal, 1, 'result', 'solid'),
    ...axes,
    { path: through(projection, given, polar), stroke: 'text', dash: 'dotted', width: 1.5 },
    { path: through([], projection), stroke: 'result', width: 2.5 },
    { path: through([], polar), stroke: 'dual', width: 2.5 },
    ...points,
    ...labels.placed,
  ];
}
