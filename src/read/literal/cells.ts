// Numbers without brackets: the cells of a table, or plain text.
import type { Span } from '../input-error';
import { lineEnd, lineStart, textBefore } from './context';
import { isNumber, markOf, valueOf } from './decimals';
import { Cells, delimiterOf, sampleLines, tableLines } from './delimiters';
import { past, PLAIN } from './dialect';
import { checkAfter, checkBefore } from './edges';
import { Entries, type Literal, refuse, Rows } from './literal';
import { EMPTY_ENTRY, NOT_FINITE, quote, refuseLeadingZero } from './refusals';

const COMMENT = /[ \t]*#+[ \t]/y;

/** Whether a line of a selection is made of titles, with no numbers on the line above it. */
function isHeader(text: string, { start, end }: Span, table: boolean): boolean {
  const above = textBefore(text, lineStart(text, start)).trim();
  if (above && (!table || /(?:^|[\s,;|"])[-+]?[\d.,]*\d"?$/.test(above.slice(-40)))) return false;
  const titles = text
    .slice(start, Math.min(end, start + 400))
    .split(/[\t,;|"]/)
    .map((cell) => cell.trim())
    .filter(Boolean);
  const isTitle = (cell: string): boolean =>
    (table ? /^\p{L}[^*^=]*$/u : /^\p{L}(?!.*[\s(:]-?\.?\d)[^*^=+]*$/u).test(cell) &&
    !NOT_FINITE.test(cell) &&
    !/^(?:pi|π|eps|true|false)$/i.test(cell);
  return titles.length > 0 && titles.every(isTitle);
}

/** Some spans cut at their line breaks, without comment lines, a header or blank lines at the ends. */
function linesOf(text: string, spans: Span[], table: boolean): Span[] {
  const lines: Span[] = [];
  for (const span of spans) {
    for (let start = span.start; start <= span.end;) {
      let end = start;
      while (end < span.end && text[end] !== '\n' && text[end] !== '\r') end++;
      if (past(COMMENT, text, start) === start) lines.push({ start, end });
      start = end + (text.startsWith('\r\n', end) ? 2 : 1);
    }
  }
  // A box that finds nothing in a line with other cells has met an empty cell, not a blank line.
  const isBlank = ({ start, end }: Span): boolean =>
    (spans.length === 1
      ? text.slice(start, end)
      : text.slice(lineStart(text, start), lineEnd(text, end))
    ).trim() === '';
  const first = lines.findIndex((line) => !isBlank(line));
  const filled = lines.slice(first, lines.findLastIndex((line) => !isBlank(line)) + 1);
  const headed =
    filled.length > 1 &&
    lineEnd(text, filled[0].end) < filled[1].start &&
    isHeader(text, filled[0], table);
  return headed ? filled.slice(1) : filled;
}

/** In a sentence, refuses a number that the text around the selection goes on with. */
function checkEdges(text: string, first: Span, last: Span, tight: boolean): void {
  const near = text.slice(Math.max(0, first.start - 12), first.start);
  const before = near.slice(lineStart(near, near.length)).replace(/^\s*[-*]\s+$/, '');
  if (!tight && /\d[,'’\u00a0]$/.test(before))
    refuse('The selection may cut a number in two.', first.start, first.end);
  checkBefore(before, first);
  const after = text.slice(last.end, last.end + 4).replace(/[\r\n][^]*|^:\D/, '');
  if (!tight && /^[,'’\u00a0]\d/.test(after))
    refuse('The selection may cut a number in two.', last.start, last.end);
  checkAfter(after, last, true);
}

const atLineEdge = (character: string | undefined): boolean =>
  character === undefined || character === '\n' || character === '\r';

/** Finds the cells that some lines of a selection cover, and gives their dimensions. */
function findCells(
  text: string,
  lines: Span[],
  delimiter: string,
  table: boolean,
  found: Entries,
): number[] {
  const rows = new Rows();
  const tight = delimiter === ',' && /\d,[-\d]/.test(text.slice(lines[0].start, lines[0].end));
  let cells: Cells | undefined;
  let pending = false;
  let column: number | undefined;
  let limit = -1;
  let continued = false;
  for (const line of lines) {
    const fresh = line.start > limit;
    if (fresh) limit = lineEnd(text, line.end);
    if (fresh || !table) {
      cells = table
        ? new Cells(text, lineStart(text, line.start), limit, delimiter)
        : new Cells(text, line.start, line.end, delimiter);
      pending = cells.next();
    }
    const before = found.length;
    let newRow = fresh && !continued;
    continued = false;
    for (; cells && pending && cells.start <= line.end; pending = cells.next()) {
      const { start, end } = cells;
      if (start === end) {
        // An empty cell is selected with the delimiters on both its sides, unless it edges a table.
        const left = start > line.start || atLineEdge(text[start - 1]);
        const right = end < line.end || atLineEdge(text[end]);
        continued = !table && found.length > before && end === line.end && delimiter === ',';
        const frame =
          (delimiter === '|' || !table) &&
          (cells.column === 0 ? delimiter === '|' : end === cells.limit);
        if (left && right && start >= line.start && !frame) refuse(EMPTY_ENTRY, start, start);
        continue;
      }
      if (end <= line.start) continue;
      if (start >= line.end) break;
      if (start < line.start || end > line.end) {
        refuse(`The selection covers only a part of ${quote(text.slice(start, end))}.`, start, end);
      }
      if (newRow && table && lines.length > 1 && cells.column !== (column ??= cells.column)) {
        refuse(
          `This cell is in column ${cells.column + 1}, but the first is in column ${column + 1}.`,
          start,
          end,
        );
      }
      rows.add(start, end, newRow);
      newRow = false;
      found.add(0, start, end);
    }
    if (found.length === before) refuse(EMPTY_ENTRY, line.start, line.end);
    if (!table && !(atLineEdge(text[line.start - 1]) && line.end === limit)) {
      checkEdges(text, found.span(before), found.span(found.length - 1), tight);
    }
  }
  return rows.dimensions();
}

function* textsOf(text: string, { starts, ends }: Entries): Generator<string> {
  for (let i = 0; i < starts.length; i++) yield text.slice(starts[i], ends[i]);
}

function* cellsIn(lines: string[], delimiter: string): Generator<string> {
  for (const line of lines) {
    const cells = new Cells(line, 0, line.length, delimiter);
    while (cells.next()) yield line.slice(cells.start, cells.end);
  }
}

/**
 * Reads the cells that some sorted spans cover, a row for each line. In a `table` they are cells
 * of the whole lines; otherwise the selection may lie within a sentence.
 */
export function readCells(text: string, spans: Span[], table: boolean): Literal[] {
  const lines = linesOf(text, spans, table);
  if (lines.length === 0) return [];
  const [first] = lines;
  const whole = { start: first.start, end: lines[lines.length - 1].end };
  const sample = table
    ? tableLines(text, whole.start)
    : spans.length === 1
      ? sampleLines(text, spans[0].start, whole.end)
      : spans.slice(0, 200).flatMap(({ start, end }) => sampleLines(text, start, end));
  const delimiter = delimiterOf(sample, first);
  const entries = new Entries();
  const dimensions = findCells(text, lines, delimiter, table, entries);
  const mark = markOf(textsOf(text, entries)) ?? markOf(cellsIn(sample, delimiter));

  const grouped = (line: string): boolean => line.trim().includes(' ') && isNumber(line.trim());
  if (
    delimiter === ' ' &&
    (table || mark === ',') &&
    sample.some(grouped) &&
    sample.every((line) => isNumber(line.trim()) || !/\d/.test(line))
  ) {
    refuse('The spaces here may lie inside numbers. Remove those that do.', first.start, first.end);
  }
  entries.starts.forEach((start, i) => {
    const cell = text.slice(start, entries.ends[i]);
    if (!table && /^0\d/.test(cell) && isNumber(cell)) refuseLeadingZero(cell, start);
    entries.set(i, valueOf(cell, start, mark));
  });
  const notation = { dialect: PLAIN, decimalComma: mark === ',', quoted: delimiter === ',' };
  return [entries.take(whole, dimensions, notation)];
}
