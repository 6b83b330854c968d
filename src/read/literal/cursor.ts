// Where the literal around a cursor may lie.
import type { Span } from '../input-error';
import { closers, type Context, contextAt, isCloser, lineEnd, lineStart } from './context';
import { past } from './dialect';
import { nameBefore, OPENING, roleOf } from './wrappers';

const LEVELS = 5;
const KEYWORD = /^(?:return|in|yield)$/;

/** Where the literal that a bracket opens begins. Undefined if it is a call's or an index's. */
function literalStart(text: string, bracket: number): number | undefined {
  const name = nameBefore(text, bracket);
  if (text[bracket] === '{' || KEYWORD.test(name)) return bracket;
  if (!name) return /[\])]/.test(text[bracket - 1] ?? '') ? undefined : bracket;
  const start = bracket - name.length;
  const known = text[bracket] === '(' ? roleOf(name) : past(OPENING, text, start) > bracket;
  return known ? start : undefined;
}

/** The lines of the YAML list that an offset lies in. */
function dashedAround(text: string, offset: number): Span | undefined {
  const lineAt = (at: number): string => text.slice(lineStart(text, at), lineEnd(text, at));
  const indent = /^( *)(?:- +)+[-+.\d[]/.exec(lineAt(offset))?.[1].length;
  if (indent === undefined) return undefined;
  const belongs = new RegExp(`^(?: {${indent}}[- ]\\s| {${indent + 1}}|\\s*(?:#|$))`);
  let start = lineStart(text, offset);
  let end = lineEnd(text, offset);
  while (start > 0 && belongs.test(lineAt(start - 1))) start = lineStart(text, start - 1);
  // A row of a matrix begins on the line of the outer list's dash.
  if (start > 0 && /^ *- +(?:- +)+[-+.\d]/.test(lineAt(start - 1)))
    return dashedAround(text, start - 1);
  while (end < text.length && belongs.test(lineAt(end + 1))) end = lineEnd(text, end + 1);
  return { start, end };
}

/** The context of a cursor, which counts as inside a list that it touches or whose name it is on. */
function contextOfCursor(text: string, offset: number, language: string): [Context, number] {
  const inside = past(/[\w.:!]{0,60}[[({]/y, text, offset);
  const at = inside > offset ? inside : isCloser(text[offset - 1]) ? offset - 1 : offset;
  return [contextAt(text, at, language), at];
}

/** The spans that may be the literal around an offset, from the innermost outwards. */
export function candidates(text: string, offset: number, language: string): Span[] {
  const [{ open, dialect, within }, at] = contextOfCursor(text, offset, language);
  const spans: Span[] = [];
  const ends = closers(text, at, dialect, Math.min(open.length, LEVELS));
  for (const [level, close] of ends.entries()) {
    const start = literalStart(text, open[open.length - 1 - level]);
    if (start === undefined || (within && close >= within.end)) break;
    spans.push({ start, end: close + 1 });
  }
  // A comment between the entries of a list is part of that list.
  if (within && spans.length === 0 && !/['"]/.test(text[within.start])) {
    return candidates(text, within.start, language);
  }
  const dashed = dialect.dashes && !within ? dashedAround(text, offset) : undefined;
  return dashed ? [...spans, dashed] : spans;
}
