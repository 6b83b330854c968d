import assert from 'node:assert/strict';
import fc from 'fast-check';
import { toJson, Writer } from '../../../../src/read/json/write';
import { FUZZ } from '../../problems/support';

const bits = new DataView(new ArrayBuffer(8));

function stepped(value, steps) {
  bits.setFloat64(0, value);
  bits.setBigInt64(0, bits.getBigInt64(0) + BigInt(steps));
  return bits.getFloat64(0);
}

const power = fc.integer({ min: -45, max: 22 });
const near = (values) =>
  fc.tuple(values, fc.integer({ min: -2, max: 2 })).map(([value, steps]) => stepped(value, steps));
const double = fc.oneof(
  fc.double({ noNaN: true, noDefaultInfinity: true }),
  fc.tuple(fc.maxSafeInteger(), power).map(([digits, k]) => (digits / 7) * 10 ** k),
  near(fc.tuple(fc.integer({ min: 1, max: 1e6 }), power).map(([n, k]) => Number(`${n}e${k}`))),
  near(fc.integer({ min: -100, max: 60 }).map((k) => 2 ** k)),
  // Few bits after the point put a number half-way between two decimals.
  fc.tuple(fc.maxSafeInteger(), fc.nat(12)).map(([digits, k]) => digits / 2 ** k),
);

describe('writing JSON', () => {
  it('spells every double as JavaScript does', () => {
    const runs = fc.array(fc.tuple(double, fc.integer({ min: 1, max: 3 })), { size: 'medium' });
    const same = (pairs) => {
      const values = pairs.flatMap(([value, times]) => Array(times).fill(value));
      assert.equal(toJson(Float64Array.from(values)), JSON.stringify(values));
    };
    fc.assert(fc.property(runs, same), FUZZ);
  });

  it('agrees with JSON.stringify on any value, on one line or laid out', () => {
    const same = (value) => {
      const expected = JSON.stringify(value);
      assert.equal(toJson(value), expected);
      assert.equal(JSON.stringify(JSON.parse(toJson(value, true))), expected);
    };
    fc.assert(fc.property(fc.jsonValue({ stringUnit: 'binary' }), same), FUZZ);
  });

  it('gives each member a line, and each vector just one', () => {
    const value = { a: Float64Array.of(1, 2), b: [{}, { c: ['x', null] }], d: undefined };
    const lines = ['{', '  "a": [1, 2],', '  "b": [', '    {},', '    {', '      "c": ["x", null]'];
    assert.equal(toJson(value, true), [...lines, '    }', '  ]', '}'].join('\n'));
  });

  it('hands long vectors over in short pieces, and nothing of a refused value', () => {
    const x = new Float64Array(100_000).map((_, i) => Math.floor(i / 3) / 7);
    const writer = new Writer().json({ x, y: x }).text('é');
    assert.throws(() => writer.json({ x, distance: Infinity }), /distance is beyond/);
    const pieces = [...writer.pieces()];
    assert.ok(pieces.every(({ length }) => length < 400_000));
    assert.equal(`${Buffer.concat(pieces)}`, `${JSON.stringify({ x: [...x], y: [...x] })}é`);
  });
});
