import type { Monitor } from '../progress';
import { type Candidate, descend, type Endless } from './descent';
import type { Infeasible } from './feasibility';
import { type Model, termsAt } from './model';
import { errorOf, provesInfeasible, residualsAt } from './proofs';

/**
 * Rows that were dependent before they were rounded may conflict by a hair, or need multipliers too
 * large to find. Such a programme is solved again with each bound eased by a small share of its
 * row's terms. That answer counts only if it passes the checks of the programme as it was given.
 */
export function descendWithLeeway(
  model: Model,
  monitor: Monitor,
): Candidate | Infeasible | Endless {
  const found = descend(model, monitor);
  const { tolerance } = monitor;
  if (found.outcome === 'endless') return found;
  if (found.outcome === 'candidate' && errorOf(found.residuals) <= tolerance) return found;
  const terms = model.rows.map((row) => termsAt(row, found.point));
  for (const share of [tolerance / 1000, tolerance / 50]) {
    const lower = model.lower.map((bound, i) => bound - share * terms[i]);
    const upper = model.upper.map((bound, i) => bound + share * terms[i]);
    const eased = { ...model, lower, upper };
    if (monitor.exhausted) break;
    if (found.outcome === 'infeasible' && provesInfeasible(eased, found.ray)) continue;
    const second = descend(eased, monitor);
    if (second.outcome !== 'candidate') continue;
    const residuals = residualsAt(model, second.point, second.multipliers);
    if (errorOf(residuals) <= tolerance) return { ...second, residuals, eased: true };
  }
  return found;
}
