import type { Span } from '../input-error';
import { type Context, contextAt, innermost, isCloser, textBefore } from './context';
import { type Dialect, past } from './dialect';
import { checkInCode } from './edges';
import {
  bracketed,
  DASH,
  dashed,
  labelled,
  R_COLUMNS,
  R_LABEL,
  requireAlike,
  sequence,
} from './lists';
import { entrySpan, type Literal, refuse } from './literal';
import { Gap, Scanner } from './scanner';
import { readSurroundings } from './surroundings';
import { isScalarType, OPENING } from './wrappers';

/** What may stand before a literal: a declaration, an assignment, a key or a print-out's title. */
const LEAD = new RegExp(
  [
    String.raw`return\s|>>>? |julia> |> |\d+(?:-element|×\d+) \w+\{[\w, ]+\}:`,
    String.raw`([A-Za-z_$"'.](?:[\w$."' \t,<>&*]|\{[\w, ]{1,40}\}|::?(?= ?[&[(]?[A-Za-z&[])|\[[\w;:,[\] ]{0,40}\]|\([\w:=,* ]{0,40}\)){0,120}?)\s*(?:<<?-|:?=(?!=))`,
    String.raw`([A-Za-z_"'][\w."' [\]-]{0,80}):(?=[\s[])`,
  ].join('|'),
  'y',
);

/** The brace of a dictionary whose keys are z and w. */
const POINT = /(?:\w+ *= *)?\{\s*(?=["']?[zw]["']?:)/y;

/** Moves past whatever leads up to a literal. Gives the variable's name, '' for none, if it moved. */
function lead(scanner: Scanner): string | undefined {
  let name: string | undefined;
  for (let match; (match = scanner.take(LEAD)); scanner.gap(false)) {
    const target = (match[1] ?? match[2] ?? '').replace(
      /(?<=\w)(?:\[.*\]|\(\w*\)|: .*|::\S+)\s*$/,
      '',
    );
    name = /\bw, *z$/.test(target) ? 'w' : /(\w*)\W*$/.exec(target)![1];
  }
  return name;
}

/** Where the numbers of a selection begin, if something leads up to them. */
export function pastLead(text: string, { start, end }: Span, dialect: Dialect): number {
  const scanner = new Scanner(text, start, end, dialect);
  scanner.gap(false);
  return lead(scanner) === undefined ? start : scanner.at;
}

const ahead = (pattern: RegExp, { text, at }: Scanner): boolean => past(pattern, text, at) > at;

/** Whether a list in brackets is next, and not just a number in a type's brackets. */
function atList({ text, at }: Scanner): boolean {
  OPENING.lastIndex = at;
  const opening = OPENING.exec(text);
  return (
    opening !== null &&
    !(
      opening[1] &&
      isScalarType(opening[1]) &&
      /^\s*[-+.\d]/.test(text.slice(OPENING.lastIndex, OPENING.lastIndex + 9))
    )
  );
}

function isPrintedByR(scanner: Scanner, dialect: Dialect): boolean {
  const { text, at, end } = scanner;
  if (dialect.rows) return false;
  if (ahead(R_COLUMNS, scanner)) return true;
  const label = past(R_LABEL, text, at);
  if (label > at)
    return label < end && /^(?:[-+]?\.?\d|-?Inf|NA|NaN)/.test(text.slice(label, label + 4));
  return /^[-+.\d][^\n,[]*\n *\[\d+\] /.test(text.slice(at, Math.min(end, at + 400)));
}

/** The dimensions of the next part of a selection: a list, or entries without their brackets. */
function part(scanner: Scanner, context: Context, bare: boolean): number[] {
  const { text, dialect } = scanner;
  const bracket = innermost(text, context);
  if (isPrintedByR(scanner, dialect)) return labelled(scanner);
  if (atList(scanner)) return bracketed(scanner, 0) ?? scanner.unexpected();
  if (!bare) scanner.unexpected();
  if (dialect.dashes && ahead(DASH, scanner)) return dashed(scanner, 0);
  const commas =
    bracket !== '' &&
    (/,\s*$/.test(context.before) || /^\s*,/.test(text.slice(scanner.end, scanner.end + 9)));
  return sequence(scanner, { bracket, depth: 0, nests: false, commas });
}

/** Moves past the brackets that close around a selection of some entries. */
function leave(scanner: Scanner, open: number): void {
  while (open-- > 0 && (isCloser(scanner.next) || scanner.take(/\/(?=\))/y))) {
    scanner.at++;
    scanner.gap();
  }
  if (scanner.next) scanner.unexpected();
}

/** Rows of a matrix that were selected without its brackets. */
function stacked(rows: Literal[]): Literal {
  const [first] = rows;
  for (const { name, shape, start, end } of rows) {
    if (name || shape.length > 1)
      refuse('Select one or two lists, or the rows of one matrix.', start, end);
    requireAlike(shape, first.shape, start, end);
  }
  const [columns] = first.shape;
  const size = rows.length * columns;
  const all = {
    values: new Float64Array(size),
    starts: new Int32Array(size),
    ends: new Int32Array(size),
  };
  rows.forEach((row, i) => {
    for (const key of ['values', 'starts', 'ends'] as const) all[key].set(row[key], i * columns);
  });
  return {
    ...first,
    ...all,
    end: rows[rows.length - 1].end,
    shape: columns > 1 ? [rows.length, columns] : [size],
  };
}

/** Reads a selection in code: one literal, or two that are listed or assigned in turn. */
export function readCode(text: string, span: Span, language: string, context: Context): Literal[] {
  const { dialect } = context;
  // The first dash of a list is easily left out of a selection.
  const dash =
    dialect.dashes && /\n *-\s/.test(text.slice(span.start, span.end))
      ? /(?<=(?:^|\n)[ -]*)- +$/.exec(textBefore(text, span.start))
      : null;
  const scanner = new Scanner(text, span.start - (dash?.[0].length ?? 0), span.end, dialect);
  let literals: Literal[] = [];
  let separated = true;
  scanner.gap();
  const braces = scanner.take(POINT) ? 1 : 0;
  while (scanner.next && !isCloser(scanner.next)) {
    const name = lead(scanner);
    if (!separated && name === undefined) scanner.unexpected();
    const start = scanner.at;
    if (!scanner.next) refuse('The selection ends before the numbers begin.', span.start, span.end);
    const dimensions = part(scanner, context, name !== undefined || literals.length === 0);
    scanner.requireNoSubtraction();
    const literal = scanner.entries.take({ start, end: scanner.at }, dimensions, { dialect });
    literals.push(name ? { ...literal, name } : literal);
    separated =
      scanner.gap() > Number(Gap.Space) || (scanner.at > literal.end && Boolean(dialect.prose));
  }
  leave(scanner, context.open.length + braces);

  const inList = /[[{]/.test(innermost(text, context));
  const [z, w] = literals;
  const alike = literals.length === 2 && inList && !z.name && z.shape.join() === w.shape.join();
  if (alike || literals.length > 2) literals = [stacked(literals)];
  for (const literal of literals.filter(({ values }) => values.length > 0)) {
    const { starts, values } = literal;
    const inner = contextAt(text, starts[0], language);
    checkInCode(text, entrySpan(literal, 0), entrySpan(literal, values.length - 1), inner);
    readSurroundings(text, literal, inner, [...scanner.wrappers]);
  }
  return literals;
}
