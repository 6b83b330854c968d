import type { ConeDescription } from '../../solve';
import { isEntrywise } from '../../solve/programme/cones';

/** A stretch of the point that goes by one letter: the x or the u of a cone, or all of a plain one. */
export interface Part {
  /** Counts from 0. */
  cone: number;
  letter: string;
  start: number;
  end: number;
}

export function partsOf(cones: readonly ConeDescription[]): Part[] {
  let end = 0;
  return cones.flatMap((each, cone) => {
    const [first, second] = each.type === 'dual' ? 'yv' : 'xu';
    const lengths = isEntrywise(each) ? { x: each.n } : { [first]: each.p, [second]: each.q ?? 0 };
    return Object.entries(lengths).flatMap(([letter, length]) =>
      length > 0 ? { cone, letter, start: end, end: (end += length) } : [],
    );
  });
}
