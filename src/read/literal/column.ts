import type { Span } from '../input-error';
import { contextAt, innermost, lineEnd } from './context';
import { checkInCode } from './edges';
import { sequence } from './lists';
import { Entries, type Literal, refuse, Rows } from './literal';
import { EMPTY_ENTRY } from './refusals';
import { Scanner } from './scanner';
import { readSurroundings } from './surroundings';

/** Reads many sorted spans in code, a row for each line. The first stands for all in its context. */
export function readColumn(text: string, spans: Span[], language: string): Literal {
  const context = contextAt(text, spans[0].start, language);
  const { dialect } = context;
  const setting = { bracket: innermost(text, context), depth: 0, nests: false };
  const entries = new Entries();
  const rows = new Rows();
  let limit = -1;
  for (const { start, end } of spans) {
    const first = entries.length;
    const scanner = new Scanner(text, start, end, dialect, entries);
    scanner.gap();
    sequence(scanner, setting);
    scanner.requireNoSubtraction();
    if (entries.length === first) refuse(EMPTY_ENTRY, start, end);
    const head = entries.span(first);
    const before = text.slice(Math.max(0, head.start - 24), head.start);
    checkInCode(text, head, entries.span(entries.length - 1), {
      ...context,
      before,
      within: undefined,
    });
    for (let i = first; i < entries.length; i++) {
      const newRow = entries.starts[i] > limit;
      if (newRow) limit = lineEnd(text, entries.ends[i]);
      rows.add(entries.starts[i], entries.ends[i], newRow);
    }
    while (/[\s,;\])}]/.test(scanner.next)) scanner.at++;
    if (scanner.next) scanner.unexpected();
  }
  const whole = { start: entries.starts[0], end: entries.ends[entries.length - 1] };
  const literal = entries.take(whole, rows.dimensions(), { dialect });
  readSurroundings(text, literal, context, []);
  return literal;
}
