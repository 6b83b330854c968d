import { seeded } from '../../support/random.mjs';

/** Dense random equalities through a point inside the cone. The first fixes Σx, which bounds the set. */
export function denseProgramme(p, q, count, goal, seed = 1) {
  const random = seeded(seed);
  const inside = random.normals(p + q);
  let level = Math.hypot(...inside.subarray(p)) + 1;
  for (let i = p - 1; i >= 0; i--) inside[i] = level += (10 * random()) / p;
  const constraints = Array.from({ length: count }, (_, i) => {
    const row = i > 0 ? random.normals(p + q) : new Float64Array(p + q).fill(1, 0, p);
    return { row, equals: row.reduce((sum, entry, j) => sum + entry * inside[j], 0) };
  });
  const noise = random.normals(p + q);
  const vector = goal === 'cost' ? noise : noise.map((entry, j) => entry + inside[j]);
  return { cones: [{ p, q }], [goal]: vector, constraints };
}
