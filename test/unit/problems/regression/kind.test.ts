import assert from 'node:assert/strict';
import { locateIn, tableTarget } from '../../../../src/problems/document';
import { faultsOf } from '../../../../src/problems/faults';
import { locateFile } from '../../../../src/problems/locate';
import { askAbout, tableObservations } from '../../../../src/problems/regression/table';
import { configure, jsonTarget, readProblem } from '../../../../src/problems/target';
import { applyEdits } from '../../../../src/read/json/edit';
import { parse } from '../../../../src/read/json/parse';
import { runJob } from '../../../../src/worker/jobs';
import byPandas from '../../../fixtures/pandas-regressions.json';
import { assertClose, both } from '../../solve/assertions.mjs';
import { readFile, refusal } from '../support';

const quiet = () => {};
const printed = async (problem) => JSON.parse(Buffer.from(await runJob('json', problem, quiet)));
const fromTable = (text, options?) => readProblem(tableTarget(text, 'regression'), options);

function withFlags(text, options) {
  const tree = parse(text);
  return readProblem(jsonTarget('regression', tree, tree.top.children[0]), options);
}

const ROWS = '"A": [[1,0,0],[0,1,0],[0,0,1],[1,1,1]]';
const plus = (members) => `{${ROWS}, "b": [1,3,1,5], "p": 2, ${members}}`;

describe('a regression in JSON', () => {
  it('is read as R, MATLAB and NumPy write it', async () => {
    const records = '[{"a":1,"b":0,"_row":"one"},{"a":0,"b":1,"_row":"two"}]';
    for (const [text, expected] of [
      [`{${ROWS}, "b": [1,3,1,5], "p": [2], "weights": {}, "intercept": [false]}`, [2, 2, 1]],
      [`{${ROWS}, "b": [[1],[3],[1],[5]], "p": 2.0, "weights": [[1],[1],[1],[1]]}`, [2, 2, 1]],
      [plus('"weights": null, "names": null, "holdout": null, "intercept": null'), [2, 2, 1]],
      [plus('"weights": ["NA"], "names": []'), [2, 2, 1]],
      [`{"A": ${records}, "b": [3, -2], "p": [1]}`, [3, -2]],
      ['{"A": [1, 2, 3], "b": [2, 4, 7], "p": 1}', [31 / 14]],
      ['{"A": [1, 2, 3], "b": [2, 4, 7], "p": [1]}', [31 / 14]],
      ['{"A": 2, "b": 6, "p": 1, "names": "dose"}', [3]],
    ]) {
      const output = await printed(readFile(text));
      assertClose(both(output), expected, 1e-14, text);
    }
    assertClose(both(await printed(withFlags('{"A": [2, 0], "b": 6, "p": 1}'))), [3, 0], 1e-14);
  });

  for (const [orientation, text] of Object.entries(byPandas)) {
    it(`is read as pandas writes it: ${orientation}`, async () => {
      const problem = readFile(text);
      assertClose(both(await printed(problem)), [3, 2, 1], 1e-14);
      if (!orientation.startsWith('values'))
        assert.deepEqual(problem.data.names, ['tv', 'radio', 'promo']);
    });
  }

  it('tells the rows of a frame with numbered columns by the index of b', async () => {
    const A = '{"0": {"7": 1, "2": 0}, "1": {"7": 0, "2": 1}, "2": {"7": 0, "2": 0}}';
    const output = await printed(readFile(`{"A": ${A}, "b": {"7": 3, "2": 2}, "p": 2}`));
    assertClose(both(output), [3, 2, 0], 1e-14);
  });

  it('is refused, at its place, where the rows could be misread', () => {
    const frame = '"A": {"a": {"4": 1, "2": 0, "7": 1}}';
    for (const [text, message] of [
      ['{"A": [[1,0,0],[0,1,1]], "b": [1,2,3], "p": 1}', /^1:31: .*transposed/],
      [plus('"holdout": {"A": [[1,0],[0,1],[1,1]], "b": [1,2]}'), /transposed/],
      [`{${frame}, "b": {"2": 1, "4": 0, "7": 1}, "p": 1}`, /“4” in A, but “2” in b/],
      [`{${frame}, "b": {"4": 1, "2": null, "7": 1}, "p": 1}`, /^1:59: .* of b is null/],
      ['{"A": [{"a": 1, "c": 2}, {"a": 3}], "b": [1, 2], "p": 1}', /row 2 has no value for c/],
      ['{"A": [[1], ["NA"]], "b": [1, 2], "p": 1}', /^1:14: .*row 2 of A/],
      [
        '{"A": [{"a": 1, "c": 2}], "b": [1], "p": 1, "holdout": {"A": [{"c": 1, "a": 2}], "b": [1]}}',
        /same order/,
      ],
    ])
      assert.match(refusal(text), message);
  });

  it('notes a key that looks like a setting, and keeps its result', async () => {
    for (const [member, note] of [
      ['"sample_weight": [9,1,1,1]', /“sample_weight” is ignored.*“weights”/],
      ['"fit_intercept": true', /“fit_intercept” is ignored.*“intercept”/],
      ['"intercept": 2.5', /“intercept” is ignored/],
    ]) {
      const output = await printed(readFile(plus(member)));
      assertClose(both(output), [2, 2, 1], 1e-14);
      assert.match(output.notes[0], note);
      assert.match(faultsOf(() => parse(plus(member)))[0].message, note);
    }
    assert.equal((await printed(readFile(plus('"source": "survey"')))).notes, undefined);
  });

  it('keeps the choice of an intercept in its text', async () => {
    const text = '{"A": [[1], [2], [3]], "b": [-8, -6, -4], "p": 1}';
    const { edits } = configure(locateFile(parse(text)), {}, { intercept: true });
    const problem = readFile(applyEdits(text, edits));
    const { x, intercept } = await printed(problem);
    assertClose([...x, intercept], [2, -10], 1e-13);
    assert.match(await runJob('csv', problem, quiet), /\r\nintercept,,,-(10|9\.9999)/);
  });

  it('takes the names of columns only if it is a data frame', async () => {
    const roles = { target: 'y', ordered: ['b', 'a'] };
    const frame = '{"a": [1, 0, 1], "b": [0, 1, 1], "w": [1, 1, 1], "y": [2, 5, 7]}';
    const { x, notes } = await printed(withFlags(frame, roles));
    assertClose(x, [5, 2], 1e-14);
    assert.equal(notes, undefined);
    assert.throws(() => withFlags(plus('"name": ""'), roles), /Only a table has columns/);
  });
});

describe('a regression in a table', () => {
  const text = [
    'shop,radio,sales,tv,promo,n',
    'a,0,13,1,0,1',
    'b,1,12,0,0,2',
    'c,0,9,0,1,1',
    'd,,99,0,1,1',
    'e,1,14,1,1,3',
    'f,0,15,2,1,1',
    'g,0,999,0,0,0',
  ].join('\n');
  const roles = { target: 'sales', ordered: ['tv', 'radio'], bounded: ['promo'], weights: 'n' };

  it('takes its columns in the order given, with weights, an intercept and a gap', async () => {
    const problem = fromTable(text, { ...roles, intercept: true });
    const output = await printed(problem);
    assertClose([...both(output), output.intercept], [3, 2, -1, 10], 1e-13);
    assert.deepEqual([output.target, ...output.names], ['sales', 'tv', 'radio', 'promo']);
    assert.match(output.rowsLeftOut[0].reason, /no value for radio/);
    assert.deepEqual((await runJob('fit', problem, quiet)).rowNumbers, [2, 3, 4, 6, 7, 8]);
  });

  it('measures the typical miss by the weights', async () => {
    const options = { target: 'y', ordered: ['a'], weights: 'w' };
    const { miss } = await runJob('fit', fromTable('a,y,w\n1,0,3\n1,4,1\n', options), quiet);
    assertClose([miss], [Math.sqrt(3)], 1e-14);
  });

  it('is refused with the setting or the cell at fault', () => {
    for (const [change, message, option] of [
      [{ target: undefined }, /Choose the target.*“radio”, “sales”/, 'target'],
      [{ ordered: undefined }, /Choose the ordered columns/, 'ordered'],
      [{ ordered: ['tv', 'press'] }, /no column “press”/, 'ordered'],
      [{ ordered: ['tv', 'Sales'] }, /“sales” is chosen twice/, 'ordered'],
      [{ bounded: ['tv'] }, /“tv” is chosen twice/, 'bounded'],
    ])
      assert.throws(() => tableObservations(text, { ...roles, ...change }), { message, option });
    for (const [table, message] of [
      [text.replace('1,1,3', '1,1,-3'), /^6:12: .*cannot be negative/],
      [text.replace('12', 'twelve'), /^3:5: .*twelve/],
    ])
      assert.match(
        refusal(table, () => tableObservations(table, roles)),
        message,
      );
  });

  it('is what the command finds in a CSV file, and asks about its columns of numbers', () => {
    const target = locateIn({ form: 'table', text }, undefined, { kind: 'regression' });
    assert.equal(target.kind, 'regression');
    const [first, ...others] = askAbout('id,Y,a\nk,1,2\nl,3,4\n');
    assert.deepEqual([first.columns, first.guess], [['Y', 'a'], 'Y']);
    assert.deepEqual(
      others.map(({ setting }) => setting),
      ['ordered', 'bounded', 'weights'],
    );
    assert.throws(() => askAbout('id,a\nk,1\nl,2\n'), /two columns of numbers/);
  });
});
