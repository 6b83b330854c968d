import { explain, type Explanation } from '../../cone';
import type { Point } from './read';
import { minMax } from './reduce';

/** The numbers of an explanation, without its vectors. */
export type Figures = Omit<Explanation, 'projection' | 'blocks' | 'f'>;

/** Some entries of a vector: their numbers, from 1, and their values. */
export interface Outline {
  x: Float64Array;
  y: Float64Array;
}

/** A projection in a few kilobytes. A view draws it while a long point is still on its way. */
export interface Sketch {
  figures: Figures;
  outlines: Record<'z' | 'w' | 'x' | 'u' | 'y' | 'v', Outline>;
}

/** Shorter points cross even a remote connection at once. */
const LONG = 200_000;

const COLUMNS = 1000;

function outline(values: Float64Array): Outline {
  const kept = Float64Array.from(minMax(values, 0, values.length, COLUMNS));
  return { x: kept.map((i) => i + 1), y: kept.map((i) => values[i]) };
}

/** Undefined for a point that needs none. */
export function sketchOf(point: Point): Sketch | undefined {
  if (point.z.length + point.w.length < LONG) return undefined;
  const explanation = explain(point.z, point.w);
  const { p, q, lambda, normW, normU, distance, conditions, projection: result } = explanation;
  const [z, w, x, u, y, v] = [point.z, point.w, result.x, result.u, result.y, result.v].map(
    outline,
  );
  const figures = { p, q, case: explanation.case, lambda, normW, normU, distance, conditions };
  return { figures, outlines: { z, w, x, u, y, v } };
}
