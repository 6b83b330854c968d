import assert from 'node:assert/strict';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readNumpy } from '../../../src/read/npy/read';
import { npyPieces, npzPieces } from '../../../src/read/npy/write';
import { mesoc, POINT } from './support';

const array = (values, shape = [values.length]) => ({ shape, values: Float64Array.from(values) });
const npy = (...parts) => Buffer.concat([...npyPieces(array(...parts))]);
const npz = (arrays) => Buffer.concat([...npzPieces(arrays)]);
const ROWS = [
  [4, 5, 1, 2, 0, 6],
  [9, 8, 7, 6, 3, 4],
];

describe('mesoc on NumPy files', () => {
  for (const args of ['vector.npy --p 4', 'point.npz', 'compressed.npz']) {
    it(`projects ${args}, which NumPy wrote, as it does the same point in JSON`, () => {
      const expected = mesoc('project -', '[[4, 5, 1, 2], [3, 4]]').stdout;
      assert.equal(mesoc(`project test/fixtures/numpy/${args}`).stdout, expected);
    });
  }

  it('takes the rows of a matrix in Fortran order for a batch', () => {
    const results = JSON.parse(mesoc('project test/fixtures/numpy/fortran.npy --p 2').stdout);
    assert.deepEqual(
      results.map(({ x }) => x),
      [
        [13 / 6, 13 / 6],
        [5, 5],
      ],
    );
  });

  it('fits an archive whose arrays are named as the keys', () => {
    const archive = npz({ A: array([1, 0, 0, 1], [2, 2]), b: array([1, 3]), p: array([2], []) });
    assert.deepEqual(mesoc('fit -', archive).lines()[0].x.map(Math.fround), [2, 2]);
  });

  const refusals = [
    ['project test/fixtures/numpy/pickle.npy --p 1', '', /pickle/i],
    ['project - --p 1', npy([1, 2, 3]).subarray(0, -1), /^<stdin>: .*cut off/],
    ['project -', npy([1, 2, 3]), /^<stdin>: A flat array needs p/],
    ['project - --p 1', npy([1, NaN]), /^<stdin>: .*NaN/],
    ['project - --p 1', npy([1, 2], [1, 1, 2]), /3 dimensions/],
    ['fit -', npy([1, 2]), /needs an \.npz archive/],
  ];
  for (const [args, input, message] of refusals) {
    it(`refuses with ${message}`, () => {
      const { status, stdout, stderr } = mesoc(args, input);
      assert.deepEqual([status, stdout], [2, '']);
      assert.match(stderr, message);
    });
  }
});

describe('--out', () => {
  let folder;
  beforeEach(() => void (folder = mkdtempSync(join(tmpdir(), 'mesoc-'))));
  afterEach(() => rmSync(folder, { recursive: true }));

  const run = (name, input, ...flags) =>
    mesoc(['project', '-', '--out', join(folder, name), ...flags], input);
  const bytesOf = (name) => readFileSync(join(folder, name));

  it('writes JSON as it would be printed, also a vector of many pieces', () => {
    const z = Array.from({ length: 40_000 }, (_, i) => -i / 7 + 1e4);
    const text = JSON.stringify({ z, w: [] });
    assert.deepEqual([run('a.json', text).stdout, JSON.parse(bytesOf('a.json')).x], ['', z]);
    assert.equal(String(bytesOf('a.json')), mesoc('project -', text).stdout);
  });

  it('writes x and u in one .npy, in the layout of the input', () => {
    run('a.npy', npy(ROWS.flat(), [2, 6]), '--p', '4');
    assert.deepEqual(
      readNumpy(bytesOf('a.npy')),
      array([4.5, 4.5, 3, 3, 0, 3, ...ROWS[1]], [2, 6]),
    );
  });

  it('writes the same arrays from a matrix as from JSON Lines', () => {
    run('a.npz', npy(ROWS.flat(), [2, 6]), '--p', '4');
    run('b.npz', ROWS.map((row) => `[${row}]\n`).join(''), '--p', '4');
    const [a, b] = ['a.npz', 'b.npz'].map((name) => readNumpy(bytesOf(name)));
    for (const name of ['x', 'u', 'y', 'v', 'case', 'lambda'])
      assert.deepEqual(a.get(name)(), b.get(name)(), name);
    assert.deepEqual(a.get('y')(), array([0.5, -0.5, 2, 1, 0, 0, 0, 0], [2, 4]));
  });

  it('keeps the rows of a matrix that has just one', () => {
    run('a.npz', npy(ROWS[0], [1, 6]), '--p', '4', '--cone', 'extended');
    assert.deepEqual(readNumpy(bytesOf('a.npz')).get('x')().shape, [1, 4]);
  });

  for (const [name, input] of [
    ['a.json', `${POINT}\n[1,,2]\n`],
    ['a.npz', `${POINT}\n{"z": [1], "w": []}\n`],
    ['a.npz', npy([1, 2, 3, Infinity], [2, 2])],
  ]) {
    it(`leaves an older ${name} as it was after bad input`, () => {
      writeFileSync(join(folder, name), 'old');
      assert.equal(run(name, input, '--p', '1').status, 2);
      assert.deepEqual([readdirSync(folder), String(bytesOf(name))], [[name], 'old']);
    });
  }

  it('never writes over its input, and names a missing folder', () => {
    const file = join(folder, 'a.json');
    writeFileSync(file, POINT);
    assert.match(mesoc(['project', file, '--out', file]).stderr, /would overwrite the input/);
    assert.match(run('no/a.json', POINT).stderr, /folder does not exist/);
    assert.equal(String(bytesOf('a.json')), POINT);
  });
});
