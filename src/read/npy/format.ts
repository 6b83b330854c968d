import { InputError } from '../input-error';

/** An array of any number of dimensions, in C order: the last index varies fastest. */
export interface NumpyArray<Values = Float64Array> {
  shape: readonly number[];
  values: Values;
}

export const MAGIC = Uint8Array.from('\x93NUMPY', (letter) => letter.charCodeAt(0));

export const LITTLE_ENDIAN = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;

export const sizeOf = (shape: readonly number[]): number => shape.reduce((a, b) => a * b, 1);

export const viewOf = ({ buffer, byteOffset, byteLength }: Uint8Array): DataView =>
  new DataView(buffer, byteOffset, byteLength);

/** Bytes have no lines to point at, so the message itself must name the place. */
export function refuse(message: string): never {
  throw new InputError(message, { start: 0, end: 0 });
}
