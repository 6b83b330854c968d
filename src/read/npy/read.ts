import { LIMITS, TOO_LARGE } from '../limits';
import { readArray } from './array';
import { type Crc32, portableCrc32 } from './crc';
import { type NumpyArray, refuse } from './format';
import { startsWithMagic } from './header';
import { isZip, listEntries, unpack } from './zip';

export type { NumpyArray };

/** The arrays of an `.npz` file by name. Each is read when called, so the unused may be of any type. */
export type NumpyArchive = Map<string, () => NumpyArray>;

export const isNumpy = (bytes: Uint8Array): boolean => startsWithMagic(bytes) || isZip(bytes);

function readArchive(bytes: Uint8Array, crc32: Crc32): NumpyArchive {
  const entries = listEntries(bytes).filter(({ name }) => name.endsWith('.npy'));
  if (entries.length === 0) refuse('The archive holds no NumPy array.');
  if (entries.reduce((sum, { size }) => sum + size, 0) > LIMITS.bytes) {
    refuse(`The archive would unpack to more than the limit of ${LIMITS.bytes / 2 ** 20} MiB.`);
  }
  const archive: NumpyArchive = new Map();
  for (const entry of entries) {
    const name = entry.name.slice(0, -'.npy'.length);
    if (archive.has(name)) refuse(`The archive holds two arrays named “${name}”.`);
    const subject = `The array “${name}”`;
    archive.set(name, () => readArray(unpack(entry, subject, crc32), subject));
  }
  return archive;
}

/** Reads a `.npy` or an `.npz` file, whichever the bytes are. The values may be a view of them. */
export function readNumpy(bytes: Uint8Array, crc32 = portableCrc32): NumpyArray | NumpyArchive {
  if (bytes.length > LIMITS.bytes) refuse(TOO_LARGE);
  return isZip(bytes) ? readArchive(bytes, crc32) : readArray(bytes, 'The file');
}
