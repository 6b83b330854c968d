import { MesocError } from './errors';

/** What the library takes as a vector. A 64-bit integer must be one that a double holds exactly. */
export type Vector = ArrayLike<number> | BigInt64Array | BigUint64Array;

/** Refuses anything without the length of an array. */
export function lengthOf(name: string, vector: Vector): number {
  const length = typeof vector === 'object' && vector !== null ? vector.length : NaN;
  if (Number.isInteger(length) && length >= 0) return length;
  throw new MesocError('bad-value', `${name} must be an array of numbers.`, [name]);
}

/** The length p of the ordered part of a point, which cannot be empty. */
export function orderedLength(name: string, vector: Vector): number {
  const p = lengthOf(name, vector);
  if (p > 0) return p;
  throw new MesocError('bad-length', `${name} must have at least one entry.`, [name]);
}

export function requireLength(name: string, vector: Vector, expected: number): void {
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
export function doubles(name: string, vector: Vector, spare?: Float64Array): Float64Array {
  if (vector instanceof Float64Array) return vector;
  const length = lengthOf(name, vector);
  const copy = spare ?? new Float64Array(length);
  for (let i = 0; i < length; i++) {
    const entry = vector[i];
    copy[i] = typeof entry === 'number' ? entry : exactDouble(name, i, entry);
  }
  return copy;
}

function exactDouble(name: string, index: number, entry: unknown): number {
  if (typeof entry !== 'bigint') throw notFinite(name, index, entry);
  const double = Number(entry);
  if (Number.isFinite(double) && BigInt(double) === entry) return double;
  const message = `Entry ${index + 1} of ${name} is ${entry}, which a double cannot hold exactly.`;
  throw new MesocError('bad-value', message, [name, index]);
}

export function finiteDoubles(name: string, vector: Vector): Float64Array {
  const checked = doubles(name, vector);
  requireFinite(name, checked);
  return checked;
}

/** The ordered part of a point: finite, and not empty. */
export function orderedDoubles(name: string, vector: Vector): Float64Array {
  orderedLength(name, vector);
  return finiteDoubles(name, vector);
}

/**
 * Refuses an `out` whose vectors cannot take the result, or share memory with each other. Returns
 * whether writing to them could change one of the inputs.
 */
export function requireOutputs<Name extends string>(
  out: Record<NoInfer<Name>, unknown>,
  lengths: Record<Name, number>,
  inputs: Vector[],
): boolean {
  const outputs: Float64Array[] = [];
  for (const name in lengths) outputs.push(requireOutput(name, out[name], lengths[name]));
  // Each vector is asked for its buffer once, since on a small point that takes longer than the fit.
  const buffers = outputs.map((output) => output.buffer);
  if (buffers.some((buffer, k) => buffers.indexOf(buffer) < k)) {
    const names = Object.keys(lengths);
    outputs.forEach((output, k) => {
      const earlier = outputs.slice(0, k).findIndex((other) => overlap(other, output));
      if (earlier < 0) return;
      const message = `out.${names[earlier]} and out.${names[k]} must not share memory.`;
      throw new MesocError('bad-value', message, ['out', names[k]]);
    });
  }
  return inputs.some(
    (input) =>
      ArrayBuffer.isView(input) &&
      buffers.includes(input.buffer) &&
      outputs.some((output) => overlap(input, output)),
  );
}

export function requireOutput(name: string, vector: unknown, length: number): Float64Array {
  if (vector instanceof Float64Array && vector.length === length) return vector;
  const code = vector instanceof Float64Array ? 'bad-length' : 'bad-value';
  const message = `out.${name} must be a Float64Array of length ${length}.`;
  throw new MesocError(code, message, ['out', name]);
}

/** Whether writing to `output` could change `vector`. */
export function overlap(vector: Vector | ArrayBufferView, output: ArrayBufferView): boolean {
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

/** What other libraries call our keys, in lower case and without separators or a plural's s. */
const SYNONYMS: Record<string, string> = {
  increasing: 'increase ascending asc nondecreasing direction order monotone monotonic',
  weights: 'w wt sampleweight caseweight obsweight',
  min: 'ymin minimum minvalue lower lowerbound lb bound',
  max: 'ymax maximum maxvalue upper upperbound ub',
  quantile: 'tau q alpha percentile',
  at: 'newdata newx xnew xtest xout predict predictat',
  intercept: 'fitintercept',
  tolerance: 'tol eps epsilon',
  maxIterations: 'maxiter maxit iterationlimit',
  probabilities: 'probability prob',
  longOnly: 'long noshort noshorting nonnegative',
  minWeight: 'min wmin weightmin minimumweight lower lowerbound lb',
  maxWeight: 'max wmax weightmax maximumweight upper upperbound ub',
};

/** The same for switches that mean the opposite of ours. */
const ANTONYMS: Record<string, string> = {
  increasing: 'decreasing decrease descending desc nonincreasing antitonic reverse reversed',
  longOnly: 'short shorting shortselling allowshort allowshorting allowshortselling',
};

const stem = (key: string): string =>
  key
    .toLowerCase()
    .replace(/[-_. ]/g, '')
    .replace(/(?<=..)s$/, '');

/**
 * The one of `names` that a key was probably meant to be, and whether it means the opposite, as
 * `decreasing` does. Undefined for a key that is one of them, or like none of them.
 */
export function resemblance(
  key: string,
  names: readonly string[],
): { name: string; opposite: boolean } | undefined {
  if (names.includes(key)) return undefined;
  const word = stem(key);
  const listedIn = (table: Record<string, string>): string | undefined =>
    names.find((name) => Object.hasOwn(table, name) && table[name].split(' ').includes(word));
  const alike = names.find((name) => stem(name) === word) ?? listedIn(SYNONYMS);
  const name = alike ?? listedIn(ANTONYMS);
  return name === undefined ? undefined : { name, opposite: alike === undefined };
}

/** What such a key asks of ours. A direction may be a word or a sign, and other words ask nothing. */
export function intended(name: string, opposite: boolean | undefined, value: unknown): unknown {
  if (opposite) return !value;
  if (name !== 'increasing' || typeof value === 'boolean') return value;
  if (typeof value === 'number') return value > 0;
  const word = typeof value === 'string' ? stem(value) : '';
  if (/^(inc|asc|up|nondec|true)/.test(word)) return true;
  return /^(dec|desc|down|noninc|false)/.test(word) ? false : undefined;
}

/**
 * Refuses an array or a word in place of the options, and a key that resembles one of `defaults`
 * (every key that the caller reads) and asks for something other than what is in force. A caller that
 * can afford to passes `answer`, and the key is then refused only if heeding it changes that answer.
 */
export function requireOptions<Options extends object>(
  options: Options,
  defaults: { [Name in keyof Options]?: unknown },
  answer?: (options: Options) => ArrayLike<number>,
): void {
  const given = options as Record<string, unknown>;
  const known = defaults as Record<string, unknown>;
  if (options === null || typeof options === 'string' || (given.length && 0 in Object(given))) {
    const found = ArrayBuffer.isView(options) ? 'an array' : describe(options);
    const message = `The options must be an object such as { ${Object.keys(known).join(', ')} }, not ${found}.`;
    throw new MesocError('bad-value', message, ['options']);
  }
  for (const key in given) {
    if (key in known) continue;
    const value = given[key];
    if (value === undefined || value === null) continue;
    const names = Object.keys(known);
    const match = resemblance(key, names);
    if (!match) continue;
    const { name, opposite } = match;
    const meant = intended(name, opposite, value);
    if (meant === undefined || meant === (given[name] ?? known[name])) continue;
    const inForce = Object.fromEntries(names.map((own) => [own, given[own]])) as Options;
    if (answer && sameAnswer(answer, inForce, { ...inForce, [name]: meant })) continue;
    const advice = typeof meant === 'boolean' ? `${name}: ${meant}` : name;
    throw new MesocError('bad-value', `There is no option ${key}. Use ${advice}.`, [key]);
  }
}

function sameAnswer<T>(answer: (options: T) => ArrayLike<number>, inForce: T, meant: T): boolean {
  const ignoring = answer(inForce);
  try {
    return Array.from(answer(meant)).every((entry, i) => entry === ignoring[i]);
  } catch (error) {
    if (error instanceof MesocError) return false;
    throw error;
  }
}
