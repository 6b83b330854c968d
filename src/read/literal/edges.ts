// A selected number means what it says only if the text just beyond the selection leaves it alone.
import type { Span } from '../input-error';
import { type Context, innermost, lineStart } from './context';
import { refuse } from './literal';
import { Gap, Scanner } from './scanner';

const EXPRESSION = 'This number is part of an expression, and nothing is evaluated.';
const CUT = 'The selection cuts a number or a word in two.';

export function checkBefore(before: string, { start, end }: Span): void {
  const near = before.trimEnd().slice(-12);
  const touches = before.endsWith(near);
  if (touches && /[\w.]$|[\d.][eEdDf][-+]$|\d'$/.test(near)) refuse(CUT, start, end);
  if (/[-−]$/.test(near))
    refuse('The selection leaves out the minus sign before this number.', start, end);
  if (
    /(?:[*/\\^~@]|\.\.[=<]?)$/.test(near) ||
    (touches ? /[\w)\]]\+$|\d:$/ : /[\w)\]]\s*\+$|\d\s+:$/).test(near)
  ) {
    refuse(EXPRESSION, start, end);
  }
}

/** With `spaced`, a sign after a space begins the next number. */
export function checkAfter(after: string, { start, end }: Span, spaced: boolean): void {
  if (/^(?:\w|\.[\deE])/.test(after)) refuse(CUT, start, end);
  const operator = /^(?:[-+(%]|\s*(?:\.?[*^\\@:]|\.?\/(?!\))|\.\.|[-+]\s))/.test(after);
  if (operator || (!spaced && /^\s*[-+%]/.test(after))) refuse(EXPRESSION, start, end);
}

/** Checks both ends of some entries in code. `context` is that of the first. */
export function checkInCode(text: string, first: Span, last: Span, context: Context): void {
  const { dialect } = context;
  const bracket = innermost(text, context);
  const matrix = Boolean(dialect.prose) || (Boolean(dialect.rows) && /[[{]/.test(bracket));
  const byLines = matrix || bracket === '';

  let { before } = context;
  const line = before.slice(lineStart(before, before.length));
  // An operator at the end of the line above reaches this one, except in prose.
  if (dialect.prose || (byLines && !/[-+*/^]$/.test(before.trimEnd()))) before = line;
  if (/(?:<-|\(\/)$/.test(before.trimEnd())) before = '';
  if (dialect.prose && /^[\s/*]*(?:-\s+)*$/.test(before)) before = '';
  checkBefore(before, first);

  // No code has two numbers with only a space between them, so these are a print-out's.
  const around = line + text.slice(first.start, Math.min(last.end + 3, first.start + 200));
  const spaced = matrix || /^[^,]*[\d.] +\d[^,]*$/.test(around.slice(line.lastIndexOf('[') + 1));
  if (
    !spaced &&
    /[-+]/.test(text[first.start]) &&
    /[\w.)\]](?<!\breturn)$/.test(before.trimEnd())
  ) {
    refuse(EXPRESSION, first.start, first.end);
  }

  const scanner = new Scanner(text, last.end, context.within?.end ?? text.length, dialect);
  const gap = scanner.gap(false);
  if (byLines && gap & Gap.Line) return;
  const next = text.slice(scanner.at, Math.min(scanner.at + 3, scanner.end));
  if (dialect.prose && /^(?::(?!\d)|\*\/)/.test(next)) return;
  checkAfter(scanner.at > last.end ? ` ${next}` : next, last, spaced);
}
