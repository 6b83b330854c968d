import { COMPACT_DAY, COMPACT_MONTH, readNumericDates } from '../../../read/table/dates';
import { SAMPLE_ROWS } from '../../../read/table/limits';
import { isGap, isNumber } from '../../../read/table/numbers';
import { most, type Table } from '../../../read/table/table';
import {
  COUNTER_NAME,
  DATE_NAME,
  looksNumeric,
  namesLabels,
  TIME_NAME,
} from '../../../read/table/words';

/** "Index" heads a market's level as often as it does the numbers of the rows. */
const MAY_BE_ASSET = /^([A-Z]{1,4}|Index|INDEX)$/;

/** The columns that label the rows instead of holding an asset. */
export interface LabelColumns {
  /** The cells of these make up a row's label. */
  parts: number[];
  joiner: string;
  dated: boolean;
  /** Row numbers, years and the like. */
  counters: number[];
  /** Further columns of dates. */
  otherDates: number[];
}

export function labelColumns(table: Table): LabelColumns {
  const names = table.columns.map(({ name }) => name);
  const rows = table.rowNumbers.slice(0, SAMPLE_ROWS);
  // The first cells of each column that could be a label.
  const columns = table.columns.map(({ name, type }, at) =>
    type === 'empty' || (type === 'number' && at > 0 && !namesLabels(name))
      ? []
      : rows.map((_, row) => table.textAt(row, at)).filter((cell) => !isGap(cell)),
  );
  const where = (holds: (cells: string[], name: string, at: number) => boolean): number[] =>
    columns.flatMap((cells, at) => (cells.length > 0 && holds(cells, names[at], at) ? [at] : []));
  const called = (pattern: RegExp): number[] => where((_, name) => pattern.test(name));

  const written = where((_, __, at) => table.columns[at].type === 'date');
  const dates = written.length > 0 ? written : where(holdsDates).slice(0, 1);
  const counters = where((...column) => !dates.includes(column[2]) && counts(...column));
  const rest = { joiner: ' ', dated: true, counters, otherDates: dates.slice(1) };
  if (dates.length > 0) {
    const clocks = where((cells) => most(cells, (cell) => /^\d\d?:\d\d/.test(cell)));
    return { ...rest, parts: [dates[0], ...clocks.slice(0, 1)] };
  }
  const [year] = called(/^(year|jahr|année|año)$/i);
  const [month] = called(/^(month|monat|mois|mes)$/i);
  if (year !== undefined && month !== undefined) {
    const day = called(/^(day|tag|jour)$/i).filter((at) => most(columns[at], isWhole));
    return { ...rest, parts: [year, month, ...day], joiner: '-' };
  }
  const time = counters.find((at) => TIME_NAME.test(names[at]));
  if (time !== undefined) return { ...rest, parts: [time] };
  if (counters.includes(0)) {
    return { ...rest, parts: [0], dated: !/^(id|scenario|state)$/i.test(names[0]) };
  }
  const worded = columns[0].length > 0 && !columns[0].some(isNumber);
  if (!worded || most(columns[0], looksNumeric)) return { ...rest, parts: [], dated: false };
  return { ...rest, parts: [0], dated: TIME_NAME.test(names[0]) };
}

const isWhole = (cell: string): boolean => /^\d+$/.test(cell);

/** Whether the numbers never turn back, and each step passes the test. */
function marches(cells: string[], fits: (step: number) => boolean = () => true): boolean {
  const values = cells.filter(isNumber).map((cell) => Number(cell.replace(',', '.')));
  const direction = Math.sign(values[1] - values[0]);
  const steps = values.slice(1).map((value, i) => direction * (value - values[i]));
  return steps.length > 1 && steps.every((step) => step > 0 && fits(step));
}

/** Dates as bare numbers or in an unknown form: either the name or the pattern must give them away. */
function holdsDates(cells: string[], name: string, at: number): boolean {
  const whole = cells.filter(isWhole);
  const bare = most(cells, isWhole);
  // A longer name may be that of a target-date fund.
  if (DATE_NAME.test(name) && (name.split(/[ _]/).length < 3 || !most(cells, isNumber)))
    return true;
  if (DATE_NAME.test(name) && bare && marches(cells) && readNumericDates(whole)) return true;
  if (at > 0 || !bare) return false;
  const within = (least: number, most: number): boolean =>
    whole.every((cell) => Number(cell) >= least && Number(cell) <= most);
  return (
    most(cells, (cell) => COMPACT_DAY.test(cell)) ||
    (most(cells, (cell) => COMPACT_MONTH.test(cell)) &&
      marches(cells, (step) => [1, 3, 89, 91].includes(step))) ||
    (within(1800, 2099) && marches(cells, (step) => step === 1)) ||
    // Seconds since 1970, or their fractions.
    (within(5e8, 5e18) &&
      (cells.length >= 8 || whole.every((cell) => Number(cell) % 3600 === 0)) &&
      marches(cells) &&
      readNumericDates(whole) !== undefined) ||
    // A spreadsheet's day numbers, from 1970 to 2064.
    (within(25_569, 60_000) && marches(cells, (step) => step <= 31))
  );
}

function counts(cells: string[], name: string, at: number): boolean {
  const bare = most(cells, isWhole);
  const inTurn = bare && marches(cells, (step) => step === 1);
  if (at === 0 && inTurn && /^[01]$/.test(cells[0])) return true;
  if (!TIME_NAME.test(name) && !(COUNTER_NAME.test(name) && (at === 0 || name !== '')))
    return false;
  if (!MAY_BE_ASSET.test(name)) return bare || (at === 0 && marches(cells));
  return at === 0 && (inTurn || (bare && marches(cells) && readNumericDates(cells) !== undefined));
}
