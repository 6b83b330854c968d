import { distance } from '../../cone';
import { coneProjector } from '../point';
import { gradientOf, type System } from './system';

/** The steps also stop at p, which is about what the active set needs without them. */
const MAX_STEPS = 60;

/**
 * Projected gradient steps of Barzilai and Borwein's length. On well-scaled columns they find most
 * of the blocks cheaply; on others they achieve little. `report` returns whether to go on.
 */
export function warmStart(
  { rows, scales }: System,
  p: number,
  report: (beta: Float64Array, gradient: Float64Array) => boolean,
): Float64Array {
  const onCone = coneProjector(p);
  let beta: Float64Array = new Float64Array(scales.length);
  let here = gradientOf(rows, beta);
  let length = 1 / scales.reduce((sum, scale) => sum + scale * scale, 0);
  for (let step = 0; step < Math.min(p, MAX_STEPS) && length > 0 && length < 1e100; step++) {
    const trial = beta.map((entry, j) => entry - length * here.gradient[j]);
    const there = gradientOf(rows, onCone(trial, trial));
    let curvature = 0;
    for (let j = 0; j < beta.length; j++) {
      curvature += (trial[j] - beta[j]) * (there.gradient[j] - here.gradient[j]);
    }
    // After a step that went uphill, this is less than half the length before.
    length = distance(trial, beta) ** 2 / curvature;
    if (!(there.squares < here.squares)) continue;
    [beta, here] = [trial, there];
    if (!report(beta, here.gradient)) break;
  }
  return beta;
}
