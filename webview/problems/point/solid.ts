// The cone itself, where p + q ≤ 3, as shapes seen from a given side.
import { at, markerPath, markers, type Shape } from '../../plot/shapes';
import type { Ink, Look } from '../../plot/spec';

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

export const edgesOf = (p: number, q: number): [Vector[], Vector[]] => EDGES[`${p} ${q}`];

export interface Solid {
  p: number;
  q: number;
  axes: string[];
  /** The point, its projection and its polar part, in that order. */
  points: { label: string; vector: Vector; look: Look }[];
}

export interface Viewpoint {
  /** Radians about the first axis, which points up, and then towards the viewer. */
  turn: number;
  tilt: number;
}

const times = (vector: Vector, factor: number): Vector => vector.map((entry) => entry * factor);

export function solidShapes(solid: Solid, { turn, tilt }: Viewpoint, size: number): Shape[] {
  const radius = size * 0.42;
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

  const axes = solid.axes.flatMap((text, k): Shape[] => {
    const unit = [0, 1, 2].map((i) => Number(i === k));
    const [x, y] = place(times(unit, 1.1));
    return [
      { path: through(times(unit, -1), unit), stroke: 'muted', opacity: 0.6 },
      { text, x, y: y + 4, ink: 'muted', anchor: 'middle' },
    ];
  });

  // A cone has no scale, so the point is drawn at a fixed length. Two steps keep that finite.
  const largest = Math.max(...solid.points[0].vector.map(Math.abs)) || 1;
  const units = solid.points.map(({ vector }) => vector.map((entry) => entry / largest));
  const corners = units.map((unit) => times(unit, 0.9 / (Math.hypot(...units[0]) || 1)));
  const [given, projection, polar] = corners;
  const taken: [number, number][] = [];
  const points = solid.points.flatMap(({ label: text, look }, k): Shape[] => {
    const [x, y] = place(corners[k]);
    const stacked = taken.filter(([a, b]) => Math.abs(a - x) < 44 && Math.abs(b - y) < 14).length;
    taken.push([x, y]);
    const anchor = x < size / 2 - 1 ? 'end' : 'start';
    const label = { text, x: x + (anchor === 'end' ? -9 : 9), y: y - 6 + 20 * stacked };
    return [
      markers(look.marker!, look.ink, markerPath(look.marker!, x, y, 4.5)),
      { ...label, ink: 'text', anchor },
    ];
  });

  const [primal, dual] = edgesOf(solid.p, solid.q);
  return [
    ...cone(dual, -1, 'dual', 'dashed'),
    ...cone(primal, 1, 'result', 'solid'),
    ...axes,
    { path: through(projection, given, polar), stroke: 'text', dash: 'dotted', width: 1.5 },
    { path: through([], projection), stroke: 'result', width: 2.5 },
    { path: through([], polar), stroke: 'dual', width: 2.5 },
    ...points,
  ];
}
