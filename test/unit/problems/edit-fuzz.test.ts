import assert from 'node:assert/strict';
import fc from 'fast-check';
import * as jsonc from 'jsonc-parser';
import { changed, fits } from '../../../src/problems/point/change';
import { editsFor, editsToReplace } from '../../../src/problems/point/source';
import { applyEdits } from '../../../src/read/json/edit';
import { parse } from '../../../src/read/json/parse';
import { pointSource } from '../../../src/problems/point/read';
import { FUZZ, plain, readFile } from './support';

const gap = fc.constantFrom('', '', ' ', '\n  ', '\r\n\t', ' /* 1, */ ', ' // ], 2\n', '//\r\n');
const entry = fc.tuple(gap, fc.constantFrom('1', '1.50', '-2E0', '0.1', '3e-1'), gap);
const vector = (minLength) =>
  fc.tuple(fc.array(entry, { minLength, maxLength: 4 }), fc.boolean(), gap);
const spelt = ([entries, trailing, last]) =>
  `[${entries.map((parts) => parts.join('')).join(',')}${trailing && entries.length ? ',' : ''}${last}]`;
const [HEAD, MIDDLE, TAIL] = [
  '{"id": 12345678901234567890,\r\n"z": ',
  ' , /* é */ "w":',
  ', "k": [1.0]}',
];
const textOf = (z, w) => HEAD + spelt(z) + MIDDLE + spelt(w) + TAIL;

const value = fc.constantFrom(1, 1.5, -7, 1e-9, 1 / 3);
const change = fc.oneof(
  fc.record({ kind: fc.constant('split'), p: fc.nat(8) }),
  fc.record({
    kind: fc.constant('splice'),
    vector: fc.constantFrom('z', 'w'),
    index: fc.nat(3),
    count: fc.nat(3),
    values: fc.array(value, { maxLength: 3 }).map((values) => Float64Array.from(values)),
  }),
);

function edited(text, editsOf) {
  const tree = parse(text);
  return applyEdits(text, editsOf(pointSource({ form: 'json', tree, node: tree.top.children[0] })));
}

function comments(text) {
  const found = [];
  jsonc.visit(text, { onComment: (at, length) => found.push(text.substr(at, length)) });
  return found;
}

describe('edits, fuzzed', () => {
  it('replace numbers and move no other byte', () => {
    const property = fc.property(vector(1), vector(0), fc.infiniteStream(value), (z, w, stream) => {
      const [newZ, newW] = [z, w].map(([entries]) => entries.map(() => stream.next().value));
      const rewritten = ([entries, ...rest], values) => [
        entries.map(([before, old, after], i) => [
          before,
          Number(old) === values[i] ? old : values[i],
          after,
        ]),
        ...rest,
      ];
      const target = { z: Float64Array.from(newZ), w: Float64Array.from(newW) };
      const text = edited(textOf(z, w), (source) => editsToReplace(source, target));
      assert.equal(text, textOf(rewritten(z, newZ), rewritten(w, newW)));
    });
    fc.assert(property, FUZZ);
  });

  it('resize vectors, and keep every comment and all that lies outside them', () => {
    const property = fc.property(vector(1), vector(0), change, (z, w, change) => {
      const before = textOf(z, w);
      const point = readFile(before);
      fc.pre(fits(point, change));
      const after = edited(before, (source) => editsFor(source, change));
      const errors = [];
      const read = jsonc.parse(after, errors, { allowTrailingComma: true });
      assert.deepEqual([errors, plain(read)], [[], plain(changed(point, change))], after);
      assert.deepEqual(comments(after), comments(before));
      assert.ok(
        after.startsWith(`${HEAD}[`) && after.includes(`]${MIDDLE}[`) && after.endsWith(`]${TAIL}`),
      );
    });
    fc.assert(property, FUZZ);
  });

  it('keep strict JSON strict, in its own layout', () => {
    const splice = (text, index, count, ...values) =>
      edited(text, (source) =>
        editsFor(source, { kind: 'splice', vector: 'z', index, count, values }),
      );
    assert.equal(splice('[[1,2],[]]', 2, 0, 3), '[[1,2,3],[]]');
    assert.equal(
      splice('[[\r\n  1,\r\n  2\r\n],[]]', 2, 0, 3),
      '[[\r\n  1,\r\n  2,\r\n  3\r\n],[]]',
    );
    assert.equal(splice('[[1, 2, 3], []]', 0, 1), '[[2, 3], []]');
    assert.equal(splice('[[1, 2, 3], []]', 2, 1), '[[1, 2], []]');
  });
});
