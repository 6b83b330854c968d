// A programme's answer in words.
import type { Solution } from '../../../src/problems/programme/kind';
import type { ContentOf } from '../../../src/problems/registry';
import { count, formatCount, formatNumber } from '../../../src/read/digits';

export interface Solved {
  content: ContentOf<'programme'>;
  solution: Solution;
}

export const labelOf = ({ constraints }: Solved['content'], i: number): string =>
  constraints[i].name || `constraint ${i + 1}`;

export function boundsInWords(
  { constraints }: Solved['content'],
  i: number,
  digits: number,
): string {
  const { equals, atLeast, atMost } = constraints[i];
  const [exact, low, high] = [equals, atLeast, atMost].map(
    (bound) => Number.isFinite(bound) && formatNumber(bound!, digits),
  );
  if (exact) return `= ${exact}`;
  return low && high ? `${low} to ${high}` : low ? `≥ ${low}` : high ? `≤ ${high}` : 'none';
}

/** The sentence names the constraints that bind, if they are no more than this. */
const NAMED = 3;

export function sentenceOf({ content, solution }: Solved, digits: number): string {
  const { status, reason, objective, binding } = solution;
  if (status !== 'solved') return reason!.replace(/^[A-Z]/, (first) => first.toLowerCase());
  const { hasCost, nearest, constraints } = content;
  if (!hasCost && !nearest) return 'this point of the cones meets every constraint.';
  const least = !hasCost
    ? `the nearest feasible point is ${formatNumber(Math.SQRT2 * Math.sqrt(objective!), digits)} from the target`
    : `the least ${nearest ? 'objective' : 'cost'} is ${formatNumber(objective!, digits)}`;
  if (constraints.length === 0) return `${least}.`;
  const held = [...binding.keys()].filter((i) => binding[i]);
  const which =
    held.length > NAMED || held.some((i) => !constraints[i].name)
      ? `${count(held.length)} of ${formatCount(constraints.length, 'constraint')}`
      : new Intl.ListFormat('en-GB').format(held.map((i) => `“${labelOf(content, i)}”`));
  return `${least}, and ${which || 'no constraint'} ${held.length > 1 ? 'bind' : 'binds'}.`;
}

/** What the multiplier of one constraint means, by way of example. */
export function priceInWords({ content, solution: { multipliers } }: Solved): string | undefined {
  const i = multipliers?.findIndex(Boolean) ?? -1;
  if (i < 0) return undefined;
  const [verb, rate] = [multipliers![i] > 0 ? 'rises' : 'falls', Math.abs(multipliers![i])];
  return `A price is the rate at which the objective changes with a bound: as that of “${labelOf(content, i)}” is raised, the objective ${verb} by ${formatNumber(rate, 3)} a unit, until other constraints bind.`;
}
