// What a single cell appears to be, before its column is known.
import { COMPACT_DAY, COMPACT_MONTH, readDate } from './dates';
import { isGap, isNumber } from './numbers';

export function kindOf(cell = ''): 'gap' | 'date' | 'number' | 'text' {
  if (isNumber(cell)) return 'number';
  if (isGap(cell)) return 'gap';
  return readDate(cell) ? 'date' : 'text';
}

/** Where a name or a label is expected, 20240131 and a time stamp are dates too. */
export const isDateLabel = (cell: string): boolean =>
  [/^-?\d{10,}$/, COMPACT_DAY, COMPACT_MONTH].some((form) => form.test(cell)) ||
  kindOf(cell) === 'date';

/** Whether most of the cells are dates, gaps aside. */
export function holdsDates(cells: string[]): boolean {
  let lead = 0;
  for (let i = 0; i < cells.length && Math.abs(lead) <= cells.length - i; i++) {
    const kind = kindOf(cells[i]);
    if (kind !== 'gap') lead += kind === 'date' ? 1 : -1;
  }
  return lead > 0;
}

/** Text such as 1.2k: more likely a number in an unknown form than a remark. */
export const looksNumeric = (cell: string): boolean =>
  /^\P{L}?\d+[.,]\d|^[-+]?\d+ ?\S{0,3}$/u.test(cell);

export const DATE_NAME =
  /(^|\P{L})((data|trade|price)?dates?|datum|fecha|datetime|timestamp|caldt|yyyymm(dd)?|日付|日期|дата)($|\P{L})/iu;
/** Some of these name other things as well, so the column must also look the part. */
export const TIME_NAME =
  /^(time|hour|day|weekday|week|month|quarter|year|period|data|t|tag|monat|jahr|zeit|jour|mois|année|mes|año)$/i;
export const COUNTER_NAME =
  /^(|unnamed: 0|_row|index|idx|id|row|rownames|obs|no\.?|nr\.?|#|scenario|state)$/i;

/** Whether a name is one that heads the labels of rows. */
export const namesLabels = (name: string): boolean =>
  name !== '' && [DATE_NAME, TIME_NAME, COUNTER_NAME].some((pattern) => pattern.test(name));
