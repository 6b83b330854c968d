import { InputError, type Span } from '../input-error';
import { readCells } from './cells';
import { pastLead, readCode } from './code';
import { readColumn } from './column';
import { contextAt, textBefore } from './context';
import { candidates } from './cursor';
import { isTabular, SAMPLE, tableLines } from './delimiters';

import { type Literal, refuse } from './literal';

const isTable = (language: string): boolean => /^(?:csv|tsv)\b/.test(language);

function readSpan(text: string, span: Span, language: string): Literal[] {
  if (isTable(language)) return readCells(text, [span], true);
  const context = contextAt(text, span.start, language);
  const { dialect, open, within } = context;
  if (within && text.slice(within.end, span.end).trim()) {
    refuse(
      'The selection begins inside a comment or a string, and runs past its end.',
      span.start,
      span.end,
    );
  }
  if (/\de[-+]\d+ \*\s*$/.test(textBefore(text, span.start))) {
    refuse(
      'These numbers are printed with a common factor. Print them with “format longG”.',
      span.start,
      span.end,
    );
  }
  const start = pastLead(text, span, dialect);
  const sample = text.slice(start, Math.min(span.end, start + SAMPLE));
  // Outside brackets a comma may be a decimal mark, even in a file that is taken for code.
  const cells =
    dialect.prose && dialect.unknown
      ? !/^[^#\n]*(?:[[{=]|\([-+.\d\s])|^\s*-\s/m.test(sample)
      : /^[-+\d\s.,;eE]*$/.test(sample) && /\d,\d/.test(sample) && !/\d, /.test(sample);
  return cells && open.length === 0
    ? readCells(text, [{ start, end: span.end }], false)
    : readCode(text, span, language, context);
}

/** The outermost literal around a cursor. Throws if the innermost is no literal. */
function readAround(text: string, offset: number, language: string): Literal[] {
  let found: Literal[] = [];
  for (const span of isTable(language) ? [] : candidates(text, offset, language)) {
    try {
      found = readCode(text, span, language, contextAt(text, span.start, language));
    } catch (error) {
      if (found.length === 0 || !(error instanceof InputError)) throw error;
      break;
    }
  }
  return found;
}

function readMany(text: string, spans: Span[], language: string): Literal[] {
  if (isTable(language)) return readCells(text, spans, true);
  const { dialect, open } = contextAt(text, spans[0].start, language);
  const plain = dialect.prose && dialect.unknown && open.length === 0;
  if (!plain) return [readColumn(text, spans, language)];
  return readCells(text, spans, isTabular(tableLines(text, spans[0].start)));
}

/**
 * What some selections hold: nothing, one vector or matrix, or two vectors. An empty span is a
 * cursor, and three or more spans are a column. `language` is VS Code's id, or `csv` for a table.
 */
export function readSelections(
  text: string,
  selections: readonly Span[],
  language: string,
): Literal[] {
  const spans = selections.toSorted((a, b) => a.start - b.start);
  if (spans.length > 2) return readMany(text, spans, language);
  const literals = spans.flatMap((span) => {
    const cursor = span.start === span.end;
    const found = cursor ? readAround(text, span.start, language) : readSpan(text, span, language);
    if (found.length === 0 && (!cursor || spans.length > 1))
      refuse('There are no numbers here.', span.start, span.end);
    return found;
  });
  if (literals.length < 2) return literals;
  const [first, second] = literals;
  // Two cursors in one literal.
  if (literals.length === 2 && first.start === second.start && first.end === second.end)
    return [first];
  const odd = literals.find(
    (literal, i) => i > 1 || literal.shape.length > 1 || (i > 0 && literal.start < first.end),
  );
  if (odd) refuse('Select one vector or matrix, or two separate vectors.', odd.start, odd.end);
  return first.name === 'w' && (second.name ?? 'z') === 'z' ? [second, first] : literals;
}

/** The literal that a hover at an offset would describe. */
export function literalAt(text: string, offset: number, language: string): Literal | undefined {
  try {
    return readAround(text, offset, language).find(
      ({ start, end, values }) => values.length > 0 && start <= offset && offset < end,
    );
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
