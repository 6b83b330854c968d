import assert from 'node:assert/strict';
import fc from 'fast-check';
import { curve } from '../../../../src/problems/curve/kind';
import { InputError } from '../../../../src/read/input-error';
import { parse } from '../../../../src/read/json/parse';
import { FUZZ } from '../support';

const odd = fc.constantFrom(null, 'NA', true, '2024-01-31', '01/02/03', 'a', 1e308, [1], [], {});
const cell = fc.oneof({ arbitrary: fc.integer({ min: -1, max: 3 }), weight: 6 }, odd);
const list = fc.oneof(
  { arbitrary: fc.array(cell, { minLength: 3, maxLength: 3 }), weight: 6 },
  fc.array(cell),
  cell,
);
const keys = fc.constantFrom('x', 'y', 'date', 'weights', '0', '1', 'data', 'columns', 'index');
const shapes = fc.oneof(
  fc.record(
    { x: list, y: list, weights: list, at: list, names: list },
    { requiredKeys: ['x', 'y'] },
  ),
  fc.array(fc.oneof(list, fc.dictionary(keys, cell))),
  fc.dictionary(keys, fc.oneof(list, fc.array(list), fc.dictionary(keys, cell))),
);

describe('any JSON as a curve', () => {
  it('gives finite values, or a refusal with its place', () => {
    let fits = 0;
    const check = (value) => {
      const tree = parse(JSON.stringify(value));
      try {
        const problem = curve.read.json(tree, tree.top.children[0], {});
        const { fitted, predicted = [] } = curve.output(problem);
        assert.ok(fitted.length > 0 && [...fitted, ...predicted].every(Number.isFinite));
        fits++;
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        assert.ok(error.span.start >= 0 && error.span.end <= tree.text.length);
      }
    };
    fc.assert(fc.property(shapes, check), FUZZ);
    assert.ok(fits > 0);
  });
});
