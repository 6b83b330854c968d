import assert from 'node:assert/strict';
import fc from 'fast-check';
import Papa from 'papaparse';
import { toCsv } from '../../../src/problems/csv';

const SEEDED = { seed: 1, numRuns: 2000 };
const piece = fc.constantFrom(...'=+-@＝＋－＠;,\t\r\n" \u3000\u200b\0x1');
const names = fc.array(fc.string({ unit: piece, maxLength: 8 }), { minLength: 1, maxLength: 3 });

const parse = (text, delimiter) => Papa.parse(text, { delimiter, newline: '\r\n' }).data;
const isFormula = (cell) => /^[=+\-@]/.test(cell.normalize('NFKC').replace(/[\s\0\u200b]/g, ''));

describe('exported CSV', () => {
  for (const [name, cell] of [
    ['x;=1+1', `"x;'=1+1"`],
    ['x; "@A1', `"x;' ""@A1"`],
    ['x\t+1', `"x\t'+1"`],
    ['x\n-1', `"x\n'-1"`],
    ['＝1+1', `"'＝1+1"`],
    ['x;＠A1;－1;＋1', `"x;'＠A1;'－1;'＋1"`],
    ['a;b', '"a;b"'],
    ['S&P 500 - A+', 'S&P 500 - A+'],
  ]) {
    it(`writes ${JSON.stringify(name)} as text`, () => {
      assert.equal(toCsv([[1, name, -2.5]]), `1,${cell},-2.5\r\n`);
    });
  }

  it('starts no cell with a formula, wherever it is split', () => {
    const holds = (row) => {
      const text = toCsv([row, [1, ...row]]);
      // A quote in the middle of a cell protects nothing, so the second reading ignores them all.
      const cells = [
        ...parse(text, ',').flat(),
        ...text
          .replaceAll('"', '')
          .split(/[;\t\r\n]/)
          .slice(1),
      ];
      assert.deepEqual(cells.filter(isFormula), []);
    };
    fc.assert(fc.property(names, holds), SEEDED);
  });

  it('adds nothing to a name but apostrophes', () => {
    const holds = (row) => {
      const [read] = parse(toCsv([[1, ...row]]), ',');
      assert.deepEqual(
        read.map((cell) => cell.replaceAll("'", '')),
        ['1', ...row],
      );
    };
    fc.assert(fc.property(names, holds), SEEDED);
  });

  it('keeps numbers as numbers, in full', () => {
    const holds = (value) => {
      assert.equal(toCsv([[value, ';', value]]), `${value},";",${value}\r\n`);
    };
    fc.assert(fc.property(fc.double({ noNaN: true, noDefaultInfinity: true }), holds), SEEDED);
  });
});
