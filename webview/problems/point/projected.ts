import {
  type Certificate,
  certify,
  certifyExtended,
  explain,
  type Explanation,
  norm,
  projectExtended,
} from '../../../src/cone';
import { negated } from '../../../src/problems/point/change';
import { dualSentence, extendedSentence, whatHappened } from '../../../src/problems/point/wording';

export type Cone = 'mesoc' | 'dual' | 'extended';

/** The two parts of a point, whatever its letters. */
export type Parts = Record<'z' | 'w', Float64Array>;

/** Vectors to show beside z and w, such as x and u. */
export interface Companion extends Parts {
  letters: readonly [string, string];
  role: 'answer' | 'dual part' | 'normal';
}

/** A point with its projection, which is computed in the view so that it can follow a drag. */
export interface Projected {
  cone: Cone;
  point: Parts;
  /** Of Theorem 8, applied to (−z, −w) for the dual cone and to the sorted z for the extended. */
  explanation: Explanation;
  sentence: string;
  distance: number;
  /** The answer, and then its dual part. */
  companions: [Companion, Companion];
  certify: () => Certificate;
}

export function projected(point: Parts, cone: Cone): Projected {
  const dual = cone === 'dual';
  const extended = cone === 'extended';
  const [z, w] = dual ? [negated(point.z), negated(point.w)] : [point.z, point.w];
  const explanation = explain(extended ? z.toSorted().reverse() : z, w);
  const projection = extended ? projectExtended(z, w) : explanation.projection;
  const { x, u, y, v } = projection;
  const primal = { letters: ['x', 'u'], z: x, w: u } as const;
  const polar = { letters: ['y', 'v'], z: y, w: v } as const;
  const [answer, other] = dual ? [polar, primal] : [primal, polar];
  let certificate: Certificate | undefined;
  return {
    cone,
    point,
    explanation,
    sentence: { mesoc: whatHappened, dual: dualSentence, extended: extendedSentence }[cone](
      explanation,
    ),
    distance: dual ? Math.hypot(norm(x), explanation.normU) : explanation.distance,
    companions: [
      { ...answer, role: 'answer' },
      { ...other, role: 'dual part' },
    ],
    certify: () => (certificate ??= (extended ? certifyExtended : certify)(z, w, projection)),
  };
}
