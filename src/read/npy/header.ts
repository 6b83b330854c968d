import { MAGIC, refuse, viewOf } from './format';

export interface Header {
  /** NumPy's letter for the kind of entry, and its size in bytes: `f8`, `i4`, `u1`. */
  type: string;
  littleEndian: boolean;
  fortranOrder: boolean;
  shape: number[];
  /** Where the entries begin. */
  end: number;
}

/** NumPy refuses longer headers too. */
const LONGEST = 10_000;

const OTHER_KINDS: Record<string, string> = {
  O: 'pickled Python objects',
  c: 'complex numbers',
  b: 'booleans',
  f: 'long doubles',
  U: 'text',
  S: 'text',
  M: 'dates',
  m: 'durations',
  V: 'raw bytes',
  '[': 'records with named fields',
};

export const startsWithMagic = (bytes: Uint8Array): boolean =>
  MAGIC.every((byte, i) => bytes[i] === byte);

/** Reads the Python dictionary at the start of a `.npy` file. `subject` begins each message. */
export function readHeader(bytes: Uint8Array, subject: string): Header {
  const cutOff = `${subject} is cut off within its header.`;
  if (bytes.length === 0) refuse(`${subject} is empty.`);
  if (bytes[0] === 0x80) refuse(`${subject} is pickled. Save the array with numpy.save.`);
  if (!startsWithMagic(bytes)) refuse(`${subject} is not in NumPy’s format.`);
  if (bytes.length < 12) refuse(cutOff);
  const version = bytes[6];
  if (version < 1 || version > 3) refuse(`${subject} has the unknown format version ${version}.`);
  const start = version === 1 ? 10 : 12;
  const view = viewOf(bytes);
  const end = start + (version === 1 ? view.getUint16(8, true) : view.getUint32(8, true));
  if (end > bytes.length) refuse(cutOff);

  const text = String.fromCharCode(...bytes.subarray(start, Math.min(end, start + LONGEST)));
  const field = (key: string, value: RegExp): string[] =>
    new RegExp(`['"]${key}['"]\\s*:\\s*(?:${value.source})`).exec(text) ??
    refuse(`${subject} has a damaged header: “${key}” cannot be read.`);

  const [, order, type = '['] = field('descr', /['"]([<>|=]?)([a-zA-Z][\w[\]]*)['"]|\[/);
  if (!/^(f[248]|[iu][1248])$/.test(type)) {
    const kind = OTHER_KINDS[type[0]] ?? `entries of the unknown type “${type}”`;
    refuse(`${subject} holds ${kind}. Save floats or integers, as with .astype(float).`);
  }
  // Python 2 wrote an L after a long integer.
  const [, lengths] = field('shape', /\(\s*((?:\d+L?\s*,\s*)*(?:\d+L?\s*)?)\)/);
  return {
    type,
    littleEndian: order !== '>',
    fortranOrder: field('fortran_order', /(True|False)\b/)[1] === 'True',
    shape: lengths.match(/\d+/g)?.map(Number) ?? [],
    end,
  };
}
