import assert from 'node:assert/strict';
import { solve } from '../../../../src/solve';
import references from '../../../fixtures/programmes.json';
import { assertProved, byScs } from './oracle.mjs';
import { programmeOf, sorts } from './problems.mjs';

/** Of each sort. Set PROGRAMMES to try more. */
const COUNT = Number(process.env.PROGRAMMES ?? 40);
/** SCS takes far longer than `solve`, so it sees a share of them. */
const WITH_SCS = process.env.PROGRAMMES ? COUNT : 4;

const assertObjective = (ours, theirs, label) =>
  assert.ok(
    Math.abs(ours - theirs) <= 1e-6 * (1 + Math.abs(theirs)),
    `${label}: ${ours}, ${theirs}`,
  );

describe('solve, against others', () => {
  it('matches the programmes on which Clarabel and SCS agree', () => {
    for (const { name, problem, status, objective } of references) {
      const result = solve(problem);
      assert.equal(result.status, status, name);
      assertProved(problem, result);
      if (status === 'solved') assertObjective(result.objective, objective, name);
    }
  });

  for (const sort of sorts) {
    it(`proves its answers, and agrees with SCS: ${sort}`, async function () {
      this.timeout(1500 * COUNT);
      let limits = 0;
      for (let seed = 0; seed < COUNT; seed++) {
        const programme = programmeOf(sort, seed);
        const result = solve(programme);
        assertProved(programme, result);
        if (result.status === 'limit') limits++;
        else assert.equal(result.status === 'infeasible', sort.endsWith('infeasible'));
        if (result.status === 'limit' || seed >= WITH_SCS) continue;
        // With a cost, SCS may call a programme unbounded that has no feasible point.
        const { cones, constraints } = programme;
        const peer = await byScs(
          result.status === 'infeasible' ? { cones, constraints } : programme,
        );
        if (peer.status === 'inaccurate' || peer.status === 'failed') continue;
        assert.equal(result.status, peer.status, `seed ${seed}`);
        if (peer.status === 'solved') assertObjective(result.objective, peer.objective, seed);
      }
      assert.ok(limits <= COUNT / 100, `${limits} of ${COUNT} ended in limit`);
    });
  }
});
