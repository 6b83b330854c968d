import assert from 'node:assert/strict';
import { programme } from '../../../src/problems/programme/kind';
import { partsOf } from '../../../src/problems/programme/parts';
import { conePlots } from '../../../webview/problems/programme/plots';
import { sentenceOf } from '../../../webview/problems/programme/wording';
import { readFile } from '../problems/support';
import { snapshots } from './support';

function sentence(more) {
  const problem = readFile(JSON.stringify({ cones: [{ p: 2 }], ...more }));
  const solution = programme.jobs.solve(problem, () => {});
  return sentenceOf({ content: programme.content(problem), solution }, 4);
}

describe('a programme’s view', () => {
  it('gives the answer in a sentence', () => {
    const constraints = [{ name: 'cap', row: [1, 1], atMost: 4 }];
    const cases = [
      [{ constraints }, 'this point of the cones meets every constraint.'],
      [{ cost: [-1, -3], constraints }, 'the least cost is −8, and “cap” binds.'],
      [{ cost: [1, 1], constraints }, 'the least cost is 0, and no constraint binds.'],
      [{ nearest: [3, -4] }, 'the nearest feasible point is 4 from the target.'],
      [{ cost: [1, 0], nearest: [3, 1] }, 'the least objective is 2.5.'],
    ];
    for (const [more, expected] of cases) assert.equal(sentence(more), expected);
  });

  const cone = { p: 3, q: 1 };
  const drawn = {
    point: Float64Array.of(4, 2, 2, -1),
    nearest: Float64Array.of(4, 1, 3, -1),
    names: ['R&D', 'Sales', 'Legal', 'Risk'],
  };
  const plotOf = (what) => () => conePlots(cone, partsOf([cone]), what, 4)[0];
  snapshots({ programme: plotOf(drawn), 'filled-steps': plotOf({ ...drawn, nearest: undefined }) });
});
