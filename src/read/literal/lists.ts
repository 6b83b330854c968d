// Each function reads some numbers into the scanner's entries, and returns their dimensions.
import { isCloser, lineEnd, lineStart } from './context';
import { past } from './dialect';
import { refuse, refuseRow, Rows } from './literal';
import { ELIDED, EMPTY_ENTRY, NO_COMMA, quote } from './refusals';
import { Gap, type Scanner } from './scanner';
import { isScalarType, OPENING, OPTION, POSTFIX, roleOf } from './wrappers';

/** Where a sequence of entries stands. */
export interface Setting {
  /** The bracket around it, or '' if there is none. */
  bracket: string;
  depth: number;
  /** Whether its entries may be lists. */
  nests: boolean;
  /** Whether its entries may have names, as in R's `c(a = 1)`. */
  named?: boolean;
  /** Whether there are commas beside it, outside the selection. */
  commas?: boolean;
}

/** The dimensions of a single number. */
const NUMBER: number[] = [];
const DEEPEST = 16;
const CLOSERS: Record<string, string> = { '[': ']', '(': ')', '{': '}', '(/': '/)' };
const ENTRY_NAME = /(?:[A-Za-z.][\w.]*|"[^"\n]*")\s*=\s*/y;
export const DASH = /-(?=\s)/y;

const size = (dimensions: number[]): number => dimensions.reduce((a, b) => a * b, 1);

const atEnd = ({ next, text, at }: Scanner): boolean =>
  next === '' || isCloser(next) || (next === '/' && text[at + 1] === ')');

export function requireAlike(found: number[], first: number[], start: number, end: number): void {
  if (found.length === first.length && found.every((length, i) => length === first[i])) return;
  if (size(found) !== size(first)) refuseRow(size(found), size(first), start, end);
  refuse('This entry is not nested as the first is.', start, end);
}

/** NumPy wraps a vector at 75 columns. Shorter lines of equal length might be a matrix's rows. */
function isWrapped({ text }: Scanner, start: number): boolean {
  const width = lineEnd(text, start) - lineStart(text, start);
  return width >= 55 && width <= 80;
}

/** Entries with their separators, up to a closing bracket or the end of the selection. */
export function sequence(scanner: Scanner, setting: Setting): number[] {
  const { text, dialect, entries } = scanner;
  const { bracket } = setting;
  const matrix = Boolean(dialect.rows) && (bracket === '[' || bracket === '{');
  // Only MATLAB lets commas and spaces separate the entries of one list.
  const mixes = matrix && dialect.concatenates;
  const rowEnds = Gap.Semicolon | (matrix || !bracket ? Gap.Line : 0);

  const rows = new Rows();
  const first = entries.length;
  let inner: number[] | undefined;
  /** Where each kind of separator was first seen. */
  const seen: { comma?: number; space?: number; semicolon?: number; line?: number } = {};

  let newRow = true;
  let loose = bracket !== '';

  if (scanner.gap() >= Number(Gap.Comma)) refuse(EMPTY_ENTRY, scanner.at - 1);
  while (!atEnd(scanner)) {
    if (setting.named) scanner.take(ENTRY_NAME);
    const start = scanner.at;
    const found = scanner.number(loose)
      ? NUMBER
      : (bracketed(scanner, setting.depth + 1) ?? scanner.unexpected());
    const end = scanner.at;
    if (found.length > 0 && !setting.nests) {
      refuse('A list is joined to others here, and nothing is evaluated.', start, end);
    }
    if (found !== (inner ??= found)) requireAlike(found, inner, start, end);
    rows.add(start, end, newRow);

    let gap = scanner.gap();
    if (atEnd(scanner)) break;
    if (!gap) scanner.unexpected();
    if (gap & Gap.Comma && !mixes) gap = Gap.Comma;
    newRow = (gap & rowEnds) !== 0;
    loose = gap >= Number(Gap.Comma) && bracket !== '';
    if (gap & Gap.Comma) seen.comma ??= end;
    else if (gap & Gap.Semicolon) seen.semicolon ??= end;
    else if (bracket || !newRow) {
      seen.space ??= scanner.at;
      if (gap & Gap.Line) seen.line ??= scanner.at;
      if (!'+-'.includes(scanner.next)) scanner.printed = true;
      else if (!matrix && !dialect.prose) scanner.subtraction ??= scanner.at;
    }
  }

  if (!inner) return [0];
  const { comma, space, semicolon, line } = seen;
  const whole = [entries.starts[first] ?? scanner.at, entries.ends.at(-1) ?? scanner.at] as const;
  if (semicolon !== undefined && !matrix && !dialect.prose)
    refuse('A semicolon does not separate entries here.', semicolon);
  if (space !== undefined && !mixes && (comma !== undefined || setting.commas)) {
    refuse(NO_COMMA, space);
  }
  if (matrix && inner.length > 0 && (space ?? semicolon) !== undefined) {
    refuse('Lists are joined here, and nothing is evaluated.', ...whole);
  }
  const dimensions = rows.dimensions();
  const columns = dimensions[dimensions.length - 1];
  if (dialect.unknown && inner.length === 0) {
    const spelt = text.slice(...whole);
    if (/\d,\d{3}\b/.test(spelt) && /, /.test(spelt)) refuseCommas(...whole);
    if (semicolon !== undefined && columns === 2 && /\d,\d/.test(spelt)) refuseCommas(...whole);
    if (line !== undefined && semicolon === undefined && !isWrapped(scanner, whole[0])) {
      const width = entries.starts.lastIndexOf(line) - first;
      if (width > 1 && columns % width === 0) {
        refuse(
          'These lines may be one vector or the rows of a matrix. Choose the file’s language.',
          ...whole,
        );
      }
    }
  }
  return [...dimensions, ...inner];
}

function refuseCommas(start: number, end: number): never {
  refuse(
    'The commas here may lie inside numbers. Put a space after each that does not.',
    start,
    end,
  );
}

/** A list in brackets, with any call around it. Undefined if none is next. */
export function bracketed(scanner: Scanner, depth: number): number[] | undefined {
  const { text, dialect, at: start } = scanner;
  const opening = scanner.take(OPENING);
  if (!opening) return undefined;
  const [spelt, callee] = opening;
  scanner.wrappers.add(spelt);
  const role = roleOf(callee);
  if (!role)
    refuse(`${quote(`${callee}(…)`)} is a call, and nothing is evaluated.`, start, scanner.at);
  if (depth > DEEPEST) refuse('The brackets are nested too deeply.', start);
  const bracket = spelt.startsWith('(/')
    ? '(/'
    : spelt.endsWith('::')
      ? '['
      : spelt[spelt.length - 1];

  let dimensions: number[];
  if (role === 'converts') {
    scanner.gap(false);
    const scalar = isScalarType(callee) && scanner.number(true);
    dimensions = scalar
      ? NUMBER
      : (bracketed(scanner, depth + 1) ??
        refuse(`${quote(callee)} needs a list here.`, scanner.at));
    for (let option; scanner.gap() & Gap.Comma && (option = scanner.take(OPTION));) {
      if (!option[0].startsWith('name')) scanner.wrappers.add(option[0]);
    }
  } else {
    const nests = callee !== 'c' && !dialect.concatenates;
    dimensions = sequence(scanner, {
      bracket,
      depth,
      nests,
      named: callee === 'c' || callee === 'rbind',
    });
  }

  const closer = CLOSERS[bracket];
  if (scanner.at < scanner.end) {
    if (!text.startsWith(closer, scanner.at)) scanner.unexpected();
    scanner.at = Math.min(scanner.at + closer.length, scanner.end);
    scanner.wrappers.add(scanner.take(POSTFIX)?.[0] ?? '');
  } else if (dimensions.length > 1 || !text.includes(closer, scanner.end)) {
    refuse('This bracket is not closed within the selection.', start, start + spelt.length);
  }
  return dimensions;
}

/** A YAML list, which goes on while its dashes stand in one column. */
export function dashed(scanner: Scanner, depth: number): number[] {
  const column = (): number => scanner.at - lineStart(scanner.text, scanner.at);
  const atDash = (): boolean =>
    scanner.next === '-' && past(DASH, scanner.text, scanner.at) > scanner.at;
  if (depth > DEEPEST) refuse('The lists are nested too deeply.', scanner.at);
  const indent = column();
  let inner: number[] | undefined;
  let length = 0;
  do {
    const dash = scanner.at++;
    const below = scanner.gap(false) & Gap.Line;
    const start = scanner.at;
    if (scanner.next === '' || (below && column() <= indent)) refuse(EMPTY_ENTRY, dash);
    const found = scanner.number(false)
      ? NUMBER
      : atDash()
        ? dashed(scanner, depth + 1)
        : (bracketed(scanner, depth + 1) ?? scanner.unexpected());
    if (found !== (inner ??= found)) requireAlike(found, inner, start, scanner.at);
    length++;
    scanner.gap(false);
  } while (atDash() && column() === indent);
  return [length, ...inner];
}

export const R_LABEL = /\[(\d+)(,?)\][ \t]+(?=\S)/y;
export const R_COLUMNS = /(?:\[,\d+\]\s*)+/y;

/** What R prints: `[1]` before each line of a vector, or `[1,]` before each row of a matrix. */
export function labelled(scanner: Scanner): number[] {
  const { entries } = scanner;
  const rows = new Rows();
  let row = 0;
  /** The index that the labels give to the first selected entry. */
  let origin: number | undefined;
  scanner.take(R_COLUMNS);
  while (scanner.next) {
    const start = scanner.at;
    const before = entries.length;
    const label = scanner.take(R_LABEL);
    if (label) {
      const implied = Number(label[1]) - (label[2] ? row++ : before);
      if (implied !== (origin ??= implied))
        refuse(label[1] === '1' ? 'Another print-out begins here.' : ELIDED, start, scanner.at);
    } else if (before > 0) {
      scanner.unexpected();
    }
    do {
      if (!scanner.number(false)) scanner.unexpected();
      rows.add(start, scanner.at, entries.length === before + 1 && (before === 0 || row > 0));
    } while (!(scanner.gap(false) & Gap.Line) && scanner.next);
  }
  return rows.dimensions();
}
