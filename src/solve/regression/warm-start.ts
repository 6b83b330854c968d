import { Mesoc } from '../../cone/cones/mesoc';
import { distance, norm } from '../../numeric/norm';
import { solveNormal } from '../../numeric/qr';
import { blockStarts } from './active-set';
import { withRidge } from './compress';
import type { Vertex } from './split';
import { gradientOf, type System } from './system';

const SWEEPS_PER_ROUND = 25;
const MAX_ROUNDS = 16;
const RELAXATION = 1.7;

/**
 * Guesses the blocks of x and the multiplier λ by ADMM, which alternates a ridge regression with the
 * projection. It finds many blocks at once, where the active set finds one a step, and correlated
 * columns do not slow it; on badly scaled ones it achieves little. `report` says whether to go on.
 */
export function warmStart(
  system: System,
  p: number,
  report: (beta: Float64Array) => boolean,
): Vertex {
  const { rows, scales } = system;
  const beta = new Float64Array(scales.length);
  const zero = { beta: beta.slice(), edges: [0], lambda: 0 };
  // A few blocks are sooner found without help, and a wide system has no room for a triangle.
  const rounds = scales.length > 4 * rows.length ? 0 : Math.min(MAX_ROUNDS, p >> 2);
  const typical = typicalCurvature(system);
  if (rounds === 0 || !(typical > 1e-100)) return zero;

  const cone = new Mesoc(p, beta.length - p);
  const descent = gradientOf(rows, beta).gradient.map((entry) => -entry);
  /** β plus the multipliers over the penalty, so that β is its projection. */
  const outside = beta.slice();
  const side = beta.slice();
  let [penalty, lambda, edges] = [typical, 0, [-1]];
  let triangle: Float64Array[] | undefined;
  for (let round = 0; round < rounds; round++) {
    triangle ??= withRidge(system, side.fill(Math.sqrt(penalty))).rows;
    for (let sweep = 0; sweep < SWEEPS_PER_ROUND; sweep++) {
      for (let j = 0; j < beta.length; j++) {
        side[j] = descent[j] + penalty * (2 * beta[j] - outside[j]);
      }
      solveNormal(triangle, side);
      for (let j = 0; j < beta.length; j++) outside[j] += RELAXATION * (side[j] - beta[j]);
      cone.project(outside, beta);
    }
    const length = norm(beta.subarray(p));
    lambda = length && penalty * (norm(outside.subarray(p)) / length - 1);
    const before = edges.join();
    edges = blockStarts(beta, p);
    if (!report(beta)) break;

    // The best penalty lies midway between the curvatures of the fit and of the cone.
    // Where x ends in zeros there is no λ, and the multipliers as a whole stand in for it.
    const ofCone = lambda || (penalty * distance(outside, beta)) / (norm(beta) || Infinity);
    const best = Math.sqrt(typical * (typical + ofCone));
    if (best > 4 * penalty) {
      outside.forEach((entry, j) => (outside[j] = beta[j] + ((entry - beta[j]) * penalty) / best));
      [penalty, triangle] = [best, undefined];
    } else if (edges.join() === before) break;
  }
  // Blocks beyond the number of rows would have to be merged away one by one.
  return edges.length > rows.length ? zero : { beta, edges, lambda };
}

/** The geometric mean of the squared diagonal: for a triangle, that of the eigenvalues of AᵀA. */
function typicalCurvature({ rows, scales }: System): number {
  const logs = rows
    .map((row, j) => Math.abs(row[j]))
    .filter((size, j) => size > 1e-6 * scales[j])
    .map(Math.log);
  return Math.exp((2 * logs.reduce((sum, log) => sum + log, 0)) / logs.length);
}
