import { portableCrc32 } from './crc';
import { LITTLE_ENDIAN, MAGIC, type NumpyArray, sizeOf } from './format';
import { zipPieces } from './zip';

export type WritableArray = NumpyArray<Float64Array | Int32Array | Uint8Array>;

const TYPES: Record<number, string> = { 8: 'f8', 4: 'i4', 1: 'u1' };

/** A `.npy` file: its header, and then a view of the values' own memory. */
export function* npyPieces({ shape, values }: WritableArray): Generator<Uint8Array> {
  if (sizeOf(shape) !== values.length) {
    throw new RangeError(`${values.length} values do not fill the shape (${shape.join(', ')}).`);
  }
  const type = (LITTLE_ENDIAN ? '<' : '>') + TYPES[values.BYTES_PER_ELEMENT];
  const lengths = shape.length === 1 ? `${shape[0]},` : shape.join(', ');
  const fields = `{'descr': '${type}', 'fortran_order': False, 'shape': (${lengths}), }`;
  // With the ten bytes before it and a line feed, the header fills a multiple of 64 bytes.
  const length = Math.ceil((fields.length + 11) / 64) * 64 - 10;
  const header = new TextEncoder().encode(`${fields.padEnd(length - 1)}\n`);
  yield Uint8Array.of(...MAGIC, 1, 0, length & 255, length >> 8, ...header);
  yield new Uint8Array(values.buffer, values.byteOffset, values.byteLength);
}

/** An `.npz` file, uncompressed as by `numpy.savez`. */
export function npzPieces(
  arrays: Record<string, WritableArray>,
  crc32 = portableCrc32,
): Generator<Uint8Array> {
  return zipPieces(
    Object.entries(arrays).map(([name, array]) => [`${name}.npy`, [...npyPieces(array)]]),
    crc32,
  );
}
