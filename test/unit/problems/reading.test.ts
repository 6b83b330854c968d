import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { outcomes } from '../../../src/problems/batch/batch';
import { decode } from '../../../src/read/encoding';
import { faultsOf } from '../../../src/problems/faults';
import { parse } from '../../../src/read/json/parse';
import { LIMITS } from '../../../src/read/limits';
import { placeOf } from '../../../src/read/input-error';
import { locateFile } from '../../../src/problems/locate';
import { readProblem } from '../../../src/problems/target';
import { plain, readFile, refusal } from './support';

const POINT = { z: [1, 2.5], w: [-3] };

describe('a point as people save it', () => {
  const spellings = {
    'an object': '{"z": [1, 2.5], "w": [-3]}',
    'two arrays': '[[1, 2.5], [-3]]',
    'CRLF, comments and trailing commas': '// a\r\n{"z": [1, /* b */ 2.5,], // c\r\n"w": [-3],}',
    'keys in another order and case': '{"W": [-3], "Z": [1, 2.5]}',
    'escaped keys': '{"\\u007a": [1, 2.5], "\\u0077": [-3]}',
    'other spellings of the numbers': '{"z": [1.000, 25E-1], "w": [-0.3e+1]}',
    'a single number for w': '{"z": [1, 2.5], "w": -3}',
    'NaN in another field': '{"loss": NaN, "l": [Infinity, -Infinity], "z": [1, 2.5], "w": [-3]}',
    'a point inside something else': '{"runs": [{"start": {"z": [1, 2.5], "w": [-3]}}]}',
  };
  for (const [name, text] of Object.entries(spellings)) {
    it(`reads ${name}`, () => assert.deepEqual(plain(readFile(text)), POINT));
  }

  const text = '{"name": "café", "z": [1, 2.5], "w": [-3]}';
  const encodings = {
    'UTF-8 with a mark': Buffer.from(`\ufeff${text}`),
    'UTF-16 LE': Buffer.from(`\ufeff${text}`, 'utf16le'),
    'UTF-16 BE': Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
    'UTF-16 without a mark': Buffer.from(text, 'utf16le'),
    'Windows-1252': Buffer.from(text, 'latin1'),
  };
  for (const [name, bytes] of Object.entries(encodings)) {
    it(`decodes ${name}`, () => assert.equal(decode(bytes), text));
  }

  it('tells the backslash in a Shift JIS character from an escape', () => {
    assert.equal(decode(Buffer.from('"\x97\x5c\x92\xe8\x95\x5c"', 'latin1')), '"予定表"');
    assert.equal(decode(Buffer.from('"\\"café\\""', 'latin1')), '"\\"café\\""');
  });

  it('keeps UTF-8 names beside a stray byte', () => {
    assert.equal(decode(Buffer.concat([Buffer.from('café '), Buffer.of(0xe9)])), 'café \ufffd');
  });

  it('reports a portfolio that needs a setting', () => {
    const text = '{"assets": ["A", "B"], "returns": [[1.5, -2.5], [-3.1, 4], [2.2, 1.8]]}';
    assert.match(faultsOf(() => parse(text))[0].message, /percent/);
  });

  it('splits a flat array after p', () => {
    assert.deepEqual(plain(readFile('[1, 2.5, -3]', 2)), POINT);
    assert.match(
      refusal('[1, 2]', () => readFile('[1, 2]', 3)),
      /from 1 to 2/,
    );
  });

  it('finds no fault in any example', () => {
    const names = readdirSync('examples').filter((name) => name.endsWith('.mesoc.json'));
    assert.ok(names.length >= 7);
    for (const name of names) {
      assert.deepEqual(
        faultsOf(() => parse(readFileSync(`examples/${name}`, 'utf8'))),
        [],
        name,
      );
    }
  });
});

describe('a fault', () => {
  const faults = [
    ['{"z": [1,\n NaN], "w": []}', /^2:2: Entry 2 of z is NaN/],
    ['{"z": [1, null], "w": []}', /^1:11: Entry 2 of z is null/],
    ['{"z": [1, "2"], "w": []}', /^1:11: Entry 2 of z is the string "2"/],
    ['{"z": [1, true], "w": []}', /^1:11: Entry 2 of z is true/],
    ['{"z": [1, [2]], "w": []}', /^1:11: Entry 2 of z is an array/],
    ['{"z": [1], "w": [1e999]}', /^1:18: Entry 1 of w is 1e999, beyond/],
    ['{"z": [1 2], "w": []}', /^1:10: A comma is missing/],
    ['{"z": [1,, 2], "w": []}', /^1:10: A comma too many/],
    ['{"z": [1, .5], "w": []}', /^1:11: “.5” is not a JSON number/],
    ['{"z": [1, 01], "w": []}', /^1:11: “01” is not a JSON number/],
    ['{"z": [1], "w": [2, 3', /^1:22: The text is cut off/],
    ['{"z": [1], "w": [2],\r\n"Z": [3]}', /^2:1: “z” is repeated/],
    ['{"z": [], "w": [2]}', /^1:7: z is empty/],
    ['```json\n[[1], []]\n```', /^1:1: “```json” is not a JSON value/],
    ['{"z": [1]}', /^1:1: “w” is missing/],
    ['{"z": [1], "w": []} x', /^1:21: Text follows/],
    ['{"z": [1], "w": []} /* x', /^1:21: This comment is never closed/],
    ['{"z": [1], "w": [], "hyperplane": {"z": [1, 2], "w": [], "offset": 0}}', /^1:41: /],
    ['{"z": [1], "w": [], "hyperplane": {"z": [0], "w": [], "offset": 0}}', /^1:35: .*zero/],
    ['{"A": [[1, 2],\n[3]], "b": [1, 2], "p": 1}', /^2:1: Row 2 of A/],
    ['{"A": [[1, 2], [3, NaN]], "b": [1, 2], "p": 1}', /^1:20: Entry 2 of row 2 of A is NaN/],
    ['{"A": [[1, 2]], "b": [1, 2], "p": 1}', /^1:22: /],
    ['{"A": [[1, 2]], "b": [1], "p": 3}', /^1:32: p /],
  ];
  for (const [text, message] of faults) {
    it(`is placed in ${JSON.stringify(text)}`, () => assert.match(refusal(text), message));
  }

  it('does not sink the other points of a batch', () => {
    const tree = parse('[{"z": [1], "w": []},\n{"z": [1 2], "w": []},\n{"z": [3], "w": []}]');
    const all = [...outcomes(locateFile(tree), (item) => readProblem(item).z[0])];
    assert.deepEqual(
      all.map(({ value, error }) => value ?? `line ${placeOf(tree.text, error.span.start).line}`),
      [1, 'line 2', 3],
    );
  });

  it('names the limit on nesting, and reads up to it', () => {
    const nested = (depth) =>
      `{"z": [1, 2.5], "w": [-3], "a": ${'['.repeat(depth)}${']'.repeat(depth)}}`;
    assert.deepEqual(plain(readFile(nested(LIMITS.nesting - 1))), POINT);
    assert.match(refusal(nested(LIMITS.nesting + 1)), /limit of 10,000 levels of nesting/);
  });
});
