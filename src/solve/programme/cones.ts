import type { Cone } from '../../cone/cones/cone';
import { ExtendedCone } from '../../cone/cones/extended';
import { FreeCone } from '../../cone/cones/free';
import { Mesoc } from '../../cone/cones/mesoc';
import { NonNegativeCone } from '../../cone/cones/non-negative';

/** The cones of p entries x followed by q entries u. */
export const SPLIT_CONES = {
  mesoc: (p: number, q: number): Cone => new Mesoc(p, q),
  dual: (p: number, q: number): Cone => new Mesoc(p, q).dual(),
  extended: (p: number, q: number): Cone => new ExtendedCone(p, q),
};

/** The cones that treat each of n entries by itself. */
export const ENTRYWISE_CONES = {
  nonnegative: (n: number): Cone => new NonNegativeCone(n),
  free: (n: number): Cone => new FreeCone(n),
};

/** `type` is 'mesoc' and q is 0 unless given. */
export type ConeDescription =
  | { type?: keyof typeof SPLIT_CONES; p: number; q?: number; name?: string }
  | { type: keyof typeof ENTRYWISE_CONES; n: number; name?: string };

export const isEntrywise = (
  cone: ConeDescription,
): cone is Extract<ConeDescription, { n: number }> =>
  Object.hasOwn(ENTRYWISE_CONES, cone.type ?? '');

export const sizeOf = (cone: ConeDescription): number =>
  isEntrywise(cone) ? cone.n : cone.p + (cone.q ?? 0);

export const totalSize = (cones: readonly ConeDescription[]): number =>
  cones.reduce((sum, cone) => sum + sizeOf(cone), 0);

export const coneOf = (cone: ConeDescription): Cone =>
  isEntrywise(cone)
    ? ENTRYWISE_CONES[cone.type](cone.n)
    : SPLIT_CONES[cone.type ?? 'mesoc'](cone.p, cone.q ?? 0);
