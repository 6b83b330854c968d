// Which columns of a table label its rows, give probabilities or may hold assets.
import type { Span } from '../../../read/input-error';
import { asFractions } from '../../../read/table/numbers';
import {
  cellError,
  checkCells,
  type Column,
  quoted,
  type Table,
  TableError,
} from '../../../read/table/table';
import { isDateLabel } from '../../../read/table/words';
import { byTradingDay, fromLong } from './gather';
import { labelColumns, type LabelColumns } from './labels';
import { joinLevels } from './levels';
import { profileOf } from './profile';
import type { AssetTable, Source } from './source';

const PROBABILITY = /^(probability|probabilities|prob\.?)$/i;
const PERCENT_HEADING =
  /^%$|[([] ?(in )?(%|percent|pct) ?[)\]]|\bin (%|per ?cent)|^percent$|\D %$/i;

export function layoutOf(grid: Table): Source {
  const { rowNumbers, spanAt, footer } = grid;
  const labels = labelColumns(grid);
  const { parts, counters, otherDates, dated } = labels;
  const taken = [...parts, ...counters, ...otherDates];
  const others = grid.columns
    .filter(({ position }) => !taken.includes(position))
    .map((column): Column => (column.unit === 'truth' ? { ...column, type: 'text' } : column));
  const assets = others.filter(({ name }) => name && !PROBABILITY.test(name));
  const chance = others.find(({ name }) => PROBABILITY.test(name));
  if (chance?.type === 'number') checkCells(grid, [chance]);

  const notes = counters
    .filter((at) => grid.columns[at].name && !parts.includes(at))
    .map(
      (at) =>
        `The column ${quoted(grid.columns[at].name)} counts rows or periods, and is no asset.`,
    );
  const table: AssetTable = {
    ...joinLevels(grid, assets),
    labels:
      parts.length > 0 ? { texts: labelTexts(grid, labels), dated, position: parts[0] } : undefined,
    probabilities: chance && { values: asFractions(chance), position: chance.position },
    percent: fromFrench(grid, others) || undefined,
    percentHeading: percentHeading(grid),
    footer,
    notes: [...grid.notes, ...notes],
  };
  const wide = { table, rowNumbers, spanAt };
  const long = fromLong(wide, grid);
  if (!long) {
    checkNames(grid, [...table.columns, ...others.filter(({ name }) => !name)], dated);
    checkOtherDates(grid, labels, others[0]?.position ?? -1);
  }
  return byTradingDay(long ?? wide) ?? long ?? wide;
}

function labelTexts(grid: Table, { parts, joiner }: LabelColumns): string[] {
  const texts = parts
    .map((at) => grid.rowNumbers.map((_, row) => grid.textAt(row, at)))
    .reduce((left, right) => left.map((text, row) => text + joiner + right[row]))
    .map((text) => text.trim());
  // pandas writes the labels of a MultiIndex as lists or tuples.
  if (!/^[([](?=[^,]*,).*(['"]|\d{10})/s.test(texts[0].slice(0, 200))) return texts;
  const cause = 'the label has several levels. Give each a column, as reset_index() does.';
  throw cellError(grid, 0, { position: parts[0] }, cause);
}

function checkNames(grid: Table, columns: Column[], dated: boolean): void {
  const { header } = grid;
  const dates = columns.filter(({ name }) => isDateLabel(name));
  if (dates.length > 1 && dates.length >= columns.length - 1 && !dated) {
    const message = `Row ${header.number}: the dates run across the columns. Transpose the table, so that each asset has a column.`;
    throw new TableError(message, header.spanAt(dates[0].position));
  }
  const seen = new Set<string>();
  for (const { name, position, type, values } of columns) {
    if (type !== 'number') continue;
    if (!name) {
      const row = Math.max(values.findIndex(Number.isFinite), 0);
      throw cellError(grid, row, { position }, `column ${position + 1} has a number but no name.`);
    }
    if (seen.has(name)) {
      const message = `Row ${header.number}, column ${position + 1}: the asset name ${quoted(name)} is repeated.`;
      throw new TableError(message, header.spanAt(position));
    }
    seen.add(name);
  }
}

function checkOtherDates(
  grid: Table,
  { parts, otherDates }: LabelColumns,
  firstAsset: number,
): void {
  // Dates before the first asset are the start and end of a period, not another calendar.
  for (const at of otherDates.filter((position) => position > firstAsset)) {
    const row = grid.rowNumbers.findIndex(
      (_, row) => !['', grid.textAt(row, parts[0])].includes(grid.textAt(row, at)),
    );
    if (row < 0) continue;
    const cause = `${quoted(grid.textAt(row, at))} is not the row's date. All assets must share one column of dates.`;
    throw cellError(grid, row, grid.columns[at], cause);
  }
}

/** Kenneth French's files are in percent and never say so, but their preface gives them away. */
function fromFrench({ headings, footer }: Table, columns: Column[]): boolean {
  const lines = [...headings.map(({ cells }) => cells.join(' ')), ...footer.map(({ to }) => to)];
  const signed = lines.some((line) =>
    /^This file was created .* (CRSP|Bloomberg) database|Kenneth R\. French/.test(line),
  );
  return (
    signed && columns.map(profileOf).some(({ size, notPositive }) => size > 0.1 && notPositive > 0)
  );
}

function percentHeading({ headings }: Table): Span | undefined {
  for (const { cells, spanAt } of headings) {
    const position = cells.findIndex((cell) => PERCENT_HEADING.test(cell));
    if (position >= 0) return spanAt(position);
  }
  return undefined;
}
