import { type Certificate, certify, explain, type Explanation } from '../../../src/cone';
import { negated } from '../../../src/problems/point/change';
import type { Point } from '../../../src/problems/point/read';
import type { Look } from '../../plot/spec';
import type { Draft } from './draft';

/** Vectors to show beside z and w, such as x and u. */
export interface Companion {
  letters: readonly [string, string];
  z: Float64Array;
  w: Float64Array;
  looks: readonly [Look, Look];
}

/** What the plots and the table of a point need. */
export interface Entries {
  draft: Draft;
  companions: Companion[];
  digits: number;
  editable: boolean;
}

/** A point with its projection. For the dual cone, Theorem 8 is applied to (−z, −w). */
export class Projected {
  readonly z: Float64Array;
  readonly w: Float64Array;
  readonly explanation: Explanation;
  private checked: Certificate | undefined;

  constructor(
    readonly point: Point,
    readonly dual: boolean,
  ) {
    this.z = dual ? negated(point.z) : point.z;
    this.w = dual ? negated(point.w) : point.w;
    this.explanation = explain(this.z, this.w);
  }

  get certificate(): Certificate {
    return (this.checked ??= certify(this.z, this.w, this.explanation.projection));
  }
}

export interface Scene extends Entries {
  projected: Projected;
}
