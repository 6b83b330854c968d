import { doubles, lengthOf, requireOptions, requireOutputs, type Vector } from '../numeric/checks';
import { MesocError } from '../numeric/errors';
import { caseOf, lambdaOf, type LastBlock, noBlock } from './levels';
import { projectInSteps, requirePlainProjection } from './project';
import { type Parts, projectShort } from './short';

/** The projections of many points. Each vector holds one row after another, of p or q entries. */
export interface Projections extends Parts {
  cases: Uint8Array;
  /** NaN outside case 3. */
  lambdas: Float64Array;
}

export interface ProjectManyOptions {
  p: number;
  q: number;
  /** An earlier result of the same size, to overwrite and return. After a refusal it holds nothing of use. */
  out?: Projections;
}

/**
 * `project`, bit for bit, for each row of `values`: p entries of z, then q of w. The path of a bad
 * point's error has its row, counted from 0: `['values', 7, 'z', 2]`.
 */
export function projectMany(values: Vector, options: ProjectManyOptions): Projections {
  const { p, q, out, ...others } = requireSizes(options);
  requirePlainProjection(others);
  const length = lengthOf('values', values);
  if (length % (p + q) !== 0) {
    const message = `The length of values is ${length}, but must be a multiple of p + q = ${p + q}.`;
    throw new MesocError('bad-length', message, ['values']);
  }
  const rows = length / (p + q);
  const shared = out && requireReusable(out, rows, p, q, values);
  const result = out ?? emptyProjections(rows, p, q);
  const entries = readRows(values, p, q);
  projectRows(shared ? entries.slice() : entries, p, q, result);
  return result;
}

function projectRows(values: Float64Array, p: number, q: number, result: Projections): void {
  const { cases, lambdas } = result;
  const short = noBlock();
  for (let row = 0, at = 0; row < cases.length; row++, at += p + q) {
    const done = projectShort(values, at, p, values, at + p, q, result, row, short);
    const last = done ? short : projectRow(values, p, q, result, row);
    cases[row] = caseOf(last, p);
    lambdas[row] = cases[row] === 3 ? lambdaOf(last) : NaN;
  }
}

function projectRow(
  values: Float64Array,
  p: number,
  q: number,
  { x, u, y, v }: Parts,
  row: number,
): LastBlock {
  const of = (all: Float64Array, size: number): Float64Array =>
    all.subarray(row * size, (row + 1) * size);
  const point = of(values, p + q);
  const parts = { x: of(x, p), u: of(u, q), y: of(y, p), v: of(v, q) };
  return inRow(row, () => projectInSteps(point.subarray(0, p), point.subarray(p), parts));
}

function readRows(values: Vector, p: number, q: number): Float64Array {
  try {
    return doubles('values', values);
  } catch (error) {
    if (!(error instanceof MesocError)) throw error;
    // The row is read again, so that the fault is named as `project` would name it.
    const row = Math.floor(Number(error.path[1]) / (p + q));
    const point = Array.from({ length: p + q }, (_, i) => values[row * (p + q) + i] as number);
    inRow(row, () => [doubles('z', point.slice(0, p)), doubles('w', point.slice(p))]);
    throw error;
  }
}

function inRow<T>(row: number, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof MesocError)) throw error;
    const message = `Row ${row + 1}: ${error.message}`;
    throw new MesocError(error.code, message, ['values', row, ...error.path]);
  }
}

function requireSizes(options: ProjectManyOptions): ProjectManyOptions {
  requireOptions(options ?? {}, { p: undefined, q: undefined });
  for (const [name, least] of [
    ['p', 1],
    ['q', 0],
  ] as const) {
    if (Number.isInteger(options?.[name]) && options[name] >= least) continue;
    throw new MesocError('bad-value', `${name} must be a whole number, at least ${least}.`, [name]);
  }
  return options;
}

/** Returns whether writing to `out` could change the values. */
function requireReusable(
  out: Projections,
  rows: number,
  p: number,
  q: number,
  values: Vector,
): boolean {
  if (!(out.cases instanceof Uint8Array && out.cases.length === rows)) {
    const message = `out.cases must be a Uint8Array of length ${rows}.`;
    throw new MesocError('bad-value', message, ['out', 'cases']);
  }
  const lengths = { x: rows * p, u: rows * q, y: rows * p, v: rows * q, lambdas: rows };
  return requireOutputs(out, lengths, [values]);
}

function emptyProjections(rows: number, p: number, q: number): Projections {
  const [x, u, y, v, lambdas] = [p, q, p, q, 1].map((size) => new Float64Array(rows * size));
  return { x, u, y, v, cases: new Uint8Array(rows), lambdas };
}
