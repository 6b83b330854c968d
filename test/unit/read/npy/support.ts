import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readNumpy } from '../../../../src/read/npy/read';

export const fixture = (name) => readFileSync(join(__dirname, '../../../fixtures/numpy', name));

export const plain = ({ shape, values }) => ({ shape, values: [...values] });

/** All that a file holds, as plain data. */
export function contents(bytes) {
  const read = readNumpy(bytes);
  if (!(read instanceof Map)) return plain(read);
  return Object.fromEntries([...read].map(([name, array]) => [name, plain(array())]));
}
