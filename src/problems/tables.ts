// Results as rows of a spreadsheet.
import type { Cell } from './csv';
import type { Point } from './point/read';
import type { Regression } from './regression/read';
import type { FitResult } from '../solve';
import type { PointOutput } from './output';

export const ENTRY_COLUMNS = ['part', 'index', 'input', 'projection', 'dual'];

/** A row for each entry. For the dual cone, (y, v) is the projection and has no partner. */
export function entryRows({ z, w }: Point, { x, u, y, v }: PointOutput): Cell[][] {
  const rows = (
    part: string,
    input: Float64Array,
    ...results: (ArrayLike<number> | null | undefined)[]
  ): Cell[][] => {
    const [projection, dual] = results.filter((result) => result !== undefined);
    return Array.from(input, (value, i) => [part, i + 1, value, projection?.[i], dual?.[i]]);
  };
  return rows('z', z, x, y).concat(rows('w', w, u, v));
}

export function coefficientRows({ names }: Regression, { x, u }: FitResult): Cell[][] {
  const rows = (part: string, values: Float64Array, first: number): Cell[][] =>
    Array.from(values, (value, i) => [part, i + 1, names?.[first + i], value]);
  return [['part', 'index', 'name', 'coefficient'], ...rows('x', x, 0), ...rows('u', u, x.length)];
}
