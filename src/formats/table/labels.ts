import { COMPACT_DAY, COMPACT_MONTH, readDate } from './dates';
import { isGap, isNumber } from './numbers';
import type { Row } from './rows';

const DATE_NAME =
  /(^|[^\p{L}])(dates?|datum|fecha|datetime|timestamp|caldt|yyyymm(dd)?|日付|日期|дата)($|[^\p{L}])/iu;
/** Some of these are tickers as well, so the column must also look the part. */
const TIME_NAME =
  /^(time|day|week|month|quarter|year|period|data|t|tag|monat|jahr|zeit|jour|mois|année|mes|año)$/i;
const COUNTER_NAME = /^(|unnamed: 0|index|idx|id|row|rownames|obs|no\.?|nr\.?|#|scenario|state)$/i;

export const namesLabels = (name: string): boolean =>
  name !== '' && [DATE_NAME, TIME_NAME, COUNTER_NAME].some((pattern) => pattern.test(name));

/** The columns that label the rows instead of holding an asset. */
export interface LabelColumns {
  /** The cells of these make up a row's label. */
  parts: number[];
  joiner: string;
  dated: boolean;
  /** Row numbers and the like, which are passed over. */
  counters: number[];
  /** Further columns of dates. */
  otherDates: number[];
}

const most = (cells: string[], holds: (cell: string) => unknown): boolean =>
  2 * cells.filter(holds).length > cells.length;

export function labelColumns(names: string[], body: Row[]): LabelColumns {
  const columns = names.map((_, at) =>
    body.map(({ cells }) => cells[at] ?? '').filter((cell) => !isGap(cell)),
  );
  const where = (holds: (cells: string[], name: string, at: number) => boolean): number[] =>
    columns.flatMap((cells, at) => (cells.length > 0 && holds(cells, names[at], at) ? [at] : []));
  const called = (pattern: RegExp): number[] =>
    where((cells, name) => pattern.test(name) && most(cells, (cell) => /^\d+$/.test(cell)));

  const dates = where(
    (cells, name, at) =>
      most(cells, (cell) => !isNumber(cell) && readDate(cell)) ||
      (DATE_NAME.test(name) && (!most(cells, isNumber) || isCounter(cells))) ||
      (at === 0 && (most(cells, (cell) => COMPACT_DAY.test(cell)) || isMonths(cells))),
  );
  const counters = where(
    (cells, name, at) =>
      !dates.includes(at) &&
      ((TIME_NAME.test(name) && isCounter(cells)) ||
        (at === 0 && COUNTER_NAME.test(name) && isCounter(cells) && !isBenchmark(name, cells)) ||
        (at <= 1 && isRowNumbers(cells) && (at === 0 || COUNTER_NAME.test(name)))),
  );
  const rest = { joiner: ' ', dated: true, counters, otherDates: dates.slice(1) };
  if (dates.length > 0) {
    const clocks = where((cells) => most(cells, (cell) => /^\d\d?:\d\d/.test(cell)));
    return { ...rest, parts: [dates[0], ...clocks.slice(0, 1)] };
  }
  const [year] = called(/^(year|jahr|année|año)$/i);
  const [month] = where((_, name) => /^(month|monat|mois|mes)$/i.test(name));
  if (year !== undefined && month !== undefined) {
    return { ...rest, parts: [year, month, ...called(/^(day|tag|jour)$/i)], joiner: '-' };
  }
  const [time] = where(
    (_, name, at) => TIME_NAME.test(name) && (at === 0 || counters.includes(at)),
  );
  if (time !== undefined && (counters.includes(time) || !most(columns[time], isNumber))) {
    return { ...rest, parts: [time] };
  }
  if (counters.includes(0)) return { ...rest, parts: [0], dated: !/^(id|s)/i.test(names[0]) };
  const worded = columns[0].length > 0 && !columns[0].some(isNumber);
  return { ...rest, parts: worded && !most(columns[0], looksNumeric) ? [0] : [], dated: false };
}

/** Text such as 1.2k: more likely a number in an unknown form than a remark. */
export const looksNumeric = (cell: string): boolean =>
  /^\P{L}?\d+[.,]\d|^[-+]?\d+ ?\S{0,3}$/u.test(cell);

function stepsOf(cells: string[]): number[] {
  const values = cells.filter(isNumber).map((cell) => Number(cell.replace(',', '.')));
  return values.slice(1).map((value, i) => value - values[i]);
}

/** Whole numbers, or fractions of a day or a year that never turn back. */
function isCounter(cells: string[]): boolean {
  if (most(cells, (cell) => /^\d+$/.test(cell))) return true;
  const steps = stepsOf(cells);
  return steps.length > 1 && (steps.every((step) => step > 0) || steps.every((step) => step < 0));
}

function isRowNumbers(cells: string[]): boolean {
  const steps = stepsOf(cells);
  return /^[01]$/.test(cells[0]) && steps.length > 1 && steps.every((step) => step === 1);
}

const isMonths = (cells: string[]): boolean =>
  most(cells, (cell) => COMPACT_MONTH.test(cell)) &&
  stepsOf(cells).every((step) => [1, 3, 89, 91].includes(Math.abs(step)));

/** "Index" heads a market's level as often as it does the numbers of the rows. */
const isBenchmark = (name: string, cells: string[]): boolean =>
  /^index$/i.test(name) && !stepsOf(cells).every((step) => Math.abs(step) === 1);
