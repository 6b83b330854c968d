import assert from 'node:assert/strict';
import { zipSync } from 'fflate';
import { LIMITS } from '../../../../src/read/limits';
import { portableCrc32 } from '../../../../src/read/npy/crc';
import { isNumpy, readNumpy } from '../../../../src/read/npy/read';
import { npyPieces, npzPieces } from '../../../../src/read/npy/write';
import { contents, fixture } from './support';

const z = { shape: [4], values: [4, 5, 1, 2] };
const w = { shape: [2], values: [3, 4] };
const refused = (read, message) => assert.throws(read, { name: 'InputError', message });
const respelt = (name, from, to) =>
  Buffer.from(fixture(name).toString('latin1').replace(from, to), 'latin1');

describe('files that NumPy wrote', () => {
  it('reads each version of the format, and each kind of archive', () => {
    for (const name of ['version-2.npy', 'version-3.npy'])
      assert.deepEqual(contents(fixture(name)), z);
    for (const name of ['point.npz', 'compressed.npz', 'zip64.npz']) {
      assert.deepEqual(contents(fixture(name)), { z, w });
    }
  });

  it('knows them by their first bytes', () => {
    const files = [fixture('vector.npy'), fixture('point.npz'), Buffer.from('PKO,PZU\n1,2')];
    assert.deepEqual(files.map(isNumpy), [true, true, false]);
  });

  it('reads the extremes of every float and integer, in both byte orders', () => {
    const floats = (least, most) => [-1.5, least, most, -Infinity, NaN];
    const expected = {
      f2: floats(2 ** -24, 65504),
      f4: floats(2 ** -149, 2 ** 128 - 2 ** 104),
      f8: floats(Number.MIN_VALUE, Number.MAX_VALUE),
      i1: [-128, 1, 127],
      i2: [-32768, 1, 32767],
      i4: [-(2 ** 31), 1, 2 ** 31 - 1],
      i8: [-(2 ** 63), 1, 2 ** 63 - 2048],
      u1: [0, 1, 255],
      u2: [0, 1, 65535],
      u4: [0, 1, 2 ** 32 - 1],
      u8: [0, 1, 2 ** 64 - 2048],
    };
    const found = contents(fixture('types.npz'));
    for (const [type, values] of Object.entries(expected)) {
      for (const order of ['little', 'big'])
        assert.deepEqual(found[`${order}-${type}`].values, values);
    }
  });

  it('gives every shape in C order', () => {
    const grid = { shape: [2, 3, 4], values: [...Array(24).keys()] };
    assert.deepEqual(contents(fixture('shapes.npz')), {
      scalar: { shape: [], values: [2.5] },
      empty: { shape: [0, 3], values: [] },
      c: grid,
      fortran: grid,
    });
    assert.deepEqual(contents(fixture('fortran.npy')), {
      shape: [2, 3],
      values: [1.5, 2, 3, 4, 5, 6],
    });
  });

  it('views aligned doubles in place, and copies the others', () => {
    const bytes = new Uint8Array(fixture('vector.npy'));
    assert.equal(readNumpy(bytes).values.buffer, bytes.buffer);
    assert.deepEqual(contents(Buffer.from([0, ...bytes]).subarray(1)).values, [4, 5, 1, 2, 3, 4]);
  });

  it('refuses other entries by name, and only when they are wanted', () => {
    const archive = readNumpy(fixture('refused.npz'));
    for (const name of ['pickled', 'complex', 'booleans', 'text', 'dates', 'records']) {
      refused(archive.get(name), new RegExp(`“${name}” holds ${name}`));
    }
    refused(archive.get('inexact'), /at \[1, 0\] that a double cannot hold/);
    refused(archive.get('largest'), /at \[0\] that a double cannot hold/);
    refused(() => contents(fixture('pickle.npy')), /pickled/);
    refused(() => contents(respelt('vector.npy', "'<f8', ", "'<f16',")), /long doubles/);
  });

  it('refuses a file that is cut off anywhere, or goes on', () => {
    for (const bytes of [fixture('vector.npy'), fixture('compressed.npz')]) {
      for (let n = 6; n < bytes.length; n++)
        refused(() => contents(bytes.subarray(0, n)), /cut off/);
    }
    refused(
      () => contents(Buffer.concat([fixture('vector.npy'), fixture('vector.npy')])),
      /goes on/,
    );
    refused(() => contents(Buffer.from('1,2,3')), /not in NumPy’s format/);
    refused(() => contents(zipSync({ 'a.txt': new Uint8Array(1) })), /no NumPy array/);
  });

  it('refuses what is too large before it takes the memory', () => {
    refused(
      () => contents(respelt('vector.npy', '(6,), }        ', '(25000001,), } ')),
      /limit of 25,000,000/,
    );
    const bytes = fixture('compressed.npz');
    const size = bytes.indexOf('PK\x01\x02') + 24;
    bytes.writeUInt32LE(LIMITS.bytes, size);
    refused(() => readNumpy(bytes), /would unpack to more than the limit/);
    bytes.writeUInt32LE(16, size);
    refused(() => contents(bytes), /“z” is damaged/);
  });
});

describe('writing for NumPy', () => {
  const vector = { shape: [6], values: Float64Array.of(4, 5, 1, 2, 3, 4) };

  it('writes the bytes that numpy.save does, without copying the values', () => {
    const pieces = [...npyPieces(vector)];
    assert.deepEqual(Buffer.concat(pieces), fixture('vector.npy'));
    assert.equal(pieces[1].buffer, vector.values.buffer);
  });

  it('has the standard CRC-32, and takes another', () => {
    assert.equal(portableCrc32(Buffer.from('123456789')), 0xcbf43926);
    assert.equal(Buffer.concat([...npzPieces({ vector }, () => 7)]).readUInt32LE(14), 7);
  });

  it('refuses a shape that the values do not fill', () => {
    assert.throws(() => npzPieces({ x: { ...vector, shape: [2, 2] } }), RangeError);
  });
});
