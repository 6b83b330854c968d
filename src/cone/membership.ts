import { entryName, finiteDoubles, orderedDoubles, type Vector } from '../numeric/checks';
import { namedNorm } from '../numeric/norm';

/** A constraint that should read `left` ≥ `right` (for 'sum', `left` = `right`), and does not. */
export interface Violation {
  constraint: 'order' | 'norm' | 'non-negative' | 'partial-sum' | 'sum';
  /** From 0: the first of two entries out of order, the last entry of a sum, or the one too low. */
  index: number;
  left: number;
  right: number;
  /** The failed constraint with its numbers, counting entries from 1. */
  message: string;
}

/**
 * Rounding moves a running sum by at most 2⁻⁵³ of each value that it takes, and by twice that again
 * through its terms. A dual constraint counts as violated only beyond this share of those values.
 */
export const SUM_SLACK = 2 ** -50;

/** The first violated constraint of x₁ ≥ … ≥ xₚ ≥ ‖u‖, equation (5), or null. */
export function coneViolation(x: Vector, u: Vector): Violation | null {
  const entries = orderedDoubles('x', x);
  const normU = namedNorm('u', finiteDoubles('u', u));
  return disorder(entries) ?? shortfall(entries, entries.length - 1, normU, u.length > 0);
}

/** The first violated constraint of x₁ ≥ … ≥ xₚ, equation (1), or null. */
export function monotoneViolation(x: Vector): Violation | null {
  return disorder(orderedDoubles('x', x));
}

/** The first violated constraint of x₁ ≥ … ≥ xₚ ≥ 0, equation (3), or null. */
export function monotoneNonNegativeViolation(x: Vector): Violation | null {
  return coneViolation(x, []);
}

/** The first violated constraint of y₁ + … + yⱼ ≥ 0 and y₁ + … + yₚ ≥ ‖v‖, equation (7), or null. */
export function dualConeViolation(y: Vector, v: Vector): Violation | null {
  return sumViolation(orderedDoubles('y', y), finiteDoubles('v', v), 1);
}

/** The first violated constraint of y₁ + … + yⱼ ≥ 0 and y₁ + … + yₚ = 0, equation (2), or null. */
export function monotoneDualViolation(y: Vector): Violation | null {
  return sumViolation(orderedDoubles('y', y), null, 1);
}

/** The first violated constraint of y₁ + … + yⱼ ≥ 0 for j ≤ p, equation (4), or null. */
export function monotoneNonNegativeDualViolation(y: Vector): Violation | null {
  return dualConeViolation(y, []);
}

/** The first violated constraint of the extended cone, xᵢ ≥ ‖u‖ for every i, or null. */
export function extendedConeViolation(x: Vector, u: Vector): Violation | null {
  const entries = orderedDoubles('x', x);
  const normU = namedNorm('u', finiteDoubles('u', u));
  const index = entries.findIndex((entry) => entry < normU);
  return index < 0 ? null : shortfall(entries, index, normU, u.length > 0);
}

export const inExtendedCone = (x: Vector, u: Vector): boolean => !extendedConeViolation(x, u);
export const inCone = (x: Vector, u: Vector): boolean => !coneViolation(x, u);
export const inDualCone = (y: Vector, v: Vector): boolean => !dualConeViolation(y, v);
export const inMonotoneCone = (x: Vector): boolean => !monotoneViolation(x);
export const inMonotoneDualCone = (y: Vector): boolean => !monotoneDualViolation(y);
export const inMonotoneNonNegativeCone = (x: Vector): boolean => inCone(x, []);
export const inMonotoneNonNegativeDualCone = (y: Vector): boolean => inDualCone(y, []);

function disorder(x: Float64Array): Violation | null {
  for (let index = 0; index + 1 < x.length; index++) {
    const left = x[index];
    const right = x[index + 1];
    if (left >= right) continue;
    const message = `${entryName('x', index)} = ${left} is less than ${entryName('x', index + 1)} = ${right}`;
    return { constraint: 'order', index, left, right, message };
  }
  return null;
}

function shortfall(
  x: Float64Array,
  index: number,
  right: number,
  hasNorm: boolean,
): Violation | null {
  const left = x[index];
  if (left >= right) return null;
  const message = `${entryName('x', index)} = ${left} is ${hasNorm ? `less than ‖u‖ = ${right}` : 'negative'}`;
  return { constraint: hasNorm ? 'norm' : 'non-negative', index, left, right, message };
}

/** With `v` null, the whole sum must be zero. The sums are taken in units of 1/`scale`. */
function sumViolation(y: Float64Array, v: Float64Array | null, scale: number): Violation | null {
  const last = y.length - 1;
  const total = v ? namedNorm('v', v, scale) : 0;
  // Subnormal numbers may be too coarse to sum to zero, whatever their rounding.
  const grain = v ? 0 : Number.MIN_VALUE * y.length;
  let sum = 0;
  let travelled = 0;
  for (let index = 0; index <= last; index++) {
    sum += y[index] * scale;
    travelled += Math.abs(sum);
    const whole = index === last;
    if (travelled === Infinity || (whole && total === Infinity))
      return sumViolation(y, v, 2 ** -80);
    const slack = SUM_SLACK * travelled + grain;
    if (sum + slack >= (whole ? total : 0) && !(whole && !v && sum > slack)) continue;

    const left = sum / scale;
    const stated = `${partialSum(index)} = ${left}`;
    if (whole && !v) {
      return { constraint: 'sum', index, left, right: 0, message: `${stated} is not zero` };
    }
    if (whole && v?.length) {
      const right = total / scale;
      const message = `${stated} is less than ‖v‖ = ${right}`;
      return { constraint: 'norm', index, left, right, message };
    }
    return { constraint: 'partial-sum', index, left, right: 0, message: `${stated} is negative` };
  }
  return null;
}

function partialSum(index: number): string {
  if (index === 0) return entryName('y', 0);
  return `${entryName('y', 0)} + ${index > 1 ? '… + ' : ''}${entryName('y', index)}`;
}
