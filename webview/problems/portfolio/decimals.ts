// Numbers that line up in a table.
import { formatNumber } from '../../../src/read/digits';

export type Value = number | null | undefined;

/** A number with so many decimals, unless it is too long for a cell. */
export function fixed(value: Value, decimals: number, unit = ''): string {
  if (typeof value !== 'number') return '–';
  if (Math.abs(value) >= 1e5 || decimals > 6) return formatNumber(value, 2) + unit;
  const text = value.toFixed(Math.abs(value) < 1000 ? decimals : 0);
  return text.replace('-', Number(text) === 0 ? '' : '−') + unit;
}

/** Percentages with the same decimals, which give the largest of them three digits. */
export function percentages(values: Value[]): string[] {
  const most = Math.max(...values.map((value) => Math.abs(value ?? 0))) || 0.1;
  const decimals = Math.max(-Math.floor(Math.log10(most)), 1);
  return values.map((value) => fixed(value && 100 * value, decimals, '%'));
}
