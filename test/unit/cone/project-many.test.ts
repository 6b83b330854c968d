import assert from 'node:assert/strict';
import fc from 'fast-check';
import { project, projectMany } from '../../../src/cone';
import { seeded } from '../../support/random.mjs';
import {
  assertRefused,
  assertSame,
  checkedProjection,
  forAll,
  modest,
  vectors,
  wild,
} from './support/checks';

function assertAsProject(points, p, q) {
  const each = points.map((point) => checkedProjection(point.slice(0, p), point.slice(p)));
  const all = projectMany(points.flat(), { p, q });
  for (const name of 'xuyv')
    assertSame(
      all[name],
      each.flatMap((result) => [...result[name]]),
    );
  assertSame(
    all.cases,
    each.map((result) => result.case),
  );
  assertSame(
    all.lambdas,
    each.map((result) => result.lambda ?? NaN),
  );
}

describe('projectMany', () => {
  it('gives what project gives, bit for bit', () => {
    for (const entry of [modest, wild]) {
      const batch = fc
        .tuple(fc.integer({ min: 1, max: 12 }), fc.nat(5))
        .chain(([p, q]) =>
          fc.tuple(vectors(vectors(entry, p + q, p + q), 0, 5), fc.constant(p), fc.constant(q)),
        );
      forAll(batch, (args) => assertAsProject(...args));
    }
  });

  it('does so on either side of the size at which a point counts as short', () => {
    const random = seeded(1);
    for (const p of [62, 63, 64, 300]) {
      for (const q of [0, 63, 64, 65]) {
        const points = [-9, 0, 9, 1e9].map((offset) =>
          [...random.normals(p + q)].map((entry, i) => (i < p ? entry + offset : entry)),
        );
        assertAsProject(points, p, q);
      }
    }
  });

  it('does so on either side of the scale at which a norm needs care', () => {
    const random = seeded(2);
    const scales = [1e-170, 1e-101, 1e-99, 1, 1e153, 1e155];
    const points = scales.flatMap((ofZ) =>
      scales.map((ofW) => [...random.normals(8)].map((entry, i) => entry * (i < 3 ? ofZ : ofW))),
    );
    assertAsProject(points, 3, 5);
    assertAsProject([[0, 1e-160, 1e-160, 1e-160]], 1, 3);
  });

  it('keeps a block whose entries cancel apart from its neighbour', () => {
    const { x } = projectMany([1.1, -1e20, 3, 1e20, 0.9], { p: 5, q: 0 });
    assertSame(x, [1.1, 1, 1, 1, 0.9]);
  });

  it('reuses out, even as the input', () => {
    const out = projectMany([1, 2, 3, 5], { p: 2, q: 0 });
    out.x.set([4, 6, -1, 2]);
    assert.equal(projectMany(out.x, { p: 2, q: 0, out }), out);
    assertSame([...out.x, ...out.y], [5, 5, 0.5, 0.5, 1, -1, 1.5, -1.5]);
    assertRefused(() => projectMany([1, 2], { p: 2, q: 0, out }), 'bad-value', ['out', 'cases']);
    assertRefused(() => projectMany([1, 2], { p: 1, q: 0, out }), 'bad-length', ['out', 'x']);
  });

  it('names the row of a bad point', () => {
    const size = { p: 2, q: 1 };
    for (const bad of [NaN, Infinity, -Infinity, '1', null]) {
      assertRefused(() => projectMany([1, 2, 3, 4, bad, 6], size), 'not-finite', [
        'values',
        1,
        'z',
        1,
      ]);
      assertRefused(() => projectMany([1, 2, 3, 4, 5, bad], size), 'not-finite', [
        'values',
        1,
        'w',
        0,
      ]);
    }
    assert.throws(
      () => projectMany([1, 2, 3, NaN, 5, 6], size),
      /^MesocError: Row 2: Entry 1 of z is NaN/,
    );
    const huge = [1, 1, 1, 1.7e308, 1.7e308, 1.7e308];
    assertRefused(() => projectMany(huge, { p: 1, q: 2 }), 'overflow', ['values', 1, 'x', 0]);
    assertSame(projectMany(BigInt64Array.of(1n, 3n, 0n), size).x, project([1, 3], [0]).x);
  });

  it('refuses sizes that do not fit', () => {
    assertRefused(() => projectMany([1, 2, 3], { p: 1, q: 1 }), 'bad-length', ['values']);
    assertRefused(() => projectMany([1, 2], { p: 0, q: 2 }), 'bad-value', ['p']);
    assertRefused(() => projectMany([1, 2], { p: 2 }), 'bad-value', ['q']);
    assertRefused(() => projectMany([1, 2]), 'bad-value', ['p']);
    assertRefused(() => projectMany([1, 2], { p: 1, q: 1, dual: true }), 'bad-value', ['dual']);
  });
});
