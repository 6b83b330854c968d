import assert from 'node:assert/strict';
import { mesoc } from '../../cli/support';
import { assertClose, both } from '../../solve/assertions.mjs';

const TABLE = 'D;Y;B;A;W\n0;13,5;0;1;1\n0;12,5;1;0;2\n1;9,5;0;0;1\n1;14,5;1;1;3\n0;99;0;0;0\n';

describe('mesoc fit', () => {
  it('takes the columns of a table by their flags', () => {
    const flags = '--target Y --ordered A,B --bounded D --weights W --intercept';
    const { status, lines } = mesoc(`fit - ${flags}`, TABLE);
    const [output] = lines();
    assert.deepEqual([status, output.status, output.names], [0, 'solved', ['A', 'B', 'D']]);
    assertClose([...both(output), output.intercept], [3, 2, -1, 10.5], 1e-13);
  });

  it('adds an intercept to JSON', () => {
    const [output] = mesoc('fit - --intercept', '{"A": [1, 2], "b": [-8, -6], "p": 1}').lines();
    assertClose([...output.x, output.intercept], [2, -10], 1e-13);
  });

  it('names the flag that is missing or out of place', () => {
    for (const [args, input, message] of [
      ['fit - --ordered A', TABLE, /Choose the target.*--target NAME/],
      ['fit - --target Y --ordered A,Z', TABLE, /no column “Z”.*--ordered A,B/],
      ['fit - --weights W', '{"A": [[1]], "b": [1], "p": 1}', /Only a table.*--weights/],
    ]) {
      const { status, stderr } = mesoc(args, input);
      assert.equal(status, 2);
      assert.match(stderr, message);
    }
  });
});
