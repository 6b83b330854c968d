import { dualResidual, primalResidual, readPair, TOLERANCE, unitOf } from './certificate';
import type { Pair } from './certificate';
import { Sum } from '../numeric/float';
import { lengthOf, orderedLength } from '../numeric/checks';
import { namedNorm, scaledDot } from '../numeric/norm';

/**
 * The conditions of Proposition 5, as residuals relative to the longer of the two points. The paper
 * assumes u ≠ 0 and v ≠ 0. Here `level` and `sum` are multiplied by ‖v‖ and ‖u‖, so that they lapse
 * where these vanish, and the test holds for every pair.
 */
export interface Complementarity {
  /** (x, u) is in the cone. */
  primal: number;
  /** (y, v) is in the dual cone. */
  dual: number;
  /** xₚ = ‖u‖. */
  level: number;
  /** ⟨y, e⟩ = ‖v‖. */
  sum: number;
  /** ⟨u, v⟩ = −‖u‖‖v‖. */
  opposition: number;
  /** x − ‖u‖e is orthogonal to y − ‖v‖eᵖ. */
  orthogonality: number;
  tolerance: number;
  holds: boolean;
}

/** Whether (x, u) and (y, v) belong to the complementarity set of the cone. */
export function complementarity(pair: Pair): Complementarity {
  const p = orderedLength('x', pair.x);
  const parts = readPair(pair, p, lengthOf('u', pair.u));
  const { scale, size } = unitOf(parts);
  const [x, u, y, v] = parts.map((part) => part.map((value) => (value * scale) / size));
  const normU = namedNorm('u', u);
  const normV = namedNorm('v', v);
  const total = new Sum();
  const product = new Sum();
  for (let i = 0; i < p; i++) {
    total.add(y[i]);
    product.add((x[i] - normU) * (i < p - 1 ? y[i] : y[i] - normV));
  }
  const residuals = {
    primal: primalResidual(x, u, 1),
    dual: dualResidual(y, v, 1),
    level: Math.abs(x[p - 1] - normU) * normV,
    sum: Math.abs(total.value - normV) * normU,
    opposition: Math.abs(scaledDot(u, 1, v, 1) + normU * normV),
    orthogonality: Math.abs(product.value),
  };
  const holds = Math.max(...Object.values(residuals)) <= TOLERANCE;
  return { ...residuals, tolerance: TOLERANCE, holds };
}
