import assert from 'node:assert/strict';
import { anchorOf, resolve, shifted } from '../../../src/problems/anchor';
import { parse } from '../../../src/read/json/parse';
import { pathTo } from '../../../src/problems/locate';
import { readProblem } from '../../../src/problems/problem';
import { marked, plain } from './support';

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
      const { tree, target } = marked(source);
      assert.deepEqual(plain(readProblem(tree, target)), { z: [1, 2], w: [3] });
    });
  }

  it('tells a flat array, a batch and nothing apart', () => {
    const shapes = ['{"a": [1, |2]}', '|[{"z": [1], "w": []}, {"z": [2], "w": []}]', '{"a": "|b"}'];
    assert.deepEqual(
      shapes.map((source) => marked(source).target?.shape),
      ['vector', 'batch', undefined],
    );
  });

  it('names the path to a point', () => {
    const { tree, target } = marked('{"runs": [0, {"a b": {"z": [|1], "w": []}}]}');
    assert.equal(pathTo(tree, target.node), 'runs[1]["a b"]');
  });

  it('stays with its point when another is put before it', () => {
    const { text, tree, target } = marked('{"b": [[1|], [2]]}');
    const added = '"a": [[7], [8]], ';
    const anchor = shifted(anchorOf(tree, target), { start: 1, end: 1 }, added.length);
    const later = parse(`{${added}${text.slice(1)}`);
    assert.deepEqual(plain(readProblem(later, resolve(later, anchor))), { z: [1], w: [2] });
  });
});
