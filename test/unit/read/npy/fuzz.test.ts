import assert from 'node:assert/strict';
import fc from 'fast-check';
import { unzipSync, zipSync } from 'fflate';
import { InputError } from '../../../../src/read/input-error';
import { npzPieces } from '../../../../src/read/npy/write';
import { FUZZ } from '../../problems/support';
import { contents, fixture, plain } from './support';

const array = fc.array(fc.nat(4), { maxLength: 3 }).chain((shape) => {
  const length = shape.reduce((a, b) => a * b, 1);
  const size = { minLength: length, maxLength: length };
  const values = fc.oneof(fc.float64Array(size), fc.int32Array(size), fc.uint8Array(size));
  return fc.record({ shape: fc.constant(shape), values });
});

const damage = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 3 });

/** What a file holds after some bytes are overwritten, or undefined if it is refused. */
function damaged(name, changes) {
  const bytes = fixture(name);
  for (const [at, byte] of changes) bytes[at % bytes.length] = byte;
  try {
    return contents(bytes);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

describe('NumPy files, fuzzed', () => {
  it('reads back what it wrote, also once fflate has packed it anew with its own checksums', () => {
    const property = fc.property(array, array, (x, λ) => {
      const bytes = Buffer.concat([...npzPieces({ x, λ })]);
      const expected = { x: plain(x), λ: plain(λ) };
      assert.deepEqual(contents(bytes), expected);
      assert.deepEqual(contents(zipSync(unzipSync(bytes))), expected);
    });
    fc.assert(property, FUZZ);
  });

  it('gives the same arrays or a refusal for a damaged archive', () => {
    const names = fc.constantFrom('point.npz', 'compressed.npz', 'zip64.npz');
    const property = fc.property(names, damage, (name, changes) => {
      const found = damaged(name, changes);
      if (found) assert.deepEqual(found, contents(fixture(name)));
    });
    fc.assert(property, FUZZ);
  });

  it('gives as many numbers as before or a refusal for a damaged array', () => {
    const property = fc.property(
      fc.constantFrom('vector.npy', 'fortran.npy'),
      damage,
      (name, changes) => {
        const found = damaged(name, changes);
        if (found) assert.equal(found.values.length, 6);
      },
    );
    fc.assert(property, FUZZ);
  });
});
