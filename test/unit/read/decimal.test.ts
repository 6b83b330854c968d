import assert from 'node:assert/strict';
import fc from 'fast-check';
import { DecimalReader } from '../../../src/read/decimal';
import { parse } from '../../../src/read/json/parse';
import { readTable } from '../../../src/read/table/read';
import { FUZZ } from '../problems/support';
import { spelling } from './spellings';

const CSV = { mark: '.', separator: ',' };

function read(text, csv, limit = text.length) {
  const values = new Float64Array(20);
  const reader = new DecimalReader(text, csv);
  const count = reader.read(0, limit, values, 0, values.length);
  return [[...values.subarray(0, count)], text.slice(reader.end)];
}

/** Enough to cross the window several times, each time at another place in a number. */
const many = fc.sample(spelling, { seed: 1, numRuns: 12_000 });

describe('the reader of decimals', () => {
  it('stops at the end of the last number that is wholly plain', () => {
    for (const odd of ['3x', '3.', '3.1.', '3e', '3e+', '3e10000', '-', '.', '3 4', '3€', '1e999'])
      assert.deepEqual(read(`1, -2.5e1,${odd},9\n`, CSV), [[1, -25], `,${odd},9\n`]);
    assert.deepEqual(read('1,2\n3,4\n', CSV), [[1, 2], '\n3,4\n']);
    assert.deepEqual(read('1,\n2,3]', undefined, 2), [[1], ',\n2,3]']);
  });

  it('takes .5 and 05 in a table, but not in JSON', () => {
    assert.deepEqual(read('0.5,.5,05,-.5\n', CSV), [[0.5, 0.5, 5, -0.5], '\n']);
    for (const odd of ['.5', '05', '-05', '-.5'])
      assert.deepEqual(read(`0.5,${odd}]`), [[0.5], `,${odd}]`]);
  });

  it('keeps its place when another reader has used the window', () => {
    const [a, b] = ['1,2,3]', '7,8,9]'].map((text) => new DecimalReader(text));
    const values = new Float64Array(4);
    [a, b, a, b].forEach((reader, i) => reader.read(i & 2, 6, values, i, i + 1));
    assert.deepEqual([...values], [1, 7, 2, 8]);
  });

  it('reads a long JSON array bit for bit, among characters beyond ASCII too', () => {
    for (const gap of ['', '\n    ', '/* é株😀 */', '\u00a0']) {
      const text = `[${many.map((number, i) => (i % 7 ? '' : gap) + number).join()}]`;
      assert.deepEqual([...parse(text).numbers.subarray(0, many.length)], many.map(Number));
    }
  });

  it('reads a long table bit for bit, with either decimal mark', () => {
    for (const [decimal, mark, label] of [
      ['point', '.', 'row'],
      ['comma', ',', 'Köln 株'],
    ]) {
      const rows = many.map((number, i) => [label, number, many.at(-i)].join(';'));
      const text = ['name;a;b', ...rows].join('\n').replaceAll('.', mark);
      const expected = many.map((number) => Number(number) + 0);
      const [, a, b] = readTable(text, { decimal }).columns;
      assert.deepEqual([...a.values], expected);
      assert.deepEqual([...b.values.subarray(1)], expected.slice(1).reverse());
    }
  });

  it('rounds each spelling as Number does, or leaves it', () => {
    const property = fc.property(spelling, (number) => {
      const [values] = read(`${number}\n`, CSV);
      const plain = number.length <= 40 && Number.isFinite(Number(number));
      if (plain || values.length > 0) assert.deepEqual(values, [Number(number)]);
    });
    fc.assert(property, FUZZ);
  });

  it('does not take a declared separator for part of a number', () => {
    const { columns } = readTable('sep=e\nxey\n1e2\n3e4\n5e6\n');
    assert.deepEqual(
      columns.map(({ values }) => [...values]),
      [
        [1, 3, 5],
        [2, 4, 6],
      ],
    );
  });
});
