import assert from 'node:assert/strict';
import fc from 'fast-check';
import { unsplitList } from '../../../src/problems/point/unsplit';
import { replacement } from '../../../src/problems/replace';
import { readProblem } from '../../../src/problems/target';
import { applyEdits } from '../../../src/read/json/edit';
import { pathTo } from '../../../src/read/json/path';
import { FUZZ, marked, plain } from './support';

describe('what a selection means', () => {
  const selections = {
    'a cursor in z': '{"a": {"z": [1, |2], "w": [3]}, "b": [[7], [8]]}',
    'a cursor on a key': '{"a": {"|z": [1, 2], "w": [3]}, "b": [[7], [8]]}',
    'a cursor in another member': '{"a": {"n": "x|", "z": [1, 2], "w": [3]}, "b": [[7], [8]]}',
    'a cursor at depth': '[[[{"k": [[1, 2], [|3]]}]], [[7], [8]]]',
    'a cursor among pairs named a and b': '{"a": [[1, 2], [|3]], "b": [[7], [8]]}',
    'a rough selection': '{"a": {"z": [1, «2], "w»": [3]}, "b": [[7], [8]]}',
    'a selection with its key and comma': '{«"a": {"z": [1, 2], "w": [3]},» "b": [[7], [8]]}',
    'two selections': '{"a": «[1, 2]», "b": [9], "c": [«3»]}',
    'one selection over two arrays': '{"a": «[1, 2], "c": [3]», "b": [9]}',
    'a line of JSON Lines': '{"z": [7], "w": []}\n{"z": [1, 2], |"w": [3]}\n',
    'a cursor outside the only point': '|{"a": {"z": [1, 2], "w": [3]}}',
    'a point beside broken text': '{"a": [1 2], "b": {"z": [1, 2|], "w": [3]}}',
  };
  for (const [name, source] of Object.entries(selections)) {
    it(`finds the point from ${name}`, () => {
      assert.deepEqual(plain(readProblem(marked(source).target)), { z: [1, 2], w: [3] });
    });
  }

  it('tells a flat array, a batch and nothing apart', () => {
    const shapes = ['{"a": [1, |2]}', '|[{"z": [1], "w": []}, {"z": [2], "w": []}]', '{"a": "|b"}'];
    assert.deepEqual(
      shapes
        .map((source) => marked(source).target)
        .map((target) => target && (unsplitList(target) ? 'vector' : target.kind)),
      ['vector', 'batch', undefined],
    );
  });

  it('names the path to a point', () => {
    const { tree, target } = marked('{"runs": [0, {"a b": {"z": [|1], "w": []}}]}');
    assert.equal(pathTo(tree, target.node), 'runs[1]["a b"]');
  });
});

function replaced(source, p?) {
  const { text, target } = marked(source, true);
  const steps = replacement(text, target, { p });
  for (;;) {
    const { done, value } = steps.next();
    if (done) return applyEdits(text, value.edits);
  }
}

describe('Replace', () => {
  const cases = [
    [
      'a cursor in each of two points',
      '{"a":{"z":[1|1,21,31,41],"w":[3,4]},"b":{"z":[12,2|2,32,42],"w":[3,4]}}',
      '{"a":{"z":[26,26,26,26],"w":[3,4]},"b":{"z":[27,27,27,27],"w":[3,4]}}',
    ],
    [
      'the z of two points selected',
      '{"a":{"z":«[1,3]»,"w":[]},"b":{"z":«[3,5]»,"w":[]}}',
      '{"a":{"z":[2,2],"w":[]},"b":{"z":[4,4],"w":[]}}',
    ],
    [
      'cursors in some of many points',
      '[[[|1,3],[0]],[[1,3],[0]],[[1,3],[|0]],[[1|,|5],[0]]]',
      '[[[2,2],[0]],[[1,3],[0]],[[2,2],[0]],[[3,3],[0]]]',
    ],
    ['cursors in z and w of one point', '{"z":[1,|3],"w":[|0]}', '{"z":[2,2],"w":[0]}'],
    ['some entries', '[10,«20,30,40»,5,60,7,80]', '[10,30,30,30,5,60,7,80]'],
    ['some entries with their commas', '[10«,20,30,40,»5,60]', '[10,30,30,30,5,60]'],
    ['entries up to the bracket', '{"a":[10,«20,30,40]»}', '{"a":[10,30,30,30]}'],
    ['entries from the key on', '{«"a":[20,30,40»,50]}', '{"a":[30,30,30,50]}'],
    ['some entries of a z', '{"z":[«1,3»,9],"w":[70]}', '{"z":[2,2,9],"w":[70]}'],
    ['all entries of a z', '{"z":[«1,3»],"w":[70]}', '{"z":[2,2],"w":[70]}'],
    ['entries one by one', '[«1»,100,«3»,7]', '[2,100,2,7]'],
    ['two stretches of one array', '[9,«1,3»,8,«0,0»,7]', '[9,2,2,8,0,0,7]'],
    ['stretches of two arrays', '{"a":[9,«1,3»],"b":[«0»,70]}', '{"a":[9,2,2],"b":[0,70]}'],
    ['a stretch across two arrays', '{"z":[0,«1,3],"w":[0»,70]}', '{"z":[0,2,2],"w":[0,70]}'],
    ['some entries beside text', '[«1,3»,"a",9]', '[2,2,"a",9]'],
    ['some entries of a column', '[[9],«[1],[3]»,[8]]', '[[9],[2],[2],[8]]'],
    [
      'some points of a batch',
      '[«[[1,3],[]],[[1,5],[]]»,[[1,7],[]]]',
      '[[[2,2],[]],[[3,3],[]],[[1,7],[]]]',
    ],
    ['some lines', '«[[1,3],[]]\n[[1,5],[]]»\n[[1,7],[]]', '[[2,2],[]]\n[[3,3],[]]\n[[1,7],[]]'],
    [
      'some members',
      '{«"a":[[1,3],[]],"b":[[1,5],[]]»,"c":[[1,7],[]]}',
      '{"a":[[2,2],[]],"b":[[3,3],[]],"c":[[1,7],[]]}',
    ],
    ['some rows of a matrix', '[«[1,3],[1,5],[1,7]»,[1,9]]', '[[2,2],[3,3],[4,4],[1,9]]'],
    ['columns', '{"z":[[|1],[3],[2]],"w":null}', '{"z":[[2],[2],[2]],"w":null}'],
    ['a result', '{"x":[|1,3],"u":[0],"y":[1,3]}', '{"x":[2,2],"u":[0],"y":[1,3]}'],
  ];
  for (const [name, source, expected] of cases) {
    it(`changes only what is meant by ${name}`, () => assert.equal(replaced(source, 2), expected));
  }

  const refusals = [
    '{"a":{"z":[«1,3»],"w":[]},"b":{"z":[«3,5»],"w":[]}}',
    '{"a":{"z":[1|,3],"w":[]},"b":[3,|5]}',
    '[{"z":[0,«1,3],"w":[]},{"z":[3,5],"w":[]}»]',
    '{"z":[0,«1,3],"name":"a","w":[9],"b":[1]»}',
  ];
  for (const source of refusals) {
    it(`refuses ${source}`, () => assert.throws(() => replaced(source, 1), /Select whole points/));
  }

  it('leaves all entries alone that lie outside a selection of several', () => {
    const entries = fc.array(fc.integer({ min: 10, max: 99 }), { minLength: 3, maxLength: 5 });
    const property = fc.property(
      entries,
      entries,
      entries,
      fc.nat(),
      fc.nat(),
      (z, w, other, a, b) => {
        const text = JSON.stringify([
          { z, w, other },
          { z: w, w: z },
        ]);
        const places = [...text.matchAll(/\d+/g)].map(({ index }) => index);
        const [from, to] = [a, b].map((n) => n % places.length).sort((m, n) => m - n);
        fc.pre(to > from && !/[\][]/.test(text.slice(places[from], places[from + 1])));
        const [start, end] = [places[from], places[to] + 2];
        let after;
        try {
          after = replaced(
            `${text.slice(0, start)}«${text.slice(start, end)}»${text.slice(end)}`,
            1,
          );
        } catch (error) {
          return assert.match(error.message, /Select whole points/);
        }
        assert.ok(after.startsWith(text.slice(0, start)) && after.endsWith(text.slice(end)), after);
      },
    );
    fc.assert(property, FUZZ);
  });
});
