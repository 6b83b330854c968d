import { LONGEST_VALUE } from './limits';
import type { Column, Decimal } from './table';

/** Among them, #N/A as spreadsheets write it in other languages. */
const GAP =
  /^(|#?n\/?a|#n\/a .*|<na>|n\.[adv]\.|n\/?d|k\.a\.|na[nt]|null|none|missing|[-–—]|--|\.\.?|#(n[bv]|n\/[a-z]{1,4}|i\/t|н\/д|δ\/υ|saknas|puuttuu|brak|hiányzik|yok|nedostupný|není_k_dispozici)!?)$/i;

export const isGap = (cell: string): boolean => GAP.test(cell);

/** Numbers that statistics packages write for a missing value. */
export const MARKS = [-99.99, -999, -999.99, -9999, -99999];

const CODES =
  'USD|EUR|GBP|GBX|JPY|CHF|CAD|AUD|NZD|CNY|HKD|SGD|INR|KRW|SEK|NOK|DKK|PLN|CZK|HUF|BRL|MXN|ZAR|TRY|RUB';
const UNIT = new RegExp(
  `%|(?:US|AU|CA|HK|NZ|[ACRS])?\\p{Sc}|${CODES}|kr\\.?|zł|Kč|Ft|Fr\\.|円|元`,
  'u',
);
const UNIT_ALONE = new RegExp(`^[([]?(in )?(${UNIT.source})[)\\]]?$`, 'u');

export const isUnit = (cell: string): boolean => UNIT_ALONE.test(cell);

const SPELLING = new RegExp(
  `^([-+]?) ?(${UNIT.source})? ?([-+]?)([\\d.,](?:[\\d.,' ]*[\\d.,])?)([eE][-+]?\\d+)? ?(${UNIT.source})?$`,
  'u',
);

/** Groups of three, or of two and then three as in India, and a fraction. */
const grouped = (group: string, mark: string): RegExp =>
  new RegExp(
    `^(?=\\D?\\d)(\\d*|[1-9]\\d{0,2}([${group}' ])(?:(?:\\d{3}\\2)*|(?:\\d{2}\\2)*)\\d{3})(?:[${mark}](\\d*))?$`,
  );
const DIGITS = { point: grouped(',', '.'), comma: grouped('.', ',') };
const PLAIN = {
  point: /^-?\d+(?:\.\d+)?(?:[eE][-+]?\d+)?$/,
  comma: /^-?\d+(?:,\d+)?(?:[eE][-+]?\d+)?$/,
};

export interface Quantity {
  /** As written: 1.5 for 1.5%. */
  value: number;
  /** A percent sign, a currency, or nothing. */
  unit: string;
}

/** Full-width forms, and the typographer's spaces, minus and apostrophe, as ASCII. */
export const toAscii = (cell: string): string =>
  cell
    .replace(/[！-～]/g, (wide) => String.fromCharCode(wide.charCodeAt(0) - 0xfee0))
    .replace(/\s+/g, ' ')
    .replace(/[−–]/g, '-')
    .replaceAll('’', "'");

export function readNumber(cell: string, decimal: Decimal): Quantity | undefined {
  if (cell.length > LONGEST_VALUE) return undefined;
  if (PLAIN[decimal].test(cell)) {
    return { value: Number(decimal === 'point' ? cell : cell.replace(',', '.')), unit: '' };
  }
  if (!/[\d０-９]/.test(cell)) return undefined;
  // Accountants bracket a negative amount, with its unit inside or outside, or end it with a minus.
  const text = toAscii(cell)
    .replace(/^([^\d()]*)\(([^()]+)\)([^\d()]*)$/, '-$1$2$3')
    .replace(/^(.*[\d%])-$/, '-$1');
  const match = SPELLING.exec(text);
  if (!match) return undefined;
  const [, outerSign, before = '', innerSign, digits, exponent = '', after = ''] = match;
  const parts = DIGITS[decimal].exec(digits);
  if (!parts || (outerSign && innerSign) || (before && after)) return undefined;
  const [, whole, , fraction = ''] = parts;
  const spelt = `${outerSign}${innerSign}0${whole.replace(/\D/g, '')}.${fraction}0${exponent}`;
  return { value: Number(spelt), unit: before + after };
}

export const isNumber = (cell: string): boolean =>
  (cell.length <= LONGEST_VALUE && PLAIN.point.test(cell)) ||
  (readNumber(cell, 'point') ?? readNumber(cell, 'comma')) !== undefined;

/** A percentage as the double that its digits would give as a fraction, which ÷ 100 can miss. */
export function fromPercent(value: number): number {
  // No two decimals of 14 digits share a double, so these are its digits. One division rounds rightly.
  const billionths = Math.round(value * 1e9);
  if (Math.abs(value) < 1e5 && billionths / 1e9 === value) return billionths / 1e11 + 0;
  if (!Number.isFinite(value)) return value;
  const [digits, exponent = 0] = String(value).split('e');
  return Number(`${digits}e${Number(exponent) - 2}`);
}

export const asFractions = ({ values, unit }: Column): Float64Array =>
  unit === 'percent' ? values.map(fromPercent) : values;
