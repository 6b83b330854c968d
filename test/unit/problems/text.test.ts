import assert from 'node:assert/strict';
import { toCsv } from '../../../src/problems/csv';
import { formatNumber, formatApart } from '../../../src/read/digits';
import { hoverOf } from '../../../src/problems/hover';
import { toJson } from '../../../src/read/json/write';
import { locateHover } from '../../../src/problems/locate';
import { readPasted, readTyped } from '../../../src/read/paste';
import { marked } from './support';

function hover(source) {
  const { tree, spans } = marked(source);
  const target = locateHover(tree, spans[0].start);
  return target && hoverOf(tree.text, target, 6);
}
const hoverText = (source) => hover(source).paragraphs.join('\n');

describe('a hover', () => {
  it('names the first constraint that fails', () => {
    assert.match(hoverText('[[|5, 1, 2], [9]]'), /outside the cone: z₂ = 1 < z₃ = 2/);
    assert.match(hoverText('[[|5, 1], [3, 4]]'), /outside the cone: z₂ = 1 < ‖w‖ = 5/);
  });

  it('offers no replacement for a point inside', () => {
    assert.deepEqual(
      hover('[[|5], [3, 4]]').links.map(({ action }) => action),
      ['inspect'],
    );
  });

  it('says that two cases hold without a w', () => {
    assert.match(
      hoverText('{"z": [|1, 2], "w": []}'),
      /Case 1[^]*there is no w, so Cases 1 and 2 both hold/,
    );
  });

  it('describes a flat array', () => {
    assert.match(hoverText('{"a": [|3, 4, 0]}'), /length 3 · norm 5 · not monotone/);
  });

  it('only describes what takes a solver', () => {
    assert.match(
      hoverText('{"A": [[|1, 2]], "b": [1], "p": 1}'),
      /Least squares.*1 row · p = 1, q = 1$/,
    );
  });

  it('keeps a name from being Markdown', () => {
    const text = hoverText('{"name": "[x](command:a) <b> `c` http://d", "z": [|1], "w": []}');
    assert.doesNotMatch(/“(.*)”/.exec(text)[1].replace(/&#\d+;/g, ''), /[^\w ]/);
  });

  it('is absent from other text', () => {
    assert.equal(hover('{"note": "|long", "z": [1], "w": []}'), undefined);
    assert.equal(hover('["a", |"b"]'), undefined);
  });
});

describe('numbers as text', () => {
  it('are short for reading', () => {
    const values = [4.5, 1 / 3, -0, -2e-7, 1234567.8, 100, 1.7976931348623157e308, 5e-324];
    const expected = [
      '4.5',
      '0.333333',
      '0',
      '−2e−7',
      '1234570',
      '100',
      '1.79769e308',
      '4.94066e−324',
    ];
    assert.deepEqual(
      values.map((value) => formatNumber(value, 6)),
      expected,
    );
  });

  it('keep the zeros of a round number at one digit', () => {
    assert.deepEqual(
      [1e20, 100, 0.5].map((value) => formatNumber(value, 1)),
      ['1e20', '100', '0.5'],
    );
  });

  it('get the digits that tell two apart', () => {
    assert.deepEqual(formatApart(1, 1.000000001, 6), ['1', '1.000000001']);
  });

  it('are written in full, without −0, and never as null', () => {
    assert.equal(toJson({ a: Float64Array.of(-0, 0.1 + 0.2) }), '{"a":[0,0.30000000000000004]}');
    assert.throws(() => toJson({ distance: Infinity }), /distance is beyond/);
  });

  it('stay numbers in CSV, where names stay text', () => {
    assert.equal(toCsv([['=1+1', '-a', -1, 'a,b']]), `"'=1+1","'-a",-1,"a,b"\r\n`);
  });
});

describe('pasting', () => {
  const pastes = [
    '1\t2.5\t-3\r\n',
    '1\r\n2,5\r\n-3\r\n',
    '1;2,5;-3',
    '1, 2.5, −3',
    '[ 1.   2.5\n -3. ]',
    'array([ 1. ,  2.5, -3. ], dtype=float32)',
    '[np.float64(1.0), np.float64(2.5), np.float64(-3.0)]',
    '[[ 1. ]\n [ 2.5]\n [-3. ]]',
  ];
  for (const text of pastes) {
    it(`reads ${JSON.stringify(text)}`, () => assert.deepEqual(readPasted(text), [1, 2.5, -3]));
  }

  const refusals = [
    ['[1 2 ... 9]', /leaves entries out/],
    ['1\n\n3', /Value 2 is empty/],
    ['1\t2\n3\t4', /table/],
    ['[[1 2]\n [3 4]]', /table/],
    ['[1. nan]', /Value 2 is “nan”/],
    ['1,234.5', /Commas/],
  ];
  for (const [text, message] of refusals) {
    it(`refuses ${JSON.stringify(text)}`, () => assert.throws(() => readPasted(text), message));
  }

  it('does not guess at 1,234', () => assert.throws(() => readTyped('1,234'), /1\.234 or 1234/));
});
