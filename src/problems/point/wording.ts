import type { Figures } from './sketch';

export interface CaseWords {
  /** A few words, to follow "Case N". */
  title: string;
  meaning: string;
}

export const CASE_WORDS: Record<1 | 2 | 3, CaseWords> = {
  1: {
    title: 'w vanishes',
    meaning: 'z ends so far below zero that w cannot lift it: u = 0, and x is the fit of z alone.',
  },
  2: {
    title: 'w is kept',
    meaning: 'The fit of z already ends at or above ‖w‖: u = w, and x is the fit of z alone.',
  },
  3: {
    title: 'w shrinks',
    meaning: 'The end of z and ‖w‖ meet at one level, ‖u‖. So w is divided by 1\u00a0+\u00a0λ.',
  },
};

/** What the case of Theorem 8 means for this point. */
export function caseWords({ case: which, q, normW }: Figures): CaseWords {
  if (normW > 0) return CASE_WORDS[which];
  const title = q === 0 ? 'there is no w' : 'w is zero';
  return { title, meaning: 'Cases 1 and 2 both hold, and agree: x is the fit of z alone.' };
}
