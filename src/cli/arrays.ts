// `mesoc project` on a NumPy file.
import { project, projectMany } from '../cone';
import { numpyTarget, pointArrays, type PointArrays, pointsTarget } from '../problems/numpy';
import { coneOf } from '../problems/point/settings';
import type { Options } from '../problems/settings';
import type { Target } from '../problems/target';
import { readNumpy } from '../read/npy/read';
import { crc32 } from './out';
import type { Terminal } from './terminal';

/** From arrays to arrays, nothing is copied on the way and no certificate is worked out. */
function projectFlat({ parts: [{ values }], rows }: PointArrays, p: number): object | undefined {
  const q = values.length / (rows ?? 1) - p;
  if (q < 0) return undefined;
  if (rows === undefined) return project(values.subarray(0, p), values.subarray(p));
  const { x, u, y, v, cases, lambdas } = projectMany(values, { p, q });
  const matrix = (entries: Float64Array): object => ({
    shape: [rows, entries.length / rows],
    values: entries,
  });
  return {
    case: Float64Array.from(cases),
    lambda: lambdas,
    x: matrix(x),
    u: matrix(u),
    y: matrix(y),
    v: matrix(v),
  };
}

/** The points of a file that are still to be projected one by one, if any are. */
export function projectArrays(
  bytes: Uint8Array,
  flags: Options,
  terminal: Terminal,
): Target | undefined {
  const points = pointArrays(readNumpy(bytes, crc32));
  if (!points) return numpyTarget(bytes);
  const p = (flags.p as number | undefined) ?? points.p;
  const direct = terminal.keep && p && points.parts.length === 1 && coneOf(flags) === 'mesoc';
  const output = direct && projectFlat(points, p);
  if (!output) return pointsTarget({ ...points, p: flags.p ? undefined : points.p });
  terminal.keep(output);
  return undefined;
}
