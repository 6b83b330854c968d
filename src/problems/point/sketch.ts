import { explain, type Explanation } from '../../cone';
import { joined } from '../../numeric/float';
import type { Point } from './read';
import { minMax } from './reduce';
import { whatHappened } from './wording';

/** The numbers of an explanation, without its vectors. */
export type Summary = Omit<Explanation, 'projection' | 'blocks' | 'f'>;

/** Some entries of a vector: their numbers, from 1, and their values. */
export interface Outline {
  x: Float64Array;
  y: Float64Array;
  /** More of its first entries than a view lists, and its last two. */
  ends: Float64Array;
}

/** A projection in a few kilobytes. A view draws it while a long point is still on its way. */
export interface Sketch {
  summary: Summary;
  sentence: string;
  outlines: Record<'z' | 'w' | 'x' | 'u' | 'y' | 'v', Outline>;
}

/** Shorter points cross even a remote connection at once. */
const LONG = 200_000;

const COLUMNS = 1000;

function outline(values: Float64Array): Outline {
  const kept = Float64Array.from(minMax(values, 0, values.length, COLUMNS));
  const ends =
    values.length > 100 ? joined(values.subarray(0, 98), values.subarray(-2)) : values.slice();
  return { x: kept.map((i) => i + 1), y: kept.map((i) => values[i]), ends };
}

/** Undefined for a point that needs none. */
export function sketchOf(point: Point): Sketch | undefined {
  if (point.z.length + point.w.length < LONG) return undefined;
  const explanation = explain(point.z, point.w);
  const { p, q, lambda, normW, normU, distance, conditions, projection: result } = explanation;
  const [z, w, x, u, y, v] = [point.z, point.w, result.x, result.u, result.y, result.v].map(
    outline,
  );
  const summary = { p, q, case: explanation.case, lambda, normW, normU, distance, conditions };
  return { summary, sentence: whatHappened(explanation), outlines: { z, w, x, u, y, v } };
}
