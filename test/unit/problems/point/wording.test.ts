import assert from 'node:assert/strict';
import { explain } from '../../../../src/cone';
import { dualSentence, projectionSentence } from '../../../../src/problems/point/wording';

// prettier-ignore
const SENTENCES = [
  [[6, 5, 5, 3], [1, 2], 'Case 2: the point is in the cone already, so nothing moved.'],
  [[9, 8, 1], [3, 4], 'Case 3: the last entry was pooled with ‖w‖, and w shrank to 60% of its length.'],
  [[4, 5, 1, 2], [0, 6], 'Case 3: entries 1–2 were pooled, the last 2 entries were pooled with ‖w‖, and w shrank to 50% of its length.'],
  [[1], [4, -3], 'Case 3: z was pooled with ‖w‖, and w shrank to 60% of its length.'],
  [[1, 2], [6], 'Case 3: all of z was pooled with ‖w‖, and w shrank to 50% of its length.'],
  [[0.9998], [1], 'Case 3: z was pooled with ‖w‖, and w shrank to 99.99% of its length.'],
  [[9, 9, 3, 5, 2, 3], [1], 'Case 2: entries 3–4 and 5–6 were pooled, and w was kept.'],
  [[8, 9, 6, 7, 3, 4, 5], [1], 'Case 2: entries 1–2, 3–4 and 5–7 were pooled, and w was kept.'],
  [[10, 11, 8, 9, 6, 7, 3, 4, 5], [1], 'Case 2: 9 entries were pooled in 4 runs (1–2, 3–4, …, 7–9), and w was kept.'],
  [[3, 1, -2, -5], [3, 4], 'Case 1: the last 2 entries were set to 0, and w vanished.'],
  [[2, 3, -1, 0.5], [], 'Case 1: entries 1–2 were pooled, and the last 2 entries were set to 0.'],
];

describe('the sentence about a projection', () => {
  for (const [z, w, sentence] of SENTENCES) {
    it(sentence, () => assert.equal(projectionSentence(explain(z, w)), sentence));
  }

  it('speaks of the dual cone', () => {
    const about = (z, w) => dualSentence(explain(...[z, w].map((part) => part.map((v) => -v))));
    assert.equal(about([2, -1], [1]), 'The point is in the dual cone already, so nothing moved.');
    assert.equal(
      about([-1], [5]),
      'To reach the dual cone, z rose, and w shrank to 40% of its length.',
    );
    assert.equal(
      about([-1, 9], [5]),
      'To reach the dual cone, the first entry rose, and w was kept.',
    );
  });
});
