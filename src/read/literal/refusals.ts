import { refuse } from './literal';

export const ELIDED = 'The print-out leaves entries out here. Print it in full.';
export const NO_COMMA =
  'A comma is missing here, or this is an expression, and nothing is evaluated.';
export const EMPTY_ENTRY = 'An entry is empty here.';

export const quote = (text: string): string =>
  `“${text.length > 30 ? `${text.slice(0, 30)}…` : text}”`;

/** What languages and spreadsheets write in place of a number. */
export const NOT_FINITE =
  /^[-+−]?(?:\w*\.)?(?:nan\d*|na(?:_\w+_)?|#?n\/a|inf(?:inity|\d*)|null|none|nil|missing|nothing)$/i;

/** Says why a word is no number. */
export function refuseWord(word: string, start: number): never {
  const why = NOT_FINITE.test(word)
    ? 'is not a finite number.'
    : /[\d.](?:[ij]|im)$/i.test(word)
      ? 'is a complex number.'
      : /^[-+]?0[xob][\da-f]/i.test(word)
        ? 'is not a decimal number.'
        : 'is not a number as it stands, and nothing is evaluated.';
  const message = /^(?:\.\.\.|[…⋮⋯])/.test(word) ? ELIDED : `${quote(word)} ${why}`;
  refuse(message, start, start + word.length);
}

export function refuseLeadingZero(spelt: string, start: number): never {
  const why = 'begins with a zero, so it may be octal or a group of digits.';
  refuse(`${quote(spelt)} ${why}`, start, start + spelt.length);
}
