import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { solve } from '../../../../src';
import { hoverOf } from '../../../../src/problems/hover';
import { locateFile } from '../../../../src/problems/locate';
import { parse } from '../../../../src/read/json/parse';
import { toJson } from '../../../../src/read/json/write';
import { runJob } from '../../../../src/worker/jobs';
import references from '../../../fixtures/programmes.json';
import { readFile, refusal } from '../support';

const run = (job, text) => runJob(job, readFile(text), () => {});
const printed = async (text) => JSON.parse(new TextDecoder().decode(await run('json', text)));
const rounded = (vector) => Array.from(vector, (entry) => Number(entry.toFixed(8)));
const example = readFileSync(join(__dirname, '../../../../examples/budget.mesoc.json'), 'utf8');
const withRow = (more) => `{"cones": [{"p": 2}], "constraints": [\n{"row": [1, 1], ${more}}]}`;

describe('a programme in JSON', () => {
  it('prints what the library returns', async () => {
    for (const { name, problem } of references) {
      const own = JSON.parse(toJson(solve(problem)));
      assert.deepEqual(await printed(JSON.stringify(problem)), own, name);
    }
  });

  it('shares out the budget of the example, and says which bounds bind', async () => {
    const { point, multipliers, binding } = await run('solve', example);
    assert.deepEqual(rounded(point), [35, 25, 16, 16, 8]);
    assert.deepEqual(rounded(multipliers), [-2.25, -2.75, -0.75, 0, 1.25]);
    assert.deepEqual(binding, ['atMost', 'atMost', 'atMost', undefined, 'atLeast']);
  });

  it('counts a bound that is reached at no price as binding', async () => {
    const text = withRow('"atMost": 3').replace('{', '{"nearest": [2, 1], ');
    const { multipliers, binding } = await run('solve', text);
    assert.deepEqual([multipliers[0], binding[0]], [0, 'atMost']);
  });

  const spellings = {
    jsonlite: `{"cones": [{"type": ["mesoc"], "p": [2], "q": [0]}], "cost": [-1, -3], "nearest": {},
      "constraints": [{"name": ["cap"], "row": [1, 1], "atLeast": ["-Inf"], "atMost": [4]}]}`,
    'a named list of R': `{"cones": {"ranked": {"p": 2}}, "cost": [-1, -3],
      "constraints": {"cap": {"row": [[1, 1]], "equals": "NA", "atMost": 4}}}`,
    MATLAB: `{"cones": {"type": "mesoc", "p": 2, "q": [], "n": []}, "cost": [[-1], [-3]], "nearest": [],
      "constraints": {"name": "cap", "row": [1, 1], "equals": [], "atLeast": null, "atMost": 4}}`,
    Python: `{"cones": [{"p": 2.0}], "cost": [-1, -3], "nearest": null,
      "constraints": [{"name": "cap", "row": [1, 1], "at_least": -Infinity, "at_most": 4}]}`,
    'C#': `{"Cones": [{"Type": "MESOC", "P": 2}], "Cost": [-1, -3], "Sense": "min",
      "Constraints": [{"Name": "cap", "Row": [1, 1], "AtMost": 4}]}`,
  };
  for (const [writer, text] of Object.entries(spellings)) {
    it(`is read as ${writer} writes it`, async () => {
      assert.deepEqual(rounded((await printed(text)).point), [2, 2]);
      assert.equal(readFile(text).programme.constraints[0].name, 'cap');
    });
  }

  it('takes lone numbers for the vectors of one variable', async () => {
    const text = `{"cones": {"type": "non-negative", "n": 1}, "cost": 2, "constraints": {"row": 2, "atLeast": 3}}`;
    assert.deepEqual(rounded((await printed(text)).point), [1.5]);
  });

  it('is refused with the cause and the place', () => {
    const top = (more) => `{"cones": [{"p": 2}],\n${more}}`;
    for (const [text, expected] of [
      ['{"cones": [{"p": 2},\n{"type": "psd", "n": 2}]}', /^2:2: Cone 2 has the unknown type/],
      ['{"cones":\n{"p": 2.5}}', /^2:2: Cone 1 needs p to be a whole number/],
      ['{"cones": [3, 2]}', /^1:2: Cone 1 must be an object/],
      ['{"cones": []}', /at least one cone/],
      [top('"cost": [1, 2, 3]'), /^2:1: cost has 3 entries, but the cones have 2/],
      [top('"cost": [1, null]'), /^2:13: Entry 2 of cost is null/],
      [top('"cost": [1, 2], "Cost": [2, 1]'), /^2:17: “cost” is repeated/],
      [top('"names": ["a"]'), /^2:10: The cones have 2 entries in all, but “names” has 1/],
      [top('"objective": [1, 2]'), /^2:1: .* Use "cost"/],
      [top('"constraint": {"row": [1, 1], "equals": 1}'), /^2:1: .* Use "constraints"/],
      [top('"contsraints": [{"row": [1, 1], "equals": 1}]'), /^2:1: .* Use "constraints"/],
      [top('"A_ub": [[1, 1]]'), /^2:1: .* Use "constraints"/],
      [top('"sense": "max"'), /^2:1: .* negate the cost/],
      [top('"minimize": false'), /^2:1: .* negate the cost/],
      [top(`"constraints": [${new Array(2001).fill('{}')}]`), /^2:1: .* at most 2,000/],
      [withRow('"atLeast": 2, "atMost": 1'), /^2:17: The bounds of constraint 1 cross/],
      [withRow('"atMost": 1, "lb": 0'), /^2:30: .* Use "atLeast"/],
      [withRow('"equals": 1, "sense": "<="'), /^2:30: .* Use "equals", "atLeast" or "atMost"/],
      [withRow('"atMost": -Infinity'), /^2:17: atMost of constraint 1 must be a finite/],
      [withRow('"atMost": "4"'), /^2:27: atMost of constraint 1 is the string "4"/],
    ]) {
      assert.match(refusal(text), expected);
    }
  });

  it('notes each other key that it ignores, once', async () => {
    const text = withRow('"equals": 1, "owner": "Ann", "comment": "x"').replace('{', '{"seed": 1,');
    const notes = [
      'A programme has no key "seed", so that was ignored.',
      'Constraint 1 has no key "owner", so that was ignored.',
    ];
    assert.deepEqual((await printed(text)).notes, notes);
    assert.deepEqual(solve(JSON.parse(text)).notes, notes);
  });

  it('leaves points that are listed under "cones" as points', () => {
    assert.equal(readFile('{"cones": [{"type": "a", "z": [1], "w": [2]}]}').kind, 'point');
    assert.equal(readFile('{"cones": [{"p": 1}], "start": {"z": [1], "w": [2]}}').kind, 'point');
  });

  it('is summed up in a hover', () => {
    assert.deepEqual(hoverOf(example, locateFile(parse(example)), 6).paragraphs, [
      '**Programme** · least cost · 5 variables in 1 cone · 5 constraints',
    ]);
  });

  it('is saved as CSV, but only if solved', async () => {
    const text = `{"cones": [{"type": "dual", "p": 1, "q": 1}, {"type": "free", "n": 1}],
      "names": ["a", "b", "=c"], "nearest": [2, 1, 3], "constraints": {"row": [1, 0, 0], "atMost": 5}}`;
    assert.deepEqual((await run('csv', text)).trim().split('\r\n'), [
      'part,cone,index,name,value,multiplier',
      'y,1,1,a,2,',
      'v,1,1,b,1,',
      `x,2,1,"'=c",3,`,
      'constraint,,1,,2,0',
    ]);
    await assert.rejects(run('csv', withRow('"equals": -1')), /no solution to save/);
  });
});
