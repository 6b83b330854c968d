import { seeded } from '../../support/random.mjs';

/**
 * Dense random rows through a point inside the cone: equalities, or upper bounds with some room.
 * The first fixes Σx, which bounds the set.
 */
export function denseProgramme(p, q, count, goal, { seed = 1, bounds = false } = {}) {
  const random = seeded(seed);
  const inside = random.normals(p + q);
  let level = Math.hypot(...inside.subarray(p)) + 1;
  for (let i = p - 1; i >= 0; i--) inside[i] = level += (10 * random()) / p;
  const constraints = Array.from({ length: count }, (_, i) => {
    const row = i > 0 ? random.normals(p + q) : new Float64Array(p + q).fill(1, 0, p);
    const value = row.reduce((sum, entry, j) => sum + entry * inside[j], 0);
    return bounds && i > 0
      ? { row, atMost: value + random() * Math.sqrt(p) }
      : { row, equals: value };
  });
  const noise = random.normals(p + q);
  const vector = goal === 'cost' ? noise : noise.map((entry, j) => entry + inside[j]);
  return { cones: [{ p, q }], [goal]: vector, constraints };
}
