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
      [top(`"constraints": [${new Array(2001).fill('{}')}]`), /^2:1: .* at most 2,000/],
      [withRow('"atLeast": 2, "atMost": 1'), /^2:17: The bounds of constraint 1 cross/],
      [withRow('"rhs": 1'), /^2:1: Constraint 1 needs equals, .* “rhs” is ignored. Use "equals"/],
      [withRow('"atMost": -Infinity'), /^2:17: atMost of constraint 1 must be a finite/],
      [withRow('"atMost": "4"'), /^2:27: atMost of constraint 1 is the string "4"/],
    ]) {
      assert.match(refusal(text), expected);
    }
  });

  it('notes each key that only looks like ours, once, and the library refuses it', async () => {
    const atTop = (more) => withRow('"equals": 1').replace('{', `{${more}, `);
    for (const [text, key, advice] of [
      [atTop('"objective": [1, 2]'), 'objective', /"cost"/],
      [atTop('"costs": [1, 2]'), 'costs', /“cost”/],
      [atTop('"contsraints": [{"row": [1, 0], "equals": 1}]'), 'contsraints', /"constraints"/],
      [atTop('"A_ub": [[1, 1]]'), 'A_ub', /"constraints"/],
      [atTop('"sense": "max"'), 'sense', /negate the cost/],
      [atTop('"minimize": false'), 'minimize', /negate the cost/],
      [atTop('"integrality": [1, 0]'), 'integrality', /cannot express/],
      [withRow('"atMost": 1, "lb": 0'), 'lb', /"atLeast"/],
      [withRow('"equals": 1, "sense": "<="'), 'sense', /"atLeast" or "atMost"/],
      ['{"cones": [{"p": 2, "dual": true}]}', 'dual', /"type"/],
    ]) {
      const [{ span }] = readFile(text).notes;
      assert.equal(text.slice(span.start, span.end), `"${key}": `);
      const { status, notes } = await printed(text);
      assert.deepEqual([status, notes.length], ['solved', 1]);
      assert.match(notes[0], advice);
      assert.throws(() => solve(JSON.parse(text)), { message: new RegExp(`no key "${key}"`) });
    }
  });

  it('ignores other keys, and those that ask for what is done anyway', async () => {
    const text = `{"cones": [{"p": 2, "q": 0, "n": 2, "dual": false}], "cost": [1, 2], "objective": 1,
      "seed": 1, "code": "max", "minimize": true, "maximize": false, "sense": "Minimize",
      "constraints": [{"row": [1, 1], "equals": 1, "owner": "ge"}]}`;
    assert.equal((await printed(text)).notes, undefined);
    assert.deepEqual(rounded(solve(JSON.parse(text)).point), [1, 0]);
  });

  it('takes a limit on its iterations', async () => {
    const { reason } = await printed(example.replace('{', '{"max_iterations": [2],'));
    assert.equal(reason, 'The limit of 2 iterations was reached.');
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
