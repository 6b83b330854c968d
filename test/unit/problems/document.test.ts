import assert from 'node:assert/strict';
import { locateIn } from '../../../src/problems/document';
import { replacement } from '../../../src/problems/replace';
import { parse } from '../../../src/read/json/parse';
import { refusal, unmarked } from './support';

function located(language, source, purpose = {}) {
  const { text, spans } = unmarked(source);
  const form = language === 'csv' ? 'table' : 'code';
  return { text, target: locateIn({ form, text, language, tree: parse(text) }, spans, purpose) };
}

function replaced(language, source, p) {
  const { text, target } = located(language, source, { writes: true });
  const steps = replacement(text, target, { p });
  let step = steps.next();
  while (!step.done) step = steps.next();
  return step.value.edits.reduceRight(
    (all, edit) => all.slice(0, edit.start) + edit.text + all.slice(edit.end),
    text,
  );
}

describe('Replace outside JSON', () => {
  const cases = [
    ['python', 'a = «np.array([4., # low\n  1_2, 1])»', 2, 'a = np.array([8., # low\n  8, 1])'],
    ['python', 'z = «[4, 5, 1, 2]»\nw = «(0, 6)»', 0, 'z = [4.5, 4.5, 3, 3]\nw = (0, 3)'],
    ['python', 'z = [4, |5, 1, 2]\nw = [0, |6]', 0, 'z = [4.5, 4.5, 3, 3]\nw = [0, 3]'],
    ['python', 'a = [10, «20, 30, 40», 5]', 2, 'a = [10, 30, 30, 30, 5]'],
    ['r', 'x <- «c(5L, 1.2e1)»', 2, 'x <- c(8.5, 8.5)'],
    ['matlab', 'A = «[1 3 0; 5 1 3]»;', 2, 'A = [2 2 0; 5 2 2];'],
    ['matlab', 'x = «[1; 2; ...\n 6]»', 3, 'x = [3; 3; ...\n 3]'],
    ['yaml', 'z:\n«  - 1\n  - 3»\nn: 2', 2, 'z:\n  - 2\n  - 2\nn: 2'],
    ['plaintext', '«1\r\n3\r\n»', 2, '2\r\n2\r\n'],
    ['plaintext', '{"z": [1, |3], "w": []}', 0, '{"z": [2, 2], "w": []}'],
    ['csv', 'a,b\n9,«1»\n9,«2»\n9,«6»\n', 3, 'a,b\n9,3\n9,3\n9,3\n'],
  ];
  for (const [language, source, p, expected] of cases) {
    it(`changes only the numbers of ${JSON.stringify(source)}`, () =>
      assert.equal(replaced(language, source, p || undefined), expected));
  }

  for (const [language, source, place] of [
    ['r', 'x <- «c(1:5)»', '1:8'],
    ['python', '«[1, 2*x]»', '1:5'],
    ['julia', '«[1 - 2]»', '1:4'],
    ['python', '«array([1, 2, ..., 9])»', '1:14'],
  ]) {
    it(`refuses ${source} at its place`, () => {
      const message = refusal(unmarked(source).text, () => located(language, source));
      assert.ok(message.startsWith(`${place}: `), message);
    });
  }

  it('takes a table for a portfolio unless some of its numbers are selected', () => {
    const kinds = ['a,b\n|1,2\n3,4', '«a,b\n1,2\n3,4»', 'a,b\n«1,2»\n3,4', 'a,b\n«1,2\n3,4»'].map(
      (source) => located('csv', source).target.kind,
    );
    assert.deepEqual(kinds, ['portfolio', 'portfolio', 'point', 'batch']);
  });
});
