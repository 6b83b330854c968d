import {
  type DateReading,
  dateReadings,
  openOrder,
  ORDER_WORDS,
  type Refuse,
} from '../../../read/table/date-order';
import { DAY, ISO, isFigure, isoDay, readDates, type WrittenDate } from '../../../read/table/dates';
import { cellError, type DateOrder, median, quoted } from '../../../read/table/table';
import type { TableOptions } from './options';
import { changes } from './profile';
import type { Source } from './source';

/** The rows of a table from oldest to newest. The other lists follow this order. */
export interface Timeline {
  rows: number[];
  /** ISO dates where the dates are certain, and otherwise what the file says. */
  labels: string[];
  /** Whether the labels are what put the rows in order. */
  dated: boolean;
  /** The places in `rows` that lie several periods after the one before. */
  jumps: Set<number>;
  /** The usual days from one row to the next. */
  step?: number;
  /** In days since 1970, where the dates are certain. */
  times?: number[];
  dateOrder?: DateOrder;
  notes: string[];
}

/** One way to understand the dates, in the file's order. `times` are in days. */
interface Reading {
  order?: DateOrder;
  times: number[];
  labels: string[];
}

/** `gathered` rows have no order of their own. */
interface Context {
  refuse: Refuse;
  gathered?: boolean;
}

export function timelineOf(source: Source, options: TableOptions): Timeline {
  const { labels, gathered } = source.table;
  const undated = (): Timeline => {
    const rows = Array.from(source.rowNumbers.keys());
    if (options.newestFirst) rows.reverse();
    const names = rows.map((row) => labels?.texts[row] || `row ${row + 1}`);
    return { rows, labels: names, dated: false, jumps: new Set(), notes: [] };
  };
  if (!labels?.dated) return undated();

  const { texts } = labels;
  const refuse: Refuse = (row, cause, option) => cellError(source, row, labels, cause, option);
  if (texts.includes('')) throw refuse(texts.indexOf(''), 'the date is missing.');
  const days = texts.map(isoDay);
  if (!days.includes(NaN)) return arrange({ times: days, labels: texts }, { refuse, gathered });
  const dates = readDates(texts);
  if (!dates) {
    const times = texts.map((text) => Number(text.replace(',', '.')));
    const counted = arrange({ times, labels: texts }, { refuse, gathered });
    return { ...counted, step: undefined, times: undefined };
  }
  if (dates.every((date) => date !== undefined))
    return settle(texts, dates, options.dateOrder, { refuse, gathered });

  if (dates.some(Boolean) || texts.some(isFigure)) {
    const odd = dates.some(Boolean)
      ? dates.indexOf(undefined)
      : Math.max(
          texts.findIndex((text) => !isFigure(text)),
          0,
        );
    throw refuse(odd, `${quoted(texts[odd])} is not a date.`);
  }
  if (options.newestFirst !== undefined) return undated();
  const cause = `${quoted(texts[0])} is not a known form of date, so the order of the rows is unknown. Write dates as 2024-01-31, or say whether the newest row is first.`;
  throw refuse(0, cause, 'newestFirst');
}

/** Chooses between day first, month first and year first. */
function settle(
  texts: string[],
  dates: WrittenDate[],
  given: DateOrder | undefined,
  context: Context,
): Timeline {
  const { refuse } = context;
  const readings = dateReadings(texts, dates, given, refuse).map((way) =>
    readingOf(texts, dates, way),
  );
  if (readings.length === 1) return arrange(readings[0], context);

  // A repeated date is the plainer fault, and no order would settle it.
  sortedRows(readings[0], refuse);
  const inOrder = readings.filter(({ times }) => firstOutOfOrder(times) < 0);
  const timelines = inOrder.map((reading) => arrange(reading, context));
  // A wrong reading puts a long jump at the end of every month or year.
  const fewest = Math.min(...timelines.map(({ jumps }) => jumps.size));
  const likely = timelines.filter(({ jumps }) => jumps.size === fewest);
  const outcomes = new Set(likely.map(({ rows, jumps }) => [rows[0], ...jumps].join()));
  if (outcomes.size !== 1) throw openOrder(texts, dates, readings, refuse);
  const [timeline] = likely;
  if (likely.length > 1) {
    const labels = timeline.rows.map((row) => texts[row]);
    return { ...timeline, labels, step: undefined, times: undefined, dateOrder: undefined };
  }
  const words = ORDER_WORDS[timeline.dateOrder as DateOrder];
  timeline.notes.push(`The dates are read ${words}, which spaces the rows most evenly.`);
  return timeline;
}

function readingOf(texts: string[], dates: WrittenDate[], way: DateReading): Reading {
  const { order, midnights: days } = way;
  const iso = (ms: number): string => new Date(ms).toISOString();
  if (dates.every(({ time }) => time === dates[0].time) || new Set(days).size === days.length) {
    const labels = days.map((day, i) =>
      ISO.test(texts[i]) ? texts[i] : iso(day).slice(0, dates[i].precision),
    );
    return { order, times: days.map((day) => day / DAY), labels };
  }
  const instants = days.map((day, i) => day + dates[i].time);
  const labels = instants.map((ms, i) =>
    /^\d{4}-/.test(texts[i]) ? texts[i] : iso(ms).replace(/(\.000)?Z/, ''),
  );
  return { order, times: instants.map((ms) => ms / DAY), labels };
}

type Spacing = Required<Pick<Timeline, 'times' | 'step' | 'jumps'>>;

/** The spacing of times that are in order. */
export function spacingOf(times: number[]): Spacing {
  const steps = changes(times);
  const step = median(steps);
  const jumps = new Set<number>();
  // Weekends, holidays and months of unequal length stay within both margins.
  steps.forEach((days, i) => days > 1.75 * step && days > step + 6 && jumps.add(i + 1));
  return { times, step, jumps };
}

/** The first row that runs against the direction of most. */
function firstOutOfOrder(times: number[]): number {
  const steps = changes(times);
  const rising = 2 * steps.filter((step) => step > 0).length >= steps.length;
  const found = steps.findIndex((step) => step > 0 !== rising);
  return found < 0 ? -1 : found + 1;
}

/** Among daily rows, a second row within the same day repeats it, whatever its time. */
function sortedRows({ times, labels }: Reading, refuse: Refuse): Spacing & Pick<Timeline, 'rows'> {
  const rows = times.map((_, row) => row);
  const rising = times.every((time, row) => row === 0 || time > times[row - 1]);
  if (!rising) rows.sort((a, b) => times[a] - times[b]);
  const spacing = spacingOf(rising ? times : rows.map((row) => times[row]));
  const least = spacing.step >= 1 ? 0.75 : Number.MIN_VALUE;
  const found = spacing.times.findIndex((time, k, sorted) => k > 0 && time - sorted[k - 1] < least);
  if (found < 0) return { rows, ...spacing };
  const row = Math.max(rows[found - 1], rows[found]);
  const cause = `the date ${labels[row]} is repeated. Each date needs one row, with a column for each asset.`;
  throw refuse(row, cause);
}

function arrange(reading: Reading, { refuse, gathered }: Context): Timeline {
  const { times, labels, order } = reading;
  const { rows, ...spacing } = sortedRows(reading, refuse);
  const stray = gathered || rows.every((row, k) => row === k) ? -1 : firstOutOfOrder(times);
  // A mistyped date lands far from the rest, where a row that was only moved closes its own gap.
  if (stray >= 0 && spacing.jumps.size > 0) {
    const cause = `${labels[stray]} follows ${labels[stray - 1]}, out of order. Correct the date, or sort the rows.`;
    throw refuse(stray, cause);
  }
  return {
    rows,
    labels: rows.map((row) => labels[row]),
    dated: true,
    ...spacing,
    dateOrder: order,
    notes: stray < 0 ? [] : ['The rows were not in order, and are sorted by date.'],
  };
}
