import assert from 'node:assert/strict';
import { project } from '../../../src/cone';
import { seeded } from '../../support/random.mjs';
import { projectionProblem, solveScs } from '../../support/scs.mjs';

describe('project, against other methods', () => {
  it('agrees with SCS', async () => {
    const random = seeded(1);
    for (let trial = 0; trial < 60; trial++) {
      const z = random.normals(1 + (trial % 7));
      const w = random.normals(trial % 4);
      const { x, u } = project(z, w);
      const peer = await solveScs(projectionProblem(z, w));
      assert.equal(peer.status, 'solved');
      [...x, ...u].forEach((e, i) => assert.ok(Math.abs(e - peer.x[i]) < 1e-7));
    }
  });
});
