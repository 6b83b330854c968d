import { MesocError } from '../../numeric/errors';

/** A vector with more entries than this is written in pieces of so many. */
const PIECE = 1 << 14;

/** Stands for a long vector until its turn comes. JSON itself never holds this character raw. */
const GAP = '\0';

const isScalar = (value: unknown): boolean => value === null || typeof value !== 'object';

/** JSON.stringify would write null, and a reader would take that for an answer. */
const beyondRange = (name: string): MesocError =>
  new MesocError('overflow', `The result's ${name} is beyond the range of a double.`);

/** A pooled block repeats one value, which is then formatted once. */
function entries(values: ArrayLike<number>, from: number, to: number, comma: string): string {
  let text = '';
  let spelt = '';
  for (let i = from; i < to; i++) {
    if (i === from || values[i] !== values[i - 1]) spelt = `${values[i]}`;
    text += i === 0 ? spelt : comma + spelt;
  }
  return text;
}

const labels = new Map<string, string>();

/** The same few keys come with every line of a batch. */
function labelOf(key: string): string {
  let label = labels.get(key);
  if (label === undefined && labels.size < 1000)
    labels.set(key, (label = `${JSON.stringify(key)}:`));
  return label ?? `${JSON.stringify(key)}:`;
}

function write(
  value: unknown,
  name: string,
  indent: string | undefined,
  long?: ArrayLike<number>[],
): string {
  if (typeof value === 'number') {
    if (Number.isFinite(value)) return `${value}`;
    throw beyondRange(name);
  }
  if (isScalar(value)) return JSON.stringify(value ?? null);
  const inner = indent === undefined ? undefined : `${indent}  `;
  if (ArrayBuffer.isView(value)) {
    const values = value as Float64Array;
    for (let i = 0; i < values.length; i++)
      if (!Number.isFinite(values[i])) throw beyondRange(name);
    if (!long || values.length <= PIECE)
      return `[${entries(values, 0, values.length, inner ? ', ' : ',')}]`;
    long.push(values);
    return `[${GAP}]`;
  }

  const [before, after] = inner === undefined ? ['', ''] : [`\n${inner}`, `\n${indent}`];
  if (Array.isArray(value)) {
    const parts = value.map((item) => write(item, name, inner, long));
    if (value.every(isScalar)) return `[${parts.join(inner ? ', ' : ',')}]`;
    return `[${before}${parts.join(`,${before}`)}${after}]`;
  }
  let text = '';
  const add = (member: unknown, key: string): void => {
    if (member === undefined) return;
    text += `${text && ','}${before}${labelOf(key)}${inner ? ' ' : ''}${write(member, key, inner, long)}`;
  };
  if (value instanceof Map) value.forEach(add);
  else for (const key in value as object) add((value as Record<string, unknown>)[key], key);
  return `{${text}${text && after}}`;
}

/**
 * JSON in shortest round-trip digits, without −0. Typed arrays are arrays, and a Map is an object
 * that keeps its order. `pretty` gives each member a line, and each vector just one.
 */
export const toJson = (value: unknown, pretty = false): string =>
  write(value, 'value', pretty ? '' : undefined);

/** `toJson` in pieces, since a string holds only 2²⁹ characters. It throws at once or not at all. */
export function jsonPieces(value: unknown, pretty = false): Iterable<string> {
  const long: ArrayLike<number>[] = [];
  const text = write(value, 'value', pretty ? '' : undefined, long);
  if (long.length === 0) return [text];
  return (function* () {
    for (const [k, part] of text.split(GAP).entries()) {
      yield part;
      const { length } = long[k] ?? [];
      for (let from = 0; from < length; from += PIECE)
        yield entries(long[k], from, Math.min(from + PIECE, length), pretty ? ', ' : ',');
    }
  })();
}
