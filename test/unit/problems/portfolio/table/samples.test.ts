// Synthetic tables in the layouts of data vendors. Their results were computed independently.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { mesoc } from '../../../cli/support';

const FOLDER = 'test/fixtures/tables';
const SAMPLES = JSON.parse(readFileSync(`${FOLDER}/expected.json`, 'utf8'));

describe('mesoc portfolio on a sample', () => {
  for (const { file, flags, refused, warned, weights, expectedReturn } of SAMPLES) {
    it(file, () => {
      const { status, stderr, lines } = mesoc(`portfolio ${FOLDER}/${file} ${flags}`.trim());
      assert.equal(status, refused ? 2 : 0, stderr);
      if (refused) return assert.match(stderr.replace(file, ''), new RegExp(refused));
      const [result] = lines();
      if (warned) return assert.match(result.notes.join(), new RegExp(warned));
      if (!weights) {
        assert.deepEqual(Object.values(result.weights), [1]);
        return assert.ok(Math.abs(result.expectedReturn - expectedReturn) < 1e-9);
      }
      assert.deepEqual(Object.keys(result.weights), Object.keys(weights));
      for (const name in weights) assert.ok(Math.abs(result.weights[name] - weights[name]) < 1e-6);
    });
  }
});
