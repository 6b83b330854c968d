import { MesocError } from './errors';

/** Refuses anything without the length of an array. */
export function lengthOf(name: string, vector: ArrayLike<number>): number {
  const length = typeof vector === 'object' && vector !== null ? vector.length : NaN;
  if (Number.isInteger(length) && length >= 0) return length;
  throw new MesocError('bad-value', `${name} must be an array of numbers.`, [name]);
}

/** The length p of the ordered part of a point, which cannot be empty. */
export function orderedLength(name: string, vector: ArrayLike<number>): number {
  const p = lengthOf(name, vector);
  if (p > 0) return p;
  throw new MesocError('bad-length', `${name} must have at least one entry.`, [name]);
}

export function requireLength(name: string, vector: ArrayLike<number>, expected: number): void {
  const length = lengthOf(name, vector);
  if (length === expected) return;
  const message = `The length of ${name} is ${length}, but must be ${expected}.`;
  throw new MesocError('bad-length', message, [name]);
}

export function requireFinite(name: string, vector: ArrayLike<number>): void {
  for (let i = 0; i < vector.length; i++) {
    if (!Number.isFinite(vector[i])) throw notFinite(name, i, vector[i]);
  }
}

/**
 * The vector itself if it is a Float64Array, else a copy in `spare` or in a new array. The loops
 * then meet one kind of array only, which keeps them compiled. NaN and the infinities pass.
 */
export function doubles(
  name: string,
  vector: ArrayLike<number>,
  spare?: Float64Array,
): Float64Array {
  if (vector instanceof Float64Array) return vector;
  const length = lengthOf(name, vector);
  const copy = spare ?? new Float64Array(length);
  for (let i = 0; i < length; i++) {
    const entry = vector[i];
    if (typeof entry !== 'number') throw notFinite(name, i, entry);
    copy[i] = entry;
  }
  return copy;
}

export function finiteDoubles(name: string, vector: ArrayLike<number>): Float64Array {
  const checked = doubles(name, vector);
  requireFinite(name, checked);
  return checked;
}

/** Refuses a vector of `out` that cannot take the result. */
export function requireOutput(name: string, vector: unknown, length: number): void {
  if (vector instanceof Float64Array && vector.length === length) return;
  const code = vector instanceof Float64Array ? 'bad-length' : 'bad-value';
  const message = `out.${name} must be a Float64Array of length ${length}.`;
  throw new MesocError(code, message, ['out', name]);
}

/** Whether writing to `output` could change `vector`. */
export function overlap(vector: ArrayLike<number>, output: ArrayBufferView): boolean {
  return (
    ArrayBuffer.isView(vector) &&
    vector.buffer === output.buffer &&
    vector.byteOffset < output.byteOffset + output.byteLength &&
    output.byteOffset < vector.byteOffset + vector.byteLength
  );
}

export function overflow(name: string, index: number): MesocError {
  const message = `Entry ${index + 1} of the result ${name} is too large for a double.`;
  return new MesocError('overflow', message, [name, index]);
}

function notFinite(name: string, index: number, entry: unknown): MesocError {
  const message = `Entry ${index + 1} of ${name} is ${describe(entry)}, not a finite number.`;
  return new MesocError('not-finite', message, [name, index]);
}

function describe(entry: unknown): string {
  if (typeof entry === 'number' || entry === null) return String(entry);
  if (entry === undefined) return 'missing';
  if (typeof entry === 'object') return Array.isArray(entry) ? 'an array' : 'an object';
  return `a ${typeof entry}`;
}

/** An entry's name, such as z₁₂, from an index that counts from 0. */
export const entryName = (letter: string, index: number): string =>
  letter + String(index + 1).replace(/\d/g, (digit) => '₀₁₂₃₄₅₆₇₈₉'[Number(digit)]);
