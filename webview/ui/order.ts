export type SortKeys = ArrayLike<number> | readonly string[];

const collator = new Intl.Collator('en', { numeric: true });

/** Rows by their keys, rising for a sign of 1. Those that have NaN go last either way. */
export function orderOf(rows: number | number[], keys: SortKeys, sign: number): number[] {
  const all = typeof rows === 'number' ? Array.from({ length: rows }, (_, row) => row) : rows;
  const compare = (a: number | string, b: number | string): number =>
    typeof a === 'string' ? collator.compare(a, b as string) : a - (b as number) || 0;
  const known = all.filter((row) => !Number.isNaN(keys[row]));
  known.sort((a, b) => sign * compare(keys[a], keys[b]));
  return known.concat(all.filter((row) => Number.isNaN(keys[row])));
}
