import assert from 'node:assert/strict';
import { sliceOutput } from '../../../../src/problems/slice/kind';
import { dykstra, projectOntoSlice } from '../../../../src/solve';
import { assertClose } from '../../solve/assertions.mjs';
import { readFile, refusal } from '../support';

const budget = { z: [1, 1], w: [], offset: 8 };
const withPlane = (more) => `{"z": [5, 1], "w": [], "hyperplane": {"z": [1, 1], "w": [], ${more}}}`;

describe('a hyperplane from another language', () => {
  const spellings = {
    jsonlite: '{"z": [5, 1], "w": {}, "hyperplane": {"z": [1, 1], "w": {}, "offset": [8]}}',
    MATLAB: '{"z": [[5], [1]], "w": [], "hyperplane": {"z": [[1], [1]], "w": [], "offset": 8}}',
    NumPy: '{"z": [[5, 1]], "w": null, "hyperplane": {"z": [[1, 1]], "w": null, "offset": [[8]]}}',
  };
  for (const [writer, text] of Object.entries(spellings)) {
    it(`is read in the form of ${writer}`, () => {
      assertClose(sliceOutput(readFile(text)).x, [6, 2], 1e-14);
    });
  }

  it('needs one offset', () => {
    assert.match(refusal(withPlane('"offset": "NA"')), /^1:71: The offset is the string "NA"/);
    assert.match(refusal(withPlane('"offset": [4, 5]')), /^1:71: The offset is an array/);
  });

  it('may hold 64-bit integers', () => {
    const [z, normal] = [BigInt64Array.of(5n, 1n), BigInt64Array.of(1n, 1n)];
    assertClose(projectOntoSlice(z, [], { ...budget, z: normal }).x, [6, 2], 1e-14);
    assert.deepEqual([...dykstra(z, [(point) => point.map((x) => Math.min(x, 2))]).point], [2, 1]);
  });

  it('is never taken for an inequality in silence', () => {
    for (const more of ['"sense": "<="', '"atMost": 9', '"ub": 9']) {
      const text = withPlane(`"offset": 4, ${more}`);
      assert.match(readFile(text).notes[0].message, /is ignored. A hyperplane is an equality/);
      const { z, w, hyperplane } = JSON.parse(text);
      assert.throws(() => projectOntoSlice(z, w, hyperplane), /A hyperplane is an equality/);
    }
    assert.deepEqual(readFile(withPlane('"offset": 4, "sense": "=", "ub": null')).notes, []);
  });

  it('is refused beside options that ask for something else', () => {
    const slice = (options) => projectOntoSlice([5, 1], [], budget, options);
    assert.throws(() => slice({ dual: true }), /For another cone, call solve/);
    assert.throws(() => slice({ weights: [1, 2] }), /take weights/);
    assert.throws(() => slice({ tol: 0.1 }), /Use tolerance/);
    assert.throws(() => slice('dykstra'), /must be an object/);
    assert.throws(() => dykstra([1], [(point) => point], { max_iter: 5 }), /Use maxIterations/);
    assert.equal(slice({ dual: false, cone: 'mesoc', verbose: true }).status, 'solved');
  });
});
