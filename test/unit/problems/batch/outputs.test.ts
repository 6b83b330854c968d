import assert from 'node:assert/strict';
import fc from 'fast-check';
import { outcomes, outputs } from '../../../../src/problems/batch/batch';
import { listedBatch } from '../../../../src/problems/batch/find';
import { plainOutputs } from '../../../../src/problems/batch/plain';
import { pointOutput } from '../../../../src/problems/point/output';
import { readProblem } from '../../../../src/problems/target';
import { parse } from '../../../../src/read/json/parse';
import { toJson } from '../../../../src/read/json/write';

function batchOf(lines) {
  const tree = parse(lines.join('\n'), true);
  return listedBatch(tree, tree.top);
}

describe('the outputs of a batch', () => {
  it('come in runs of one size, which end before a bad point', () => {
    const [a, b] = ['{"z": [1, 2], "w": [3]}', '[[1, 2], [3]]'];
    const { items } = batchOf([a, b, a, '[[1], [2, 3]]', a, '[[1, NaN], [3]]', a]);
    const lengths = [0, 3, 4, 5, 6].map((start) => plainOutputs(items, start, {}).length);
    assert.deepEqual(lengths, [3, 1, 1, 0, 1]);
  });

  it('are those of each point by itself, faults included', () => {
    const entry = fc.oneof(
      { weight: 30, arbitrary: fc.integer({ min: -30, max: 30 }).map((n) => n / 7) },
      fc.constantFrom('null', '1.7e308', '-1.7e308', '5e-324', '1e999'),
    );
    const list = (minLength) => fc.array(entry, { minLength, maxLength: 2 });
    const line = fc
      .tuple(list(1), list(0), fc.nat(5))
      .map(
        ([z, w, form]) =>
          [`[[${z}], [${w}]]`, `{"w": [${w}], "z": [${z}]}`, `{"z": [${z}], "w": [${w}], "n": 1}`][
            form
          ] ?? `{"z": [${z}], "w": [${w}]}`,
      );
    const same = (lines, cone) => {
      const batch = batchOf(lines);
      const [together, alone] = [[], []];
      const faults = [
        outputs(batch, { cone }, (output) => together.push(toJson(output))),
        outcomes(batch, (item) => alone.push(toJson(pointOutput(readProblem(item, { cone }))))),
      ].map((all) => [...all].map(({ error }) => error && [error.message, error.span]));
      assert.deepEqual([together, faults[0]], [alone, faults[1]]);
    };
    const cone = fc.constantFrom('mesoc', 'mesoc', 'dual', 'extended');
    fc.assert(fc.property(fc.array(line, { size: 'medium' }), cone, same), { seed: 8 });
  });
});
