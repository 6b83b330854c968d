import assert from 'node:assert/strict';
import { orderOf } from '../../../webview/ui/order';
import { fromField, toField } from '../../../webview/ui/units';

describe('a field', () => {
  const rate = { type: 'number', unit: 'percent', max: 1 };

  it('takes and shows a percentage, with or without its sign', () => {
    for (const text of ['0.07', '0.07%', ' 0,07 % ']) assert.equal(fromField(rate, text), 0.0007);
    assert.equal(toField(rate, 0.0007), 0.07);
    assert.equal(fromField(rate, ' '), undefined);
  });

  it('holds a volatility for a variance', () => {
    const variance = { ...rate, min: 0, squared: true };
    assert.deepEqual([fromField(variance, '1.1%'), toField(variance, 0.000121)], [0.000121, 1.1]);
    assert.throws(() => fromField(variance, '-1'), /from 0 to 100/);
  });

  it('refuses what does not suit its setting, in its own units', () => {
    assert.throws(() => fromField(rate, '101'), /to 100\./);
    assert.throws(() => fromField(rate, '%'), /empty|number/);
    assert.throws(() => fromField({ type: 'integer' }, '1.5'), /whole number/);
    assert.throws(() => fromField({ type: 'number' }, '5%'), /not a finite number/);
  });
});

describe('a sorted table', () => {
  it('puts blanks last in both directions, and keeps ties in order', () => {
    const keys = [2, NaN, Infinity, 2, -1, Infinity];
    assert.deepEqual(orderOf(6, keys, 1), [4, 0, 3, 2, 5, 1]);
    assert.deepEqual(orderOf([0, 1, 2, 4], keys, -1), [2, 0, 4, 1]);
  });

  it('reads the numbers in names', () => {
    assert.deepEqual(orderOf(3, ['[10]', '[9]', '[100]'], 1), [1, 0, 2]);
  });
});
