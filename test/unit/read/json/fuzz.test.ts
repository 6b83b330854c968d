import assert from 'node:assert/strict';
import fc from 'fast-check';
import * as jsonc from 'jsonc-parser';
import { InputError } from '../../../../src/read/input-error';
import { parse, parsing } from '../../../../src/read/json/parse';
import { FUZZ, plain, readFile } from '../../problems/support';
import { joined, spelling } from '../spellings';

const gap = fc.constantFrom('', '', ' ', '\r\n\t', '/* ], 1 */', '// "z": [9]\n');
const list = (minLength) =>
  fc
    .array(joined(gap, spelling, gap), { minLength, maxLength: 5 })
    .map((items) => `[${items.join(',')}]`);
const pointText = joined(
  fc.constant('{"other":'),
  fc.json({ maxDepth: 3 }),
  gap,
  fc.constant(',"z":'),
  list(1),
  fc.constant(',"w":'),
  list(0),
  gap,
  fc.constant('}'),
);

function byOracle(text) {
  const errors = [];
  const value = jsonc.parse(text, errors, { allowTrailingComma: true });
  return errors.length === 0 ? value : undefined;
}

describe('the JSON reader, fuzzed', () => {
  it('reads every number as JSON.parse does, bit for bit', () => {
    const property = fc.property(
      fc.array(spelling, { minLength: 20, maxLength: 40 }),
      (numbers) => {
        const text = `[${numbers.join(',')}]`;
        assert.deepEqual([...parse(text).numbers.subarray(0, numbers.length)], JSON.parse(text));
      },
    );
    fc.assert(property, FUZZ);
  });

  it('pauses in a long text, and reads on where it was', () => {
    const records = Array.from({ length: 60_000 }, (_, id) => ({ id, z: [id / 7, -id], tag: 'é' }));
    for (const lines of [false, true]) {
      const each = records.map((record) => JSON.stringify(record));
      const steps = parsing(lines ? each.join('\n') : `[${each.join()}]`, false);
      let [pauses, step] = [0, steps.next()];
      for (; !step.done; pauses++, step = steps.next()) parse('[1, 2]');
      const { top, numbers } = step.value;
      assert.ok(pauses >= 2 && !top.fault);
      const read = (lines ? top : top.children[0]).children.map(({ children: [, { first }] }) => [
        ...numbers.subarray(first, first + 2),
      ]);
      assert.deepEqual(read, JSON.parse(JSON.stringify(records.map(({ z }) => z))));
    }
  });

  it('agrees with jsonc-parser among comments and any neighbour', () => {
    const property = fc.property(pointText, (text) => {
      assert.deepEqual(plain(readFile(text)), plain(byOracle(text)));
    });
    fc.assert(property, FUZZ);
  });

  it('gives the right numbers or a located error for damaged text', () => {
    const damage = fc.tuple(fc.nat(), fc.nat(2), fc.constantFrom('', ...',[]{}":-+.e0 /*\\\nx'));
    const property = fc.property(
      pointText,
      fc.array(damage, { minLength: 1, maxLength: 3 }),
      (whole, cuts) => {
        const text = cuts.reduce((old, [where, length, put]) => {
          const at = where % (old.length + 1);
          return old.slice(0, at) + put + old.slice(at + length);
        }, whole);
        const expected = byOracle(text);
        const tree = parse(text);
        const fault = tree.top.fault ?? tree.top.children.length !== 1;
        assert.equal(Boolean(fault), expected === undefined, text);
        if (tree.top.children.length !== 1) return;
        const sound = (part) => Array.isArray(part) && part.every(Number.isFinite);
        try {
          const found = plain(readFile(text));
          if (sound(expected.z) && sound(expected.w)) assert.deepEqual(found, plain(expected));
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
          assert.ok(error.span.start >= 0 && error.span.start <= text.length);
          assert.ok(
            !(sound(expected?.z) && sound(expected.w) && expected.z.length > 0) ||
              /repeated/.test(error.message),
            text,
          );
        }
      },
    );
    fc.assert(property, FUZZ);
  });
});
