import assert from 'node:assert/strict';
import { distance, inCone, inDualCone, project, projectExtended } from '../../../../src/cone';
import { solveConicPortfolio } from '../../../../src/portfolio/closed-form';
import { projectOntoSlice, solve } from '../../../../src/solve';
import { seeded } from '../../../support/random.mjs';
import { assertProved } from './oracle.mjs';
import { programmeOf } from './problems.mjs';

const assertNear = (actual, expected, tolerance = 1e-9) =>
  assert.ok(distance(actual, expected) <= tolerance, `${actual} is not ${expected}`);

/** The third item pays best, but may not get more than the two before it. */
const budget = {
  cones: [{ p: 3 }],
  cost: [-1, -2, -4],
  constraints: [
    { name: 'budget', row: [1, 1, 1], equals: 9 },
    { name: 'cap', row: [0, 0, 1], atMost: 1 },
    { name: 'loose', row: [1, 0, 0], atLeast: 1, atMost: 8 },
  ],
};

describe('solve', () => {
  it('gives the point, the values of the rows and what each bound costs', () => {
    const before = structuredClone(budget);
    const { status, point, objective, values, multipliers } = solve(budget);
    assert.equal(status, 'solved');
    assertNear(point, [4, 4, 1]);
    assertNear([objective, ...values], [-16, 9, 1, 4]);
    assertNear(multipliers, [-1.5, -2.5, 0]);
    assert.equal(multipliers[2], 0);
    assert.deepEqual(budget, before);
  });

  it("has multipliers that are the objective's rates of change", () => {
    for (let seed = 0; seed < 20; seed++) {
      const programme = programmeOf('ordinary', seed);
      const { objective, multipliers } = solve(programme);
      programme.constraints.forEach((constraint, i) => {
        const moved = Object.entries(constraint).map(([key, at]) => [
          key,
          key === 'row' ? at : at + 1e-5,
        ]);
        const result = solve({
          ...programme,
          constraints: programme.constraints.with(i, Object.fromEntries(moved)),
        });
        // A row that repeats others, or is zero, cannot move alone.
        if (result.status !== 'solved') return;
        const rate = (result.objective - objective) / 1e-5;
        assertNear([rate], [multipliers[i]], 1e-2 * (1 + Math.abs(rate)));
      });
    }
  });

  it('is the projection without constraints, and the slice with one equality', () => {
    const [z, w] = [
      [1, 5, -2],
      [3, 4],
    ];
    const nearest = [...z, ...w];
    const flat = ({ x, u }) => [...x, ...u];
    assertNear(solve({ cones: [{ p: 3, q: 2 }], nearest }).point, flat(project(z, w)), 0);
    const extended = solve({ cones: [{ type: 'extended', p: 3, q: 2 }], nearest });
    assertNear(extended.point, flat(projectExtended(z, w)), 0);
    const constraints = [{ row: [1, 2, 3, 1, -1], equals: 4 }];
    const slice = projectOntoSlice(z, w, { z: [1, 2, 3], w: [1, -1], offset: 4 });
    assertNear(solve({ cones: [{ p: 3, q: 2 }], nearest, constraints }).point, flat(slice), 1e-11);
  });

  it('returns points that pass the exact tests of membership', () => {
    const random = seeded(5);
    for (const [type, inside] of [
      ['mesoc', inCone],
      ['dual', inDualCone],
    ]) {
      for (let k = 0; k < 30; k++) {
        const constraints = [
          { row: [1, 1, 1, 1, 0, 0, 0], equals: 1 },
          { row: [4, 3, 2, 1, 0, 0, 0], atMost: 9 },
        ];
        const { point } = solve({
          cones: [{ type, p: 4, q: 3 }],
          cost: random.normals(7),
          constraints,
        });
        assert.ok(inside(point.subarray(0, 4), point.subarray(4)));
      }
    }
  });

  it("gives the closed form's weights for the paper's portfolio", () => {
    const [T, n, radius, riskAversion] = [40, 6, 0.05, 1.5];
    const r = seeded(7)
      .normals(n)
      .map((entry) => 0.01 * entry);
    // The variables are y and u = ‖U_j*‖w.
    const row = (ofY, ofU) => [...new Array(T).fill(ofY), ...r.map(ofU)];
    for (const longOnly of [false, true]) {
      const tilt = longOnly ? 6 : 1;
      const signs = Array.from(r, (_, i) => ({
        row: row(0, (_, j) => Number(i === j)),
        atLeast: 0,
      }));
      const { status, point } = solve({
        cones: [{ p: T, q: n }],
        cost: row(riskAversion / T, (mean) => (-tilt * mean) / radius),
        constraints: [{ row: row(0, () => 1), equals: radius }, ...(longOnly ? signs : [])],
      });
      const returns = r.map((mean) => tilt * mean);
      const { weights } = solveConicPortfolio({ r: returns, radius, T, riskAversion, longOnly });
      assert.equal(status, 'solved');
      assert.equal(weights.includes(0), longOnly);
      assertNear(
        point.subarray(T).map((entry) => entry / radius),
        weights,
        1e-7,
      );
    }
  });

  it('gives the same answer in any units', () => {
    for (const [ofPoint, ofRows, ofCost] of [
      [1e150, 1e-100, 1e-200],
      [1e-150, 1e300, 1e200],
      [1e-12, 1e-12, 1e-12],
    ]) {
      const constraints = budget.constraints.map(({ name, row, ...bounds }) => ({
        name,
        row: row.map((entry) => entry * ofRows),
        ...Object.fromEntries(
          Object.entries(bounds).map(([key, at]) => [key, at * ofPoint * ofRows]),
        ),
      }));
      const cost = budget.cost.map((entry) => entry * ofCost);
      const { status, point } = solve({ ...budget, cost, constraints });
      assert.equal(status, 'solved');
      assertNear(
        point.map((entry) => entry / ofPoint),
        [4, 4, 1],
      );
    }
  });

  it('is not put off by a huge bound that stands for none', () => {
    const constraints = [...budget.constraints, { row: [1, 1, 0], atLeast: -1e300, atMost: 1e20 }];
    assertNear(solve({ ...budget, constraints }).point, [4, 4, 1]);
  });

  it('finds a feasible point when there is no objective', () => {
    const programme = { cones: budget.cones, constraints: budget.constraints };
    const result = solve(programme);
    assert.deepEqual(
      [result.status, result.objective, ...result.multipliers],
      ['solved', 0, 0, 0, 0],
    );
    assertProved(programme, result);
    assert.deepEqual([...solve({ cones: [{ p: 2 }], cost: [1, 0] }).point], [0, 0]);
  });

  it('names just the constraints that conflict', () => {
    const constraints = [...budget.constraints, { row: [0, 1, 0], atLeast: 5 }];
    const result = solve({ ...budget, constraints });
    assert.equal(result.reason, 'No point of the cones meets "budget" and constraint 4 together.');
    assert.deepEqual(
      [result.status, result.point, ...result.ray.map(Math.sign)],
      ['infeasible', null, -1, 0, 0, 1],
    );
    assertProved({ ...budget, constraints }, result);
    const empty = [...budget.constraints, { name: 'empty', row: [0, 0, 0], atLeast: 1e-30 }];
    assert.equal(
      solve({ ...budget, constraints: empty }).reason,
      'No point of the cones meets "empty".',
    );
  });

  it('calls a programme unbounded only if it is feasible too', () => {
    const programme = {
      cones: [{ p: 2 }],
      cost: [-1, 0],
      constraints: [{ row: [0, 1], equals: 1 }],
    };
    const result = solve(programme);
    assert.equal(result.status, 'unbounded');
    assertProved(programme, result);
    assert.equal(solve({ cones: [{ p: 1, q: 1 }], cost: [1, 2] }).status, 'unbounded');
    assert.equal(
      solve({ ...programme, constraints: [{ row: [0, 1], equals: -1 }] }).status,
      'infeasible',
    );
  });

  it('claims no proof where there is none', () => {
    // On the plane x = u₁ the cone has only u₂ = 0, yet comes as close as one likes to any u₂.
    const [cones, touch] = [[{ p: 1, q: 2 }], { row: [1, -1, 0], equals: 0 }];
    const bounded = solve({ cones, cost: [0, 0, 1], constraints: [touch] });
    assert.ok(bounded.status === 'limit' || Math.abs(bounded.objective) < 1e-6, bounded.status);
    const empty = solve({
      cones,
      nearest: [0, 0, 0],
      constraints: [touch, { row: [0, 0, 1], equals: 1 }],
    });
    assert.equal(empty.status, 'limit');
  });

  it('solves dependent rows that were rounded, with a note, but not a true conflict', () => {
    const third = (equals) => ({
      cones: [{ p: 2 }],
      cost: [1, 2],
      constraints: [
        { row: [1, 1], equals },
        { row: [3, 3], equals: 1 },
      ],
    });
    const rounded = solve(third(0.3333333333));
    assertNear(rounded.point, [1 / 3, 0]);
    assert.match(rounded.notes[0], /nearly conflict/);
    assert.equal(solve(third(1 / 3)).notes, undefined);
    assert.equal(solve(third(0.33333)).status, 'infeasible');
    for (let seed = 0; seed < 20; seed++) {
      const exact = programmeOf('dependent rows', seed);
      const cut = (_, value) => (typeof value === 'number' ? Number(value.toPrecision(10)) : value);
      const result = solve(JSON.parse(JSON.stringify(exact, cut)));
      assert.equal(result.status, 'solved');
      assertNear([result.objective], [solve(exact).objective], 1e-5);
    }
  });

  it('follows a slight slope for as far as it leads', () => {
    const constraints = [
      { row: [1, 0], atMost: 1e9 },
      { row: [0, 1], atLeast: 1 },
    ];
    assertNear(solve({ cones: [{ p: 2 }], cost: [-1e-9, 1], constraints }).point, [1e9, 1], 1e-3);
  });

  it('does not let a huge variable hide a row that is missed', () => {
    const conflicting = (huge) => ({
      cones: [{ type: 'nonnegative', n: 3 }],
      cost: [0, 1, 2],
      constraints: [
        { row: [1, 0, 0], equals: huge },
        { row: [0, 1, 1], atLeast: 1 },
        { row: [0, 1, 1], atMost: 0.25 },
      ],
    });
    assert.equal(solve(conflicting(1e10)).status, 'infeasible');
    assert.match(solve(conflicting(1e12)).reason, /misses constraint 2/);
  });

  it('takes 64-bit integers', () => {
    const constraints = [{ row: BigInt64Array.of(1n, 1n), atMost: 4 }];
    const cost = BigInt64Array.of(-1n, -3n);
    assertNear(solve({ cones: [{ p: 2 }], cost, constraints }).point, [2, 2]);
  });

  it('reports progress, stops at its limit, and can be cancelled', () => {
    const seen = [];
    const programme = programmeOf('larger', 1);
    const result = solve(programme, {
      maxIterations: 3,
      onProgress: ({ iteration }) => seen.push(iteration),
    });
    assert.deepEqual(
      [result.status, result.reason, seen],
      ['limit', 'The limit of 3 iterations was reached.', [1, 2, 3]],
    );
    assert.throws(() => solve(programme, { onProgress: () => assert.fail('stop') }), /stop/);
  });

  it('refuses bad input, with its place', () => {
    const cones = [{ p: 2 }];
    const withRow = (more) => ({ cones, constraints: [{ row: [1, 1], ...more }] });
    const cases = [
      [{ cones: [] }, ['cones'], /at least one cone/],
      [{ cones: [{ p: 2 }, { type: 'psd', n: 2 }] }, ['cones', 1, 'type'], /unknown type "psd"/],
      [{ cones: [{ p: 0 }] }, ['cones', 0, 'p'], /at least 1/],
      [{ cones: [{ p: 1, q: 0.5 }] }, ['cones', 0, 'q'], /whole number/],
      [{ cones: [{ n: 2 }] }, ['cones', 0, 'n'], /of type mesoc, has no key "n". Use "p"/],
      [{ cones: [{ kind: 'dual', p: 2 }] }, ['cones', 0, 'kind'], /Use "type"/],
      [{ cones: [{ p: 1e9 }] }, ['cones'], /at most 25,000,000/],
      [{ cones, cost: [1] }, ['cost'], /1 entry, but the cones have 2/],
      [{ cones, nearest: [1, NaN] }, ['nearest', 1], /NaN/],
      [{ cones, maximise: true }, ['maximise'], /negate the cost/],
      [{ cones, constraints: new Array(2001) }, ['constraints'], /at most 2,000/],
      [
        withRow({ row: [1], equals: 1 }),
        ['constraints', 0, 'row'],
        /The row of constraint 1 has 1/,
      ],
      [withRow({}), ['constraints', 0], /needs equals, atLeast or atMost/],
      [withRow({ atLeast: 0, atmost: 1 }), ['constraints', 0, 'atmost'], /Use "atMost"/],
      [withRow({ name: 'a', atLeast: 2, atMost: 1 }), ['constraints', 0, 'atLeast'], /"a" cross/],
      [withRow({ equals: 1, atMost: 1 }), ['constraints', 0, 'atMost'], /both/],
      [withRow({ atMost: '1' }), ['constraints', 0, 'atMost'], /finite number/],
    ];
    for (const [programme, path, message] of cases) {
      assert.throws(() => solve(programme), { name: 'MesocError', path, message });
    }
    assert.throws(() => solve(budget, { max_iter: 5 }), /Use maxIterations/);
    assert.throws(() => solve(budget, { maximize: true }), /negate the cost/);
    assert.throws(() => solve(budget, { constraints: [] }), /Put it in the programme/);
    assert.equal(solve({ ...budget, description: 'Ranked items', $schema: '' }).status, 'solved');
  });
});
