import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { applyEdits } from '../../../../src/read/json/edit';
import { parse } from '../../../../src/read/json/parse';
import { toJson } from '../../../../src/read/json/write';
import { weightsCsv } from '../../../../src/problems/portfolio/csv';
import { portfolioOutput } from '../../../../src/problems/portfolio/output';
import { preparePortfolio } from '../../../../src/problems/portfolio/prepare';
import { portfolioToJson } from '../../../../src/problems/portfolio/save';
import { editsForOptions } from '../../../../src/problems/portfolio/edits';
import { compare } from '../../../../src/problems/portfolio/jobs';
import { summarisePortfolio } from '../../../../src/problems/portfolio/json';
import { jsonTarget, readProblem } from '../../../../src/problems/target';
import { comparePortfolios, optimisePortfolio } from '../../../../src/portfolio';
import { seeded } from '../../../support/random.mjs';

const rootOf = (text) => {
  const tree = parse(text);
  return [tree, tree.top.children[0]];
};
const read = (text) => readProblem(jsonTarget('portfolio', ...rootOf(text)));
const prepare = (text) => {
  const { data, options } = structuredClone(read(text));
  return preparePortfolio(data, options);
};
const ROWS = '[[0.01, -0.02], [-0.03, 0.01], [0.02, 0.015]]';
const file = (more, table = `"returns": ${ROWS}`) => `{${more}"assets": ["A", "B"], ${table}}`;

describe('a portfolio in JSON', () => {
  it('takes settings in any usual spelling, and names keys that it ignores', () => {
    const text = file('"risk_aversion": 2, "Long-Only": true, "model": "MAD", "lats": 2, ');
    const { settings, reading } = prepare(text);
    assert.deepEqual(settings, { model: 'mad', riskAversion: 2, longOnly: true });
    assert.deepEqual(reading.notes, ['The key “lats” is not a setting, and is ignored.']);
    assert.equal(summarisePortfolio(...rootOf(text)).summary, '2 assets · 3 rows of returns');
  });

  it('says when a null setting falls back to its default', () => {
    const { settings, reading } = prepare(file('"riskAversion": null, '));
    assert.deepEqual(settings, {});
    assert.match(reading.notes.join(), /“riskAversion” is null/);
  });

  it('keeps each probability with its return when the newest prices come first', () => {
    const dates = '"dates": ["2024-03", "2024-02", "2024-01"], "probabilities": [0.75, 0.25], ';
    const { scenarios } = prepare(file(dates, '"prices": [[15, 8], [10, 8], [8, 16]]'));
    assert.deepEqual(
      scenarios.returns.map((row) => [...row]),
      [
        [0.25, -0.5],
        [0.5, 0],
      ],
    );
    assert.deepEqual([...scenarios.probabilities], [0.25, 0.75]);
  });

  for (const [text, culprit, message] of [
    [file('"riskAversion": -1, '), '-1', /positive number/],
    [file('"longOnly": "yes", '), '"yes"', /true or false/],
    [file('"last": 2, "LAST": 3, '), '"LAST": ', /repeated/],
    [file('"input": "prices", '), '"prices"', /disagrees/],
    [file('"prices": [[1, 2]], '), '"prices": ', /not both/],
    [file('"probabilities": [0.5, 1.5, -1], '), '1.5', /Row 2: the probability/],
    [file('"probabilities": [0.25, 0.5, 0.5], '), '0.25', /add up to 1.25/],
    [file('"dates": ["2024-01", "2024-02", "2024-2"], '), '"2024-2"', /repeated/],
    [file('', '"returns": [[0.1, 0.2], [0.3]]'), '[0.3]', /1 number for 2 assets/],
    [file('', '"prices": [[10, 20], [11, 0], [12, 21]]'), '0', /Row 2, column “B”.*not positive/],
    [file('', `"prices": ${ROWS}`), '-0.03', /looks like returns/],
    [file('', '"returns": [[0.1, 0.2, 0], [0.3, 0, 0]]'), '[0.1, 0.2, 0]', /transposed/],
    [`{"assets": ["A", "A"], "returns": ${ROWS}}`, '"A"', /named twice/],
  ]) {
    it(`points at ${culprit}`, () =>
      assert.throws(
        () => read(text),
        (error) => {
          assert.match(error.message, message);
          return text.slice(error.span.start, error.span.end) === culprit;
        },
      ));
  }

  it('keeps its table when only a setting changes, and still places a fault', () => {
    const { data } = read(file(''));
    const text = file('"longOnly": true, "percent": false, "last": 4, ');
    const { unsettled, data: kept } = read(text);
    assert.equal(kept, data);
    assert.equal(text.slice(unsettled.span.start, unsettled.span.end), '4');
    assert.notEqual(read(file('').replace('0.015', '0.016')).data, data);
  });

  it('works out returns and results again only when they depend on the change', async () => {
    const csv = readFileSync('examples/prices.csv', 'utf8');
    for (const data of [csv, read(file('')).data]) {
      const solve = (options) =>
        compare({ data, options: { longOnly: true, ...options } }, () => {});
      const { returns } = preparePortfolio(data).scenarios;
      const { mad } = await solve({});
      assert.equal((await solve({ tradingCost: 0.01 })).mad, mad);
      assert.notEqual((await solve({ riskAversion: 2 })).mad, mad);
      assert.equal(preparePortfolio(data, { maxWeight: 0.6 }).scenarios.returns, returns);
    }
  });

  it('takes one asset as R writes it, with a gap', () => {
    const text = '{"assets": "A", "returns": [0.5, "NA", -0.25], "prices": {}, "last": {}}';
    assert.deepEqual(
      prepare(text).scenarios.returns.map(([value]) => value),
      [0.5, -0.25],
    );
  });

  it('still opens when another setting would settle its fault', () => {
    const text = file('"use": ["A", "C"], ');
    const { span, option } = read(text).unsettled;
    assert.deepEqual([text.slice(span.start, span.end), option], ['"C"', 'assets']);
    assert.throws(() => prepare(text), /no asset “C”/);
  });
});

describe('portfolioToJson', () => {
  const example = readFileSync('examples/prices.csv', 'utf8');
  for (const [name, csv, options] of [
    ['the example', example, { model: 'mad', last: 90, assets: ['gold', 'Banks'], longOnly: true }],
    ['percentages', 'A;B\n1,1%;70\n-2,3%;-80\n0,7%;NA\n3%;65', { percent: true }],
    ['undated prices', 'A,B,C\n10,20,x\n11,19,3\n12,21,4', { newestFirst: true, assets: ['A'] }],
    ['open dates', 'Date,A\n01/04/24,10\n01/03/24,11\n01/02/24,13', {}],
    ['probabilities', 'Date,A,prob\n2024-03,10,75%\n2024-02,11,25%\n2024-01,13,', {}],
  ]) {
    it(`reads back to the same problem for ${name}`, () => {
      const original = preparePortfolio(csv, options);
      const text = portfolioToJson(csv, options);
      const { scenarios, settings } = prepare(text);
      assert.deepEqual([scenarios, settings], [original.scenarios, original.settings]);
      assert.ok(original.reading.input in JSON.parse(text));
      assert.equal(portfolioToJson(read(text).data, read(text).options), text);
    });
  }
});

describe('editsForOptions', () => {
  const edited = (text, options) =>
    applyEdits(text, editsForOptions(...rootOf(text), read(text).options, options));

  it('changes one value and no other byte', () => {
    const text = file('/* mine */ "risk_aversion": 2.0, "last": 3e0, ');
    const options = { ...read(text).options, riskAversion: 5 };
    assert.equal(edited(text, options), text.replace('2.0', '5'));
    assert.deepEqual(editsForOptions(...rootOf(text), options, options), []);
  });

  it('renames the table when the input changes', () => {
    assert.equal(edited(file(''), { input: 'prices' }), file('').replace('returns', 'prices'));
  });

  it('reaches any set of options from any other, leaving the table alone', () => {
    const random = seeded(1);
    const all = {
      model: 'mv',
      minRisk: true,
      longOnly: false,
      last: 2,
      assets: ['B'],
      scenario: 1,
    };
    const start = `{\r\n  "last": 3, // why\r\n  "assets": ["A", "B"],\r\n  "returns": ${ROWS},\r\n  "model": "mad",\r\n  "longOnly": true\r\n}`;
    let text = start;
    for (let trial = 0; trial < 200; trial++) {
      if (trial % 4 === 0) text = start;
      const chosen = Object.fromEntries(Object.entries(all).filter(() => random() < 0.5));
      const options = { input: 'returns', ...chosen };
      const table = text.indexOf(ROWS);
      const edits = editsForOptions(...rootOf(text), read(text).options, options);
      assert.ok(edits.every(({ start, end }) => end <= table || start >= table + ROWS.length));
      text = applyEdits(text, edits);
      assert.deepEqual(read(text).options, options);
      assert.equal(JSON.parse(text.replace('// why', '')).returns.length, 3);
      assert.ok(text.includes('// why'));
    }
  });
});

describe('the weights, as text', () => {
  const csv = 'Z,__proto__,2020,=1+1\n.01,.02,-.01,0\n-.02,.01,.03,-.01\n.03,-.01,0,.02';

  it('keep awkward names, in order, in JSON', async () => {
    const prepared = preparePortfolio(csv);
    const result = await optimisePortfolio(prepared.scenarios, { minRisk: true });
    const weights = '"weights":{"Z":0.25,"__proto__":0.25,"2020":0.25,"=1+1":0.25}';
    assert.ok(toJson(structuredClone(portfolioOutput(prepared.reading, result))).includes(weights));
  });

  it('keep a formula as text in CSV, and leave a model without an optimum empty', async () => {
    const prepared = preparePortfolio(csv);
    const results = await comparePortfolios(prepared.scenarios, { longOnly: true, minReturn: 1 });
    const lines = weightsCsv(prepared.reading, [results.mesoc, results.mad, results.mv]).split(
      '\r\n',
    );
    assert.equal(lines[0], 'asset,MESOC,MAD,mean-variance');
    assert.equal(lines[4], `"'=1+1",${results.mesoc.weights[3]},${results.mad.weights[3]},`);
  });
});
