import assert from 'node:assert/strict';
import { Cholesky } from '../../../src/numeric/cholesky';
import { distance, dot } from '../../../src/numeric/norm';
import { seeded } from '../../support/random.mjs';

describe('Cholesky', () => {
  it('solves with a Gram matrix while its vectors come and go', () => {
    const random = seeded(3);
    const factor = new Cholesky();
    const vectors = [];
    for (let change = 0; change < 200; change++) {
      if (random() < vectors.length / 16) {
        const place = Math.floor(random() * vectors.length);
        vectors.splice(place, 1);
        factor.remove(place);
      } else {
        const added = random.normals(30);
        const row = factor.forward(Float64Array.from(vectors, (vector) => dot(vector, added)));
        factor.append(row, dot(added, added) - dot(row, row));
        vectors.push(added);
      }
      const x = random.normals(vectors.length);
      const product = Float64Array.from(vectors, (a) =>
        dot(
          x,
          vectors.map((b) => dot(a, b)),
        ),
      );
      assert.ok(distance(factor.backward(factor.forward(product)), x) < 1e-12);
    }
  });
});
