// Numbers that were selected in source code, in plain text or in a table.
import type { Span } from '../read/input-error';
import { listOfLiteral, partOf } from '../read/literal/list';
import type { Literal } from '../read/literal/literal';
import { readSelections } from '../read/literal/select';
import type { KindName } from './registry';
import { batchOf, listsTarget } from './selection';
import type { Document, Target } from './target';

/** A matrix is a batch of points, one in each row. Another `kind` takes its two columns or rows. */
export function literalTarget(
  text: string,
  literals: Literal[],
  kind?: KindName,
): Target | undefined {
  const targetOf = (parts: Literal[]): ReturnType<typeof listsTarget> =>
    listsTarget(
      parts.map((part) => listOfLiteral(text, part)),
      kind,
    );
  if (literals.length === 0) return undefined;
  const [matrix] = literals;
  const [rows, columns] = matrix.shape;
  if (columns === undefined) return targetOf(literals);
  const row = (i: number): Literal => partOf(matrix, i * columns, columns);
  if (!kind) return batchOf(Array.from({ length: rows }, (_, i) => targetOf([row(i)])));
  if (columns === 2) return targetOf([0, 1].map((first) => partOf(matrix, first, rows, 2)));
  return rows === 2 ? targetOf([row(0), row(1)]) : undefined;
}

export function locateLiterals(
  { text, language }: Document,
  spans: readonly Span[],
  kind?: KindName,
): Target | undefined {
  const literals = readSelections(text, spans, language);
  const target = literalTarget(text, literals, kind);
  // A cursor may leave its literal, so the literal's own span is what finds it again.
  const hasCursor = spans.length <= 2 && spans.some(({ start, end }) => start === end);
  const found = hasCursor ? literals.map(({ start, end }) => ({ start, end })) : spans;
  return target && { ...target, spans: found.toSorted((a, b) => a.start - b.start) };
}
