// Numbers as tables write them: with a decimal point or comma, and perhaps in groups of digits.
import { refuse } from './literal';
import { quote, refuseWord } from './refusals';

export type Mark = '.' | ',';

const pattern = (mark: string, groups: string): RegExp =>
  new RegExp(
    String.raw`^[-+−]?(?:(?:\d+|[1-9]\d{0,2}([${groups} '’\u00a0\u202f])\d{3}(?:\1\d{3})*)(?:[${mark}]\d*)?|[${mark}]\d+)(?:[eE][-+]?\d+)?$`,
  );

const PATTERNS: Record<Mark, RegExp> = { '.': pattern('.', ','), ',': pattern(',', '.') };

export const isNumber = (cell: string): boolean =>
  PATTERNS['.'].test(cell) || PATTERNS[','].test(cell);

/** The decimal mark of the first cell that can be read with only one. */
export function markOf(cells: Iterable<string>): Mark | undefined {
  for (const cell of cells) {
    if (!cell.includes('.') && !cell.includes(',')) continue;
    const point = PATTERNS['.'].test(cell);
    if (point !== PATTERNS[','].test(cell)) return point ? '.' : ',';
  }
  return undefined;
}

/** With no mark known, a point is a decimal point, and a comma that may group digits is refused. */
export function valueOf(cell: string, start: number, mark: Mark | undefined): number {
  const end = start + cell.length;
  if (!PATTERNS[mark ?? '.'].test(cell)) {
    if (!isNumber(cell)) refuseWord(cell, start);
    refuse(`${quote(cell)} has another decimal mark than the numbers around it.`, start, end);
  }
  if (mark !== ',') {
    const value = Number(cell);
    if (!Number.isNaN(value)) return value;
  }
  if (!mark && cell.includes(',')) {
    const readings = `${cell.replace(',', '.')} or ${cell.replace(',', '')}`;
    refuse(`${quote(cell)} could be ${readings}. Write it as one of those.`, start, end);
  }
  const bare = cell.replace(mark === ',' ? /[.\s'’]/g : /[,\s'’]/g, '');
  return Number(bare.replace(',', '.').replace('−', '-'));
}
