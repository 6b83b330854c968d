import { type Column, TableError } from '../../../read/table/table';
import { numberColumns } from './assets';
import type { Source } from './source';

/** Refuses a covariance or correlation matrix, whole or as a triangle, whose rows are no periods. */
export function refuseMatrix({ table, rowNumbers, spanAt }: Source, stated: boolean): void {
  const all = numberColumns(table);
  if (rowNumbers.length > all.length + 5) return;
  const rowOf = new Map(table.labels?.texts.map((text, row) => [text, row]));
  const named = all.filter(({ name }) => rowOf.has(name));
  const labelled = named.length >= 2 && 2 * named.length >= all.length;
  const columns = labelled ? named : all;
  const timed = table.labels?.dated && !/^\d{1,4}$/.test(table.labels.texts[0]);
  if (!labelled && (timed || all.length < 2 || all.length !== rowNumbers.length)) return;

  const rows = columns.map(({ name }, i) => (labelled ? (rowOf.get(name) as number) : i));
  const variance = (i: number): number => columns[i].values[rows[i]];
  const mirrors = (column: Column, i: number): boolean =>
    variance(i) >= 0 &&
    rows.slice(0, i).every((row, j) => {
      const [above, below] = [column.values[row], columns[j].values[rows[i]]];
      const bound = Math.sqrt(variance(i) * variance(j));
      return (
        !(Math.abs(above - below) > (labelled ? 0.05 : 1e-3) * bound) &&
        Math.abs(above || below || 0) <= 1.01 * bound
      );
    });
  if (!columns.every(mirrors)) return;
  if (!labelled) {
    // A small example of returns may be symmetric too, but has few different numbers.
    const pairs = new Set(columns.flatMap(({ values }, i) => [...values.subarray(0, i)]));
    const hedge = all.length === 2 && Math.abs(all[1].values[0]) >= variance(0);
    if (stated ? pairs.size < 3 : hedge) return;
  }
  const ones = [1, 100].some((one) => rows.every((_, i) => Math.abs(variance(i) / one - 1) < 1e-6));
  const kind = ones ? 'correlation' : 'covariance';
  const message = `This is a ${kind} matrix, with a row for each asset. The models need the prices or returns that it came from, with a row for each period.`;
  throw new TableError(message, spanAt(rows[0], columns[0].position));
}
