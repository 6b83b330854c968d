// What a NumPy file holds. It has no text, so its faults are placed by name and index.
import { requireFinite } from '../numeric/checks';
import { InputError } from '../read/input-error';
import { parse } from '../read/json/parse';
import { type NumpyArchive, type NumpyArray, readNumpy } from '../read/npy/read';
import type { NumberList } from '../read/number-list';
import { targetAt } from './locate';
import { type KindName, kindOf } from './registry';
import { listsTarget } from './selection';
import { jsonTarget, type Target } from './target';

const NOWHERE = { start: 0, end: 0 };

const refusal = (cause: string): InputError => new InputError(cause, NOWHERE);

/** One point in each row of one flat array, or of z and w. */
export interface PointArrays {
  parts: [NumpyArray] | [z: NumpyArray, w: NumpyArray];
  /** Absent for a single point. */
  rows?: number;
  /** The split of a flat array, if the archive states it. */
  p?: number;
}

const named = (archive: NumpyArchive, name: string): NumpyArray | undefined =>
  (archive.get(name) ?? archive.get(name.toUpperCase()))?.();

function partsOf(file: NumpyArray | NumpyArchive): Omit<PointArrays, 'rows'> | undefined {
  if (!(file instanceof Map)) return { parts: [file] };
  for (const [first, second] of ['zw', 'xu']) {
    const z = named(file, first);
    const w = z && named(file, second);
    if (z && w) return { parts: [z, w] };
  }
  const [only, another] = [...file.keys()].filter((name) => name !== 'p');
  if (only === undefined || another !== undefined) return undefined;
  const p = file.get('p')?.().values;
  if (p && (p.length !== 1 || !Number.isInteger(p[0]) || p[0] < 1))
    throw refusal('“p” must be one whole number from 1.');
  return { parts: [named(file, only) as NumpyArray], p: p?.[0] };
}

/** Undefined for an archive that holds no points. */
export function pointArrays(file: NumpyArray | NumpyArchive): PointArrays | undefined {
  const found = partsOf(file);
  if (!found) return undefined;
  const { parts } = found;
  const deep = parts.find(({ shape }) => shape.length > 2);
  if (deep)
    throw refusal(
      `An array has ${deep.shape.length} dimensions. Save a vector, or a matrix with a point in each row.`,
    );
  // A column is a vector, as in MATLAB.
  if (
    parts.every(({ shape, values }) => shape.length < 2 || shape[1] === 1 || values.length === 0) &&
    !(parts[0].shape[1] > 1)
  )
    return found;
  const [rows] = parts[0].shape;
  if (rows === 0) throw refusal('The array has no rows.');
  if (parts.some(({ shape }) => shape[0] !== rows)) {
    const shapes = parts.map(({ shape }) => `(${shape.join(', ')})`).join(' and ');
    throw refusal(
      `The two arrays have the shapes ${shapes}, but need one row each for every point.`,
    );
  }
  return { ...found, rows };
}

const listOfArray = (values: Float64Array, row?: number): NumberList => ({
  text: '',
  spans: [NOWHERE],
  length: values.length,
  values(name) {
    requireFinite(row === undefined ? name : `${name} in row ${row + 1}`, values);
    return values.slice();
  },
  spanOf: () => NOWHERE,
  indexAt: () => undefined,
  edits() {
    throw refusal('A NumPy file cannot be edited in place. Open or save the result instead.');
  },
});

export function pointsTarget({ parts, rows, p }: PointArrays): Target {
  const pointAt = (row?: number): ReturnType<typeof listsTarget> => {
    const vectors = parts.map(({ values }) => {
      const length = values.length / (rows ?? 1);
      return values.subarray((row ?? 0) * length, ((row ?? 0) + 1) * length);
    });
    const [flat] = vectors;
    if (p !== undefined && p > flat.length)
      throw refusal(`p is ${p}, but a point has ${flat.length} entries.`);
    const split = p === undefined ? vectors : [flat.subarray(0, p), flat.subarray(p)];
    return { ...listsTarget(split.map((values) => listOfArray(values, row))), spans: [] };
  };
  if (rows === undefined) return pointAt();
  return {
    kind: 'batch',
    items: Array.from({ length: rows }, (_, row) => pointAt(row)),
    spans: [],
  };
}

/** An archive's arrays are named as the keys of a problem in JSON, so its kind reads them as that. */
function asJson(archive: NumpyArchive): string {
  const members = [...archive].map(([name, read]) => {
    const { shape, values } = read();
    if (shape.length > 2) throw refusal(`The array “${name}” has ${shape.length} dimensions.`);
    const rows = Array.from(
      { length: shape[1] === undefined ? 0 : shape[0] },
      (_, i) => `[${values.subarray(i * shape[1], (i + 1) * shape[1]).join()}]`,
    );
    const items = shape.length === 2 ? rows.join() : values.join();
    return `${JSON.stringify(name)}:${shape.length === 0 ? items : `[${items}]`}`;
  });
  return `{${members.join()}}`;
}

/** With a `kind`, the file must be an archive of that kind's keys. */
export function numpyTarget(bytes: Uint8Array, kind?: KindName): Target {
  const file = readNumpy(bytes);
  const points = kind ? undefined : pointArrays(file);
  if (points) return pointsTarget(points);
  if (!(file instanceof Map)) {
    const keys = Object.keys(kindOf({ kind: kind as KindName }).keys).join(', ');
    throw refusal(`A ${kind} needs an .npz archive whose arrays are named as its keys: ${keys}.`);
  }
  const tree = parse(asJson(file));
  const [root] = tree.top.children;
  return {
    ...(kind ? jsonTarget(kind, tree, root) : targetAt(tree, root)),
    spans: [],
    node: undefined,
  };
}
