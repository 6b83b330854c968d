import assert from 'node:assert/strict';
import fc from 'fast-check';
import { fitCurve, predictCurve } from '../../../../src';
import { sortedRows } from '../../../../src/isotonic/curve/sort';
// Least squares by scikit-learn's IsotonicRegression; quantiles by a linear programme in HiGHS.
import references from '../../../fixtures/curves.json';
import { seeded } from '../../../support/random.mjs';
import { assertClose, assertRefused, assertSame, forAll } from '../../cone/support/checks';
import { modest, total, vectors } from '../../cone/support/checks';
import { exactFit } from '../../cone/support/exact-fit';

const { MAX_VALUE, MIN_VALUE, EPSILON } = Number;
const anyDouble = fc.double({ noNaN: true, noDefaultInfinity: true });
const whole = (min, max) => fc.integer({ min, max });
const fitted = (problem) => predictCurve(fitCurve(problem), problem.x);

const problems = (x, y, weight, most) =>
  fc
    .tuple(vectors(fc.tuple(x, y, weight), 1, most), fc.boolean())
    .map(([rows, increasing]) => {
      const [x, y, weights] = [0, 1, 2].map((k) => rows.map((row) => row[k]));
      return { x, y, weights, increasing };
    })
    .filter(({ weights }) => weights.some(Boolean));

/** The points of each distinct x that has weight, in the order in which the curve rises. */
function groupsOf({ x, y, weights, increasing }) {
  const rows = x.map((x, i) => ({ x, y: y[i], weight: weights[i] })).filter(({ weight }) => weight);
  const places = [...new Set(rows.map(({ x }) => x))].sort((a, b) =>
    a < b === increasing ? -1 : 1,
  );
  return places.map((place) => rows.filter(({ x }) => x === place));
}

describe('fitCurve', () => {
  for (const { name, problem, ...expected } of references) {
    it(`matches the reference: ${name}`, () => {
      const curve = JSON.parse(JSON.stringify(fitCurve(problem)));
      assertClose([curve.loss], [expected.loss], 1e-9);
      if (!expected.fitted) return;
      assertClose(predictCurve(curve, problem.x), expected.fitted, 1e-9);
      assertClose(predictCurve(curve, problem.at), expected.predicted, 1e-9);
    });
  }

  it('keeps only the ends of each level stretch', () => {
    assert.deepEqual(fitCurve({ x: [5, 1, 2, 3, 4, -0], y: [9, 4, 3, 2, 3, -0] }), {
      x: [0, 1, 4, 5],
      y: [0, 3, 3, 9],
      increasing: true,
      loss: 2,
    });
  });

  it('agrees with the max-min formula, with ties, zero weights and bounds', () => {
    const bounds = fc.tuple(whole(-5, 0), whole(0, 5));
    forAll(fc.tuple(problems(whole(0, 6), modest, whole(0, 3), 12), bounds), ([given, ends]) => {
      const [min, max] = ends;
      const curve = fitCurve({ ...given, min, max });
      const groups = groupsOf(given);
      const mean = (rows) =>
        total(rows.map(({ y, weight }) => y * weight)) / total(rows.map(({ weight }) => weight));
      let loss = 0;
      groups.forEach((rows, i) => {
        const least = (_, from) =>
          Math.min(...groups.slice(i).map((_, k) => mean(groups.slice(from, i + k + 1).flat())));
        const level = Math.max(min, Math.min(max, Math.max(...groups.slice(0, i + 1).map(least))));
        assertClose(predictCurve(curve, [rows[0].x]), [level]);
        loss += total(rows.map(({ y, weight }) => weight * (y - level) ** 2));
      });
      assertClose([curve.loss], [loss], 1e-9);
    });
  });

  it('is accurate in each block, with x, y and weights from the whole range of doubles', () => {
    const weights = fc.oneof(whole(0, 2), anyDouble.map(Math.abs));
    for (const x of [whole(0, 4), anyDouble]) {
      forAll(problems(x, fc.oneof(modest, anyDouble), weights, 12), (problem) => {
        const sign = problem.increasing ? 1 : -1;
        const rows = groupsOf(problem).flatMap((tie) => tie.sort((a, b) => (a.y > b.y ? -1 : 1)));
        const [at, y, masses] = ['x', 'y', 'weight'].map((key) => rows.map((row) => row[key]));
        const { fit, scale } = exactFit(y, masses);
        const curve = fitCurve(problem);
        predictCurve(curve, at).forEach((level, i) =>
          assertClose([level], [fit[i]], 1e-13 * scale[i] + 4 * MIN_VALUE),
        );
        curve.y.slice(1).forEach((level, k) => assert.ok(sign * level >= sign * curve.y[k]));
      });
    }
  });

  it('pools equal x whose weights differ by more than a double resolves', () => {
    const problem = { x: [1, 1, 1, 2], y: [1, 5, 0, 2], weights: [1e30, 1, 1, 1] };
    assertSame(fitted(problem), [1, 1, 1, 2]);
  });

  it('gives long runs of equal x their weighted means', () => {
    const random = seeded(3);
    const x = Array.from({ length: 3000 }, () => Math.floor(4 * random()));
    const problem = { x, y: x.map((x) => x + random.normal()), weights: x.map(random) };
    const means = groupsOf({ ...problem, increasing: true }).map(
      (rows) => total(rows.map((row) => row.y * row.weight)) / total(rows.map((row) => row.weight)),
    );
    assertClose(fitCurve(problem).y, means);
  });

  it('keeps apart x that are one unit in the last place apart', () => {
    for (const step of [MIN_VALUE, EPSILON, -EPSILON, 2 ** 971]) {
      const first = step === MIN_VALUE ? -100 * step : step / EPSILON;
      const y = Array.from({ length: 300 }, (_, i) => (i * 77) % 300);
      const x = y.map((rank) => first + rank * step);
      assertSame(fitted({ x, y, increasing: step > 0 }), y);
    }
  });

  it('takes the direction with the lower loss, even if no double can hold that', () => {
    for (const size of [MIN_VALUE, 1e-200, 1, 1e200, MAX_VALUE / 8]) {
      for (const quantile of [undefined, 0.5]) {
        const y = [5, 6, 2, 3, -7].map((entry) => entry * size);
        const way = (x) => fitCurve({ x, y, quantile, increasing: 'auto' }).increasing;
        assert.deepEqual([way([1, 2, 3, 4, 5]), way([5, 4, 3, 2, 1])], [false, true]);
      }
    }
    assert.equal(fitCurve({ x: [1, 2, 3], y: [1, 4, 1], increasing: 'auto' }).increasing, true);
  });

  it('leaves its input as it was', () => {
    const make = () => ({ x: Float64Array.of(1, 1, 2), y: Float64Array.of(0, 2, 0) });
    const problem = make();
    fitCurve({ ...problem, weights: problem.x, increasing: 'auto' });
    assert.deepEqual(problem, make());
  });

  it('refuses bad input with its place', () => {
    for (const [change, code, path] of [
      [{ x: [], y: [] }, 'bad-length', ['x']],
      [{ x: undefined }, 'bad-value', ['x']],
      [{ y: [1] }, 'bad-length', ['y']],
      [{ weights: [1] }, 'bad-length', ['weights']],
      [{ x: [1, NaN] }, 'not-finite', ['x', 1]],
      [{ y: ['1', 2] }, 'not-finite', ['y', 0]],
      [{ y: [Infinity, 2], weights: [0, 1] }, 'not-finite', ['y', 0]],
      [{ weights: [1, -1] }, 'bad-value', ['weights', 1]],
      [{ weights: [0, 0] }, 'bad-value', ['weights']],
      [{ increasing: 'yes' }, 'bad-value', ['increasing']],
      [{ min: 2, max: 1 }, 'bad-value', ['min']],
      [{ max: NaN }, 'bad-value', ['max']],
      ...[0, 1, 50, NaN, '0.5'].map((quantile) => [{ quantile }, 'bad-value', ['quantile']]),
    ])
      assertRefused(() => fitCurve({ x: [1, 2], y: [2, 1], ...change }), code, path);
    assertRefused(() => fitCurve([1, 2], [2, 1]), 'bad-value', ['options']);
    const apart = () => fitCurve({ x: [1, 2], y: [2, 1] }, { increasing: false });
    assertRefused(apart, 'bad-value', ['options']);
    assertRefused(() => fitCurve(), 'bad-value', ['options']);
  });

  it('refuses what other libraries call its options, and gives the right name', () => {
    for (const [key, value, advice] of [
      ['sample_weight', [1, 2], 'weights'],
      ['w', [1, 2], 'weights'],
      ['weight', [1, 2], 'weights'],
      ['decreasing', true, 'increasing: false'],
      ['y_min', 0, 'min'],
      ['yMax', 1, 'max'],
      ['tau', 0.5, 'quantile'],
    ]) {
      const message = `There is no option ${key}. Use ${advice}.`;
      assert.throws(() => fitCurve({ x: [1, 2], y: [2, 1], [key]: value }), { message });
    }
  });
});

describe('fitCurve with a quantile', () => {
  it('returns the lowest of the best fits that a search of all finds', () => {
    const given = fc.tuple(problems(whole(0, 4), whole(0, 4), whole(0, 3), 10), whole(1, 9));
    forAll(given, ([problem, tenths]) => {
      const groups = groupsOf(problem);
      const pinball = (level) => (row) =>
        row.weight * (row.y - level) * (tenths - 10 * (row.y < level));
      const rising = (length, from) =>
        length === 0
          ? [[]]
          : [0, 1, 2, 3, 4]
              .slice(from)
              .flatMap((level) => rising(length - 1, level).map((rest) => [level, ...rest]));
      const fits = rising(groups.length, 0);
      const losses = fits.map((fit) =>
        total(groups.flatMap((rows, k) => rows.map(pinball(fit[k])))),
      );
      const least = Math.min(...losses);
      const curve = fitCurve({ ...problem, quantile: tenths / 10 });
      const places = groups.map(([{ x }]) => x);
      assertSame(predictCurve(curve, places), fits[losses.indexOf(least)]);
      assertClose([curve.loss], [least / 10]);
    });
  });

  it('depends only on the order of y and the ratios of the weights', () => {
    const levels = [-MAX_VALUE, -MIN_VALUE, 0, MIN_VALUE, MAX_VALUE];
    forAll(problems(whole(0, 9), whole(0, 4), whole(0, 3), 20), (problem) => {
      const expected = fitCurve({ ...problem, quantile: 0.25 }).y.map((rank) => levels[rank]);
      for (const unit of [MIN_VALUE, 2 ** 1022]) {
        const y = problem.y.map((rank) => levels[rank]);
        const weights = problem.weights.map((weight) => weight * unit);
        assertSame(fitCurve({ ...problem, y, weights, quantile: 0.25 }).y, expected);
      }
    });
  });

  it('holds the fit between the bounds', () => {
    assertSame(fitted({ x: [1, 2, 3], y: [0, 5, 9], quantile: 0.5, min: 1, max: 6 }), [1, 5, 6]);
  });
});

describe('predictCurve', () => {
  it('is linear between the knots and constant outside them', () => {
    const curve = { x: [0, 2, 3], y: [8, 4, 4] };
    assertSame(predictCurve(curve, [-1, 0, 0.5, 2, 2.5, 9]), [8, 8, 7, 4, 4, 4]);
    assertSame(predictCurve({ x: [1], y: [7] }, [0, 1, 2]), [7, 7, 7]);
    assertSame(predictCurve(curve, []), []);
  });

  it('spans the widest and the narrowest gaps', () => {
    const ends = [-MAX_VALUE, MAX_VALUE];
    assertSame(predictCurve({ x: ends, y: ends }, [0]), [0]);
    assertSame(predictCurve({ x: [0, 4 * MIN_VALUE], y: [0, 1] }, [MIN_VALUE]), [0.25]);
    assertSame(predictCurve({ x: [0, 1], y: [0, 4 * MIN_VALUE] }, [0.25]), [MIN_VALUE]);
  });

  it('stays in order, and between the knots on either side', () => {
    const entry = fc.oneof(modest, anyDouble);
    forAll(
      fc.tuple(problems(entry, entry, whole(1, 1), 12), vectors(entry)),
      ([problem, extra]) => {
        const curve = fitCurve(problem);
        const sign = problem.increasing ? 1 : -1;
        const at = Float64Array.from([...extra, ...curve.x]).sort();
        predictCurve(curve, at).forEach((value, i, values) => {
          assert.ok(sign * value >= sign * (values[i - 1] ?? curve.y[0]));
          assert.ok(sign * value <= sign * curve.y.at(-1));
          if (curve.x.includes(at[i])) assert.equal(value, curve.y[curve.x.indexOf(at[i])]);
        });
      },
    );
  });

  it('refuses what is no curve, and places that are no numbers', () => {
    assertRefused(() => predictCurve(undefined, [1]), 'bad-value', ['curve.x']);
    assertRefused(() => predictCurve({ x: [1, 2], y: [1] }, [1]), 'bad-length', ['curve.y']);
    assertRefused(() => predictCurve({ x: [2, 1], y: [1, 2] }, [1]), 'bad-value', ['curve.x', 1]);
    assertRefused(() => predictCurve({ x: [1], y: [1] }, [0, NaN]), 'not-finite', ['at', 1]);
    assertRefused(() => predictCurve({ x: [1], y: [1] }, 3), 'bad-value', ['at']);
  });
});

describe('sortedRows', () => {
  it('agrees with the built-in sort, however the keys are spread', () => {
    const random = seeded(5);
    for (const draw of [
      random.normal,
      () => Math.sign(random.normal()) * (1 + random() * 1e-9),
      () => Math.round(random.normal() * 3) * MIN_VALUE,
      () => random.normal() * 10 ** (600 * random() - 300),
      () => (2 * random() - 1) * MAX_VALUE,
      () => 1 + 2 ** (-52 * random()),
    ]) {
      for (const length of [2, 25, 3000, 20_000]) {
        const keys = Float64Array.from({ length }, draw);
        const rows = [keys, keys.map((_, i) => i), keys.map(random)];
        const order = [...keys.keys()].sort((a, b) => keys[a] - keys[b]);
        const expected = rows.map((column) => Float64Array.from(order, (i) => column[i]));
        assert.deepEqual(sortedRows(rows), expected);
      }
    }
  });
});
