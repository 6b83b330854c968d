import type { Span } from '../input-error';
import { type Dialect, dialectOf, REMARK } from './dialect';

/** What surrounds a place in a text. */
export interface Context {
  dialect: Dialect;
  /** Where the brackets that are still open stand, the innermost last. */
  open: number[];
  /** The end of the code before the place, with a space for each comment. */
  before: string;
  /** The comment or string that the place lies in, whose text is read as plain. */
  within?: Span;
}

const LOOK_BACK = 200;

export const isOpener = (character: string): boolean =>
  character === '[' || character === '(' || character === '{';

export const isCloser = (character: string): boolean =>
  character === ']' || character === ')' || character === '}';

/** The bracket that a place lies in, or '' if there is none. */
export const innermost = (text: string, { open }: Context): string =>
  open.length > 0 ? text[open[open.length - 1]] : '';

export function lineStart(text: string, offset: number): number {
  while (offset > 0 && text[offset - 1] !== '\n' && text[offset - 1] !== '\r') offset--;
  return offset;
}

export function lineEnd(text: string, offset: number): number {
  while (offset < text.length && text[offset] !== '\n' && text[offset] !== '\r') offset++;
  return offset;
}

/** The last few characters before an offset. */
export const textBefore = (text: string, offset: number): string =>
  text.slice(Math.max(0, offset - LOOK_BACK), offset);

/** Comments, strings and brackets, from an offset that lies in none. */
function* structure(text: string, from: number, dialect: Dialect): Generator<RegExpExecArray> {
  const pattern = new RegExp(dialect.structure);
  pattern.lastIndex = from;
  for (let match; (match = pattern.exec(text));) yield match;
}

function scan(text: string, from: number, offset: number, dialect: Dialect): Context {
  const open: number[] = [];
  let before = '';
  let code = from;
  const upTo = (end: number): string =>
    (before + text.slice(Math.max(code, end - LOOK_BACK), end)).slice(-LOOK_BACK);
  for (const { index, 0: token, 1: comment, 2: string } of structure(text, from, dialect)) {
    if (index >= offset) break;
    const end = index + token.length;
    if ((comment ?? string) && offset < end) {
      return { ...scan(text, index + 1, offset, REMARK), within: { start: index, end } };
    }
    if (comment) [before, code] = [`${upTo(index)} `, end];
    else if (isOpener(token)) open.push(index);
    else if (isCloser(token)) open.pop();
  }
  // A bracket that opens a phrase holds no list, and in notes it is often left open.
  const isPhrase = (at: number): boolean => /^[A-Za-z]+\s/.test(text.slice(at + 1, at + 30));
  return {
    dialect,
    open: dialect.prose ? open.filter((at) => !isPhrase(at)) : open,
    before: upTo(offset),
  };
}

/** In Markdown, the language of the code fence around an offset, and where its code begins. */
function fenceAround(text: string, offset: number): [language: string, start: number] {
  let inside: string | undefined;
  let start = 0;
  for (const fence of text.slice(0, offset).matchAll(/^[ \t]*(?:```|~~~)[`~ {]*([\w+]*).*/gm)) {
    inside = inside === undefined ? fence[1] : undefined;
    start = fence.index + fence[0].length;
  }
  return [inside || 'plaintext', start];
}

export function contextAt(text: string, offset: number, language: string): Context {
  // Without an extension for MATLAB, VS Code takes its .m files for Objective-C.
  if (language === 'objective-c' && !/^[ \t]*(?:#import|#include|@[a-z]|\/[/*])/m.test(text))
    language = 'matlab';
  const fenced = /^(markdown|rmd|quarto)$/.test(language);
  const [inner, start] = fenced ? fenceAround(text, offset) : [language, 0];
  return scan(text, start, offset, dialectOf(inner));
}

/** Where the innermost `most` open brackets close, from the inside out, as far as they do. */
export function closers(text: string, from: number, dialect: Dialect, most: number): number[] {
  const found: number[] = [];
  let depth = 0;
  if (most === 0) return found;
  for (const { index, 0: token } of structure(text, from, dialect)) {
    if (isOpener(token)) depth++;
    if (!isCloser(token)) continue;
    if (depth > 0) depth--;
    else if (found.push(index) === most) break;
  }
  return found;
}
