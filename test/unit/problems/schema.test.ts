import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { faultsOf } from '../../../src/problems/faults';
import { locateFile } from '../../../src/problems/locate';
import { KINDS } from '../../../src/problems/registry';
import { problemSchema } from '../../../src/problems/schema';
import { parse } from '../../../src/read/json/parse';

describe('the schema', () => {
  const { definitions, defaultSnippets } = problemSchema();

  it('describes every key that an example uses', () => {
    const keys = readdirSync('examples')
      .filter((name) => name.endsWith('.mesoc.json'))
      .flatMap((name) => JSON.parse(readFileSync(`examples/${name}`, 'utf8')))
      .flatMap((problem) => (Array.isArray(problem) ? [] : Object.keys(problem)));
    assert.deepEqual(
      keys.filter((key) => !definitions.problem.properties[key]?.description),
      [],
    );
  });

  it('offers a faultless problem of each kind', () => {
    const trees = defaultSnippets.map(({ body }) => parse(JSON.stringify(body)));
    assert.deepEqual(
      trees.map((tree) => locateFile(tree).kind),
      KINDS.map(({ name }) => name),
    );
    assert.deepEqual(
      trees.flatMap((tree) => faultsOf(() => tree)),
      [],
    );
  });
});
