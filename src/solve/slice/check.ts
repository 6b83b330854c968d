import { orderedLength, type Vector } from '../../numeric/checks';
import { MesocError } from '../../numeric/errors';
import { checkedLength, entries } from '../entries';
import { adviceOn, isGiven } from '../keys';

/** The points (x, u) with ⟨z, x⟩ + ⟨w, u⟩ = offset. */
export interface Hyperplane {
  z: Vector;
  w: Vector;
  offset: number;
}

const BOUNDS = ['atLeast', 'atMost'];
export const EQUALITY_ONLY = 'A hyperplane is an equality: for an inequality, solve a programme.';

export const asksForInequality = (key: string, value: unknown): boolean =>
  isGiven(value) && (BOUNDS.includes(key) || adviceOn(key, value, BOUNDS) !== undefined);

/** Throws a `MesocError` unless `projectOntoSlice` can take these arguments. */
export function checkHyperplane(z: Vector, w: Vector, hyperplane: Hyperplane): void {
  orderedLength('z', z);
  const lengths = { z: checkedLength('z', ['z'], z), w: checkedLength('w', ['w'], w) };
  if (typeof hyperplane !== 'object' || hyperplane === null) {
    const message = 'The hyperplane must be an object with z, w and offset.';
    throw new MesocError('bad-value', message, ['hyperplane']);
  }
  const other = Object.entries(hyperplane).find(([key, value]) => asksForInequality(key, value));
  if (other) {
    const message = `The hyperplane has no key "${other[0]}". ${EQUALITY_ONLY}`;
    throw new MesocError('bad-value', message, ['hyperplane', other[0]]);
  }
  for (const part of ['z', 'w'] as const) {
    const path = ['hyperplane', part];
    const length = checkedLength(`the hyperplane's ${part}`, path, hyperplane[part]);
    if (length === lengths[part]) continue;
    const message = `The hyperplane's ${part} has ${entries(length)}, but the point's has ${lengths[part]}.`;
    throw new MesocError('bad-length', message, path);
  }
  if (!Number.isFinite(hyperplane.offset)) {
    const message = "The hyperplane's offset must be a finite number.";
    throw new MesocError('not-finite', message, ['hyperplane', 'offset']);
  }
  if (isZero(hyperplane.z) && isZero(hyperplane.w)) {
    const message = "The hyperplane's normal is zero: its z or w needs an entry that is not.";
    throw new MesocError('bad-value', message, ['hyperplane']);
  }
}

function isZero(vector: Vector): boolean {
  for (let i = 0; i < vector.length; i++) if (Number(vector[i]) !== 0) return false;
  return true;
}
