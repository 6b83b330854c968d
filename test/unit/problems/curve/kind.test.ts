import assert from 'node:assert/strict';
import { locateIn, tableTarget } from '../../../../src/problems/document';
import { faultsOf } from '../../../../src/problems/faults';
import { hoverOf } from '../../../../src/problems/hover';
import { locateFile, locateHover } from '../../../../src/problems/locate';
import { kindOf } from '../../../../src/problems/registry';
import { configure, readProblem } from '../../../../src/problems/target';
import { applyEdits } from '../../../../src/read/json/edit';
import { parse } from '../../../../src/read/json/parse';
import { runJob } from '../../../../src/worker/jobs';
import references from '../../../fixtures/curves.json';
import { assertClose } from '../../cone/support/checks';
import { refusal, unmarked } from '../support';

const curve = kindOf({ kind: 'curve' });
const fromTable = (text, options?) => readProblem(tableTarget(text, 'curve'), options);

function fromSelection(source, options?, language = 'json') {
  const { text, spans } = unmarked(source);
  const form = language === 'json' ? 'json' : 'code';
  const document = { form, text, language, tree: parse(text) };
  const target = locateIn(document, spans.length > 0 ? spans : undefined, { kind: 'curve' });
  return readProblem(target, options);
}

const fromJson = (value, options?) => fromSelection(JSON.stringify(value), options);
const printed = async (problem) => JSON.parse(Buffer.from(await runJob('json', problem)));

describe('a curve in JSON', () => {
  it('prints every reference result', async () => {
    for (const { problem, fitted, predicted, loss } of references) {
      const output = await printed(fromJson(problem));
      assertClose([output.loss], [loss], 1e-9);
      if (fitted)
        assertClose([...output.fitted, ...output.predicted], [...fitted, ...predicted], 1e-9);
      assert.equal(output.notes, undefined);
    }
  });

  it('is taken for one only as a whole file, under its command, or by its kind', () => {
    const text = '{"x": [1, 2], "y": [2, 1]}';
    assert.equal(locateFile(parse(text)).kind, 'curve');
    assert.equal(locateHover(parse(text), 7).flat, true);
    assert.equal(locateFile(parse('{"x": [2, 1], "y": [0, 0], "u": [1]}')).kind, 'point');
    assert.equal(fromSelection('{"run": {"x": [1, 2], |"y": [2, 1]}}').data.x.length, 2);
    const named = '[{"kind": "curve", "x": [1, 2], "y": [2, 1]}]';
    const { paragraphs } = hoverOf(named, locateHover(parse(named), 20), 6);
    assert.deepEqual(paragraphs, ['**Monotone curve** · 2 points']);
  });

  it('reports the direction that auto chose, and lets given options win', async () => {
    const problem = { x: [3, 1, 2], y: [1, 2, 3], increasing: 'auto', at: [2.5] };
    assert.deepEqual(await printed(fromJson(problem)), {
      increasing: false,
      loss: 0.5,
      knots: { x: [1, 2, 3], y: [2.5, 2.5, 1] },
      fitted: [1, 2.5, 2.5],
      predicted: [1.75],
    });
    const { fitted, predicted } = await printed(fromJson(problem, { increasing: true, at: ['0'] }));
    assert.deepEqual([fitted, predicted], [[2, 2, 2], [2]]);
  });

  it('leaves out entries with a gap, and lists them', async () => {
    const { fitted, rows, rowsLeftOut } = await printed(
      fromJson({ x: [1, 2, 3, 4, null], y: [3, null, null, 1, 0] }),
    );
    assert.deepEqual(
      [fitted, rows],
      [
        [2, 2],
        [1, 4],
      ],
    );
    assert.deepEqual(rowsLeftOut, [
      { from: 'row 2', to: 'row 3', count: 2, reason: 'no value for y' },
      { from: 'row 5', to: 'row 5', count: 1, reason: 'no value for x' },
    ]);
  });

  it('takes dates for x, and other keys by name', async () => {
    const problem = {
      day: ['1970-01-05T12:00Z', null, '1970-01-02'],
      v: [8, 0, 1],
      at: '1970-01-03',
    };
    const { knots, predicted } = await printed(
      fromJson({ ...problem, x: [], y: [] }, { x: 'day', y: 'v' }),
    );
    assert.deepEqual(knots, { x: [1, 4.5], y: [1, 8], dates: ['1970-01-02', '1970-01-05T12:00'] });
    assertClose(predicted, [3]);
  });

  it('reads lists and data frames as other languages write them', async () => {
    for (const text of [
      '{"X": [[3], [1], [2]], "y": [[5, 3, 1]], "weights": null, "min": {}, "increasing": [true]}',
      '{"x": {"0": 3, "1": 1, "2": 2}, "y": {"0": 5, "1": 3, "2": 1}}',
      '{"0": {"x": 3, "y": 5}, "1": {"x": 1, "y": 3}, "2": {"x": 2, "y": 1}}',
      '[{"response": 5, "dose": 3}, {"response": 3, "dose": 1}, {"response": 1, "dose": 2}, {"dose": 4, "id": 1}]',
      '{"columns": ["x", "y"], "index": [0, 1, 2], "data": [[3, 5], [1, 3], [2, 1]]}',
    ]) {
      const { knots } = await printed(fromSelection(text));
      assert.deepEqual(knots, { x: [1, 2, 3], y: [2, 2, 5] }, text);
    }
    const stamped = '{"v": {"1704067200000": 3, "1704153600000": 4}}';
    const { knots } = await printed(fromSelection(stamped));
    assert.deepEqual(knots.dates, ['2024-01-01', '2024-01-02']);
  });

  it('writes no setting into a data frame, and refuses a transposed one', () => {
    const frame = locateFile(parse('{"x": {"0": 3, "1": 1}, "y": {"0": 5, "1": 3}}'));
    const next = { increasing: false };
    assert.deepEqual(configure(frame, {}, next), { edits: [], kept: next });
    const tree = parse('[[1, 2, 3], [4, 5, 6]]');
    assert.throws(() => curve.read.json(tree, tree.top.children[0], {}), /transposed/);
  });

  it('gives weighted Brier scores for outcomes, and none before for x that is no probability', async () => {
    const y = [false, true, false, true];
    const { brier } = await printed(fromJson({ x: [0, 0.25, 0.5, 1], y, weights: [1, 1, 3, 3] }));
    assert.deepEqual(brier, { before: (0.75 ** 2 + 0.75) / 8, after: 0.75 / 8, inSample: true });
    const doses = await printed(fromJson({ x: [1, 2, 3, 4], y }));
    assert.deepEqual(doses.brier, { after: 0.125, inSample: true });
  });

  it('keeps the fit when its loss is too large to print', async () => {
    const { fitted, loss, notes } = await printed(fromJson({ x: [1, 2], y: [1e308, -1e308] }));
    assert.deepEqual(
      [fitted, loss, notes],
      [[0, 0], null, ['The loss is too large for a double.']],
    );
  });

  it('writes a direction as the library takes it', () => {
    const text = '{"x": [1], "y": [2]}';
    for (const increasing of [false, 'auto']) {
      const { edits } = configure(locateFile(parse(text)), {}, { increasing });
      assert.deepEqual(JSON.parse(applyEdits(text, edits)), { increasing, x: [1], y: [2] });
    }
  });

  it('places each fault', () => {
    for (const [members, culprit, message] of [
      ['"y": [1]', '[', /length of y is 1, but must be 2/],
      ['"y": [1, "a"]', '"a"', /Row 2, column “y”: “a” is not a number/],
      ['"y": [null, 1e999]', '1e999', /Entry 2 of y/],
      ['"y": [null, 1, 2]', '[', /has 3 entries, but the table has 2 rows/],
      ['"y": [1, 2], "weights": 2', '2', /weights must be an array/],
      ['"y": [1, 2], "weights": [1, -3]', '-3', /cannot be negative/],
      ['"y": [1, 2], "weights": [null, -3]', '-3', /cannot be negative/],
      ['"y": [null, 2], "weights": [1, 0]', '0', /as are all the others/],
      ['"y": [1, 2], "quantile": 1', '1', /above 0 and below 1/],
      ['"y": [1, 2], "min": 5, "max": 4', '5', /at most max/],
      ['"y": [1, 2], "increasing": "up"', '"up"', /true or false or auto/],
      ['"y": [1, 2], "at": [1, null]', 'null', /Entry 2 of at/],
      ['"y": [1, 2], "decreasing": true', '"decreasing": ', /Use “increasing”/],
    ]) {
      const text = `{"x": [1, 2], ${members}}`;
      const [fault] = faultsOf(() => parse(text));
      assert.match(fault.message, message);
      assert.equal(text.slice(fault.span.start, fault.span.end), culprit);
    }
    const open = '{"x": ["01/02/2024", "03/04/2024"], "y": [1, 2]}';
    assert.match(refusal(open), /^1:8: .*day first or month first/);
  });
});

describe('a curve in a table', () => {
  const CSV =
    'id,Date,sales,n\n1,03.01.2024,5,1\n2,01.01.2024,1,2\n3,02.01.2024,,1\n4,04.01.2024,1,3\n';

  it('fits the named columns, without the rows that have a gap', async () => {
    const problem = fromTable(CSV, { x: 'date', y: 'sales', weights: 'n', at: ['2024-01-02'] });
    const { fitted, predicted, rows, rowsLeftOut, notes } = await printed(problem);
    assert.deepEqual([fitted, predicted, rows, notes], [[2, 1, 2], [1.5], [2, 3, 5], undefined]);
    assert.equal(rowsLeftOut[0].reason, 'no value for sales');
    assert.equal(
      await runJob('csv', problem),
      'row,Date,sales,n,fitted\r\n2,2024-01-03,5,1,2\r\n3,2024-01-01,1,2,1\r\n5,2024-01-04,1,3,2\r\n',
    );
  });

  it('says which columns it guessed, and uses no weights unasked', async () => {
    const { fitted, notes } = await printed(fromTable(CSV));
    assert.deepEqual(fitted, [3, 1, 3]);
    assert.match(notes.join(' '), /“Date”, and y “sales”\. “n” is not used as weights/);
    const { knots } = await printed(fromTable('height\n3\n1\n5\n'));
    assert.deepEqual(knots, { x: [1, 2, 3], y: [2, 2, 5] });
  });

  it('predicts at x as the table spells it', async () => {
    for (const [text, at] of [
      ['x,y\n10%,3\n20%,5\n', '15%'],
      ['date,y\n20240131,3\n20240301,5\n', '20240215'],
      [',y\n2024-01-01,3\n2024-01-03,5\n', '2 Jan 2024'],
    ])
      assertClose((await printed(fromTable(text, { at: [at] }))).predicted, [4]);
  });

  it('finds outcomes that are written as words', async () => {
    const { fitted } = await printed(fromTable('won,score\nTrue,0.1\nFalse,0.2\nTrue,0.9\n'));
    assert.deepEqual(fitted, [0.5, 0.5, 1]);
  });

  it('gives its view the size of each block, ties included', async () => {
    const { ranks, weightless } = await runJob(
      'fit',
      fromTable('x,y,w\n1,2,1\n1,4,1\n2,0,1\n3,9,1\n3,7,1\n4,0,0\n', { weights: 'w' }),
    );
    assert.deepEqual([[...ranks], weightless], [[2, 3, 5], 1]);
  });

  it('guesses by the names, and else from the left', () => {
    for (const [header, ...expected] of [
      ['a,b,c', 'a', 'b', undefined],
      ['y,x,w', 'x', 'y', 'w'],
      ['id,response,dose_mg', 'dose_mg', 'response', undefined],
      ['y_true,y_pred,sample_weight', 'y_pred', 'y_true', 'sample_weight'],
      ['index,clicked,score', 'score', 'clicked', undefined],
      ['id,age,weight', 'age', 'weight', undefined],
      ['n,level,year', 'year', 'level', 'n'],
      ['hours,score', 'hours', 'score', undefined],
      ['n,seconds', 'n', 'seconds', undefined],
      ['id,size', 'id', 'size', undefined],
    ]) {
      const row = header.replace(/[^,]+/g, (name) => (name === 'clicked' ? 1 : 7));
      const guesses = curve.questions(`${header}\n${row}\n${row}\n`).map(({ guess }) => guess);
      assert.deepEqual(guesses, expected, header);
    }
  });

  it('places each fault', () => {
    for (const [rows, expected] of [
      ['1,2,1\n2,two,1\n3,4,1', /^3:3: Row 3, column “y”: “two” is not a number/],
      ['1,,1\n2,2,1\n3,4,-1', /^4:5: Row 4, column “w”: a weight cannot be negative/],
      ['1,2,0\n2,2,0', /^2:5: .*as are all the others/],
    ]) {
      const text = `x,y,w\n${rows}\n`;
      const run = () => curve.output(fromTable(text, { weights: 'w' }));
      assert.match(refusal(text, run), expected);
    }
  });

  it('tells its view when the other direction fits better', async () => {
    const misdirected = async (increasing) =>
      (await runJob('fit', fromTable('x,y\n1,5\n2,6\n3,1\n', { increasing }))).misdirected;
    assert.deepEqual(await Promise.all([true, false, 'auto'].map(misdirected)), [
      true,
      false,
      false,
    ]);
  });
});

describe('a curve in selections', () => {
  const knots = async (source, options?) =>
    (await printed(fromSelection(source, options, 'python'))).knots;

  it('takes one list for y, and two for x and y in either order', async () => {
    assert.deepEqual(await knots('y = «[4, 2, 9]»'), { x: [1, 2, 3], y: [3, 3, 9] });
    const two = 'a = «[5, 1]»\nb = «np.array([7, 6])»';
    assert.deepEqual(await knots(two), { x: [1, 5], y: [6, 7] });
    assert.deepEqual(await knots(two, { x: 'Second selection' }), { x: [6, 7], y: [1, 5] });
  });

  it('takes two selected arrays of JSON, whatever their names', async () => {
    const { fitted } = await printed(fromSelection('{"a": «[2, 1]», "b": [0], "c": «[3, 5]»}'));
    assert.deepEqual(fitted, [4, 4]);
  });

  it('refuses lists of two lengths', () => {
    const source = 'a = «[5, 1]»\nb = «[7]»';
    const message = refusal(unmarked(source).text, () => fromSelection(source, {}, 'python'));
    assert.match(message, /^2:5: x has 2 entries and y has 1/);
  });
});
