import { dot, norm, project } from '../../cone';
import { joined, Sum } from '../../numeric/float';
import { SUM_SLACK } from '../../cone/membership';

/**
 * The nearest point of the face of the cone orthogonal to (y, v), a member of the dual cone.
 *
 * With sⱼ = y₁ + … + yⱼ, Abel's summation gives ⟨(y, v), (x, u)⟩ as the sum of the terms
 * sⱼ(xⱼ − xⱼ₊₁) and sₚxₚ + ⟨v, u⟩. None is negative, so on the face each is zero.
 */
export function projectOntoFace(
  point: Float64Array,
  normal: Float64Array,
  p: number,
): Float64Array {
  const z = point.slice(0, p);
  const w = point.subarray(p);
  const v = normal.subarray(p);
  const normV = norm(v);
  let start = 0;
  let sum = 0;
  let travelled = 0;
  // sⱼ > 0 ties xⱼ to xⱼ₊₁. Entries that are given one value keep one value in the projection.
  for (let j = 0; j < p; j++) {
    sum += normal[j];
    travelled += Math.abs(sum);
    if (j === p - 1 || sum > SUM_SLACK * travelled) continue;
    average(z.subarray(start, j + 1));
    start = j + 1;
    // An exact zero leaves no rounding to carry over, so that a tiny entry after it still counts.
    if (sum === 0) travelled = 0;
  }

  if (sum - normV > SUM_SLACK * travelled) {
    // sₚ > ‖v‖ leaves only xₚ = 0 and u = 0.
    return joined(project(z.fill(0, start), []).x, new Float64Array(w.length));
  }
  if (normV === 0) {
    average(z.subarray(start));
    const { x, u } = project(z, w);
    return joined(x, u);
  }
  // sₚ = ‖v‖ leaves the ray u = −xₚv/‖v‖, along which u is one more entry of the last block.
  const direction = v.map((entry) => -entry / normV);
  const levels = joined(z, [dot(direction, w)]);
  average(levels.subarray(start));
  const { x } = project(levels, []);
  return joined(
    x.subarray(0, p),
    direction.map((entry) => entry * x[p]),
  );
}

function average(block: Float64Array): void {
  if (block.every((entry) => entry === block[0])) return;
  const sum = new Sum();
  for (const entry of block) sum.add(entry);
  block.fill(sum.value / block.length);
}
