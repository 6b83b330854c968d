export { entryName } from '../numeric/checks';

/** A number for reading: `digits` significant digits, no trailing zeros, a true minus sign. */
export function formatNumber(value: number, digits: number): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? '–' : value > 0 ? '∞' : '−∞';
  // Rounding up near 1.8e308 leaves the doubles, so the exponent form is trimmed as text.
  const [mantissa, exponent] = value.toExponential(digits - 1).split('e');
  const power = Number(exponent);
  const text =
    power < -5 || power >= Math.max(digits, 7)
      ? `${Number(mantissa) === 0 ? 0 : mantissa.replace(/\.?0+$/, '')}e${power}`
      : digits >= 17
        ? String(value)
        : String(Number(`${mantissa}e${power}`));
  return text.replaceAll('-', '−');
}

/** Two numbers that are compared, with more digits if that is what tells them apart. */
export function formatApart(a: number, b: number, digits: number): [string, string] {
  while (a !== b && digits < 17 && formatNumber(a, digits) === formatNumber(b, digits)) digits++;
  return [formatNumber(a, digits), formatNumber(b, digits)];
}

/** A vector for reading: its first and last few entries. */
export function formatVector(values: ArrayLike<number>, digits: number, most = 6): string {
  const { length } = values;
  const entries = (from: number, to: number): string[] =>
    Array.from({ length: to - from }, (_, i) => formatNumber(values[from + i], digits));
  const parts =
    length <= most
      ? entries(0, length)
      : [...entries(0, most - 2), '…', ...entries(length - 2, length)];
  return `[${parts.join(', ')}]`;
}

/** With commas between the thousands. `toLocaleString` would first load its data for 20 ms. */
export const count = (n: number): string =>
  Number.isSafeInteger(n) ? String(n).replace(/\B(?=(\d{3})+$)/g, ',') : n.toLocaleString('en-US');

export const formatCount = (n: number, one: string, many = `${one}s`): string =>
  `${count(n)} ${n === 1 ? one : many}`;
