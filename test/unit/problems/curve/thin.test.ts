import assert from 'node:assert/strict';
import { thinned } from '../../../../src/problems/curve/thin';
import { seeded } from '../../../support/random.mjs';

const random = seeded(1);
const length = 300_000;

describe('thinned points', () => {
  it('mark the same cells of a plot as all the points do, the outliers among them', () => {
    const x = Float64Array.from({ length }, (_, i) => i / (length - 1));
    const y = x.map((x) => 0.4 + 0.2 * x + 0.03 * random.normal());
    [y[1234], y[200_000]] = [0, 1];
    const cells = ({ x, y }) =>
      new Set(Array.from(x, (x, i) => `${Math.floor(x * 768)} ${Math.floor(y[i] * 256)}`));
    const few = thinned({ x, y });
    assert.ok(few.x.length < length / 5);
    assert.deepEqual(cells(few), cells({ x, y }));
  });

  it('keep detail where a far-off x crowds the others together', () => {
    const x = Float64Array.from({ length }, (_, i) => (i < length - 1 ? i : 1e308));
    const few = thinned({ x, y: x.map(() => 7) });
    assert.ok(few.x.length >= 256);
    assert.equal(few.x.at(-1), 1e308);
  });
});
