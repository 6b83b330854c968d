// Data that can be used, but may not be what it seems.
import { formatCount } from '../../../read/digits';
import type { Span } from '../../../read/input-error';
import { cellError, type Column, median, most, TableError } from '../../../read/table/table';
import { isRestless, isWhole, roughness, together } from './behaviour';
import type { Input } from './options';
import { changes, profileOf } from './profile';
import { ORDINARY, type Returns } from './returns';
import type { Source } from './source';
import type { Timeline } from './timeline';

/** Its message names the row, and the span is that of the cell. */
export interface Warning {
  message: string;
  span: Span;
}

/** The returns in use, with what they were made from. */
export interface Evidence {
  source: Source;
  timeline: Timeline;
  chosen: Column[];
  input: Input;
  ends: number[];
  returns: Returns;
  percent: boolean | undefined;
}

const MOST_SPLITS = 10;

export const warningsOf = (evidence: Evidence): Warning[] => [
  ...[splits, volumes, shortLastPeriod].flatMap((find) => find(evidence)),
  // Cumulative returns are large as well.
  ...[...cumulative(evidence), ...smallPercentages(evidence)].slice(0, 1),
];

function warning(...place: Parameters<typeof cellError>): Warning {
  const { message, span } = cellError(...place);
  return { message, span };
}

/** Whether a factor is close to a simple ratio, and far beyond an asset's `usual` return. */
function isSplit(factor: number, usual: number): boolean {
  const [simple, margin, distance] =
    factor < 1.75 ? [1.5, 0.05, 16] : [Math.round(factor), 0.15, 8];
  const near = factor > 3.5 || Math.abs(factor / simple - 1) < Math.min(0.03 + 3 * usual, margin);
  return near && Math.log(factor) > distance * usual && factor < 1e3;
}

function splits({ source, timeline, chosen, ends, returns }: Evidence): Warning[] {
  const n = chosen.length;
  const usual: number[] = [];
  const found: Warning[] = [];
  let count = 0;
  for (const j of returns.eventful) {
    const row = returns.values.subarray(j * n, (j + 1) * n);
    for (let i = 0; i < row.length; i++) {
      if (row[i] > -ORDINARY && row[i] < 0.85) continue;
      usual[i] ??= median(ends.map((_, other) => Math.abs(returns.values[other * n + i])));
      const factor = Math.max(1 + row[i], 1 / (1 + row[i]));
      if (!isSplit(factor, usual[i]) || ++count > MOST_SPLITS) continue;
      const [moves, kind] = row[i] < 0 ? ['falls', 'split'] : ['rises', 'reverse split'];
      const cause = `the price ${moves} by a factor of ${Number(factor.toPrecision(3))} on ${timeline.labels[ends[j]]}, as in a ${kind}. If it is one, use adjusted prices.`;
      found.push(warning(source, timeline.rows[ends[j]], chosen[i], cause));
    }
  }
  if (count > MOST_SPLITS) {
    const more = formatCount(count - MOST_SPLITS, 'more move');
    found[MOST_SPLITS - 1].message += ` The table has ${more} of this kind.`;
  }
  return found;
}

/** Whole numbers that jump too little to be left out as a volume, yet more than most prices. */
function volumes({ source, timeline, chosen }: Evidence): Warning[] {
  const column = chosen.find(
    (one) => profileOf(one).size >= 1000 && isWhole(one) && isRestless(one, timeline),
  );
  const cause = 'these whole numbers jump about like a volume. If they are one, leave it out.';
  return column ? [warning(source, profileOf(column).row, column, cause)] : [];
}

/** A download of weeks or months often ends with the latest day. */
function shortLastPeriod({ source, timeline, ends }: Evidence): Warning[] {
  const { rows, times, labels, step = 0 } = timeline;
  if (!times || step < 5 || ends.at(-1) !== rows.length - 1) return [];
  const steps = changes(times);
  const short = steps.filter((days) => days < 0.8 * step);
  const days = steps[steps.length - 1];
  if (days >= 0.8 * step || short.length > 2 + steps.length / 10) return [];
  const cause = `the last period, to ${labels.at(-1)}, has ${formatCount(Math.round(days), 'day')} where most have ${Math.round(step)}. It counts as a whole one, so remove the row if it is incomplete.`;
  return [warning(source, rows[rows.length - 1], source.table.labels ?? { position: 0 }, cause)];
}

const CUMULATIVE =
  'If they are cumulative returns, add 1 to each as a fraction, and read them as prices.';

/** Returns have no memory of the row before, and their sums have. */
function memoryOf(column: Column, { rows }: Timeline): 'none' | 'some' | 'plain' {
  const [values] = together([column], rows);
  // The return of cash has a memory too, but stays small and positive.
  if (values.length < 6 || values.every((value) => value > -0.001 && value < 0.02)) return 'none';
  const ratio = roughness(values);
  if (ratio < 0.25 && values.length >= 20) return 'plain';
  const [margin, most] = column.values[rows[0]] === 0 ? [3, 1] : [5, 0.7];
  return ratio < Math.min(2 - margin / Math.sqrt(values.length), most) ? 'some' : 'none';
}

function cumulative({ source, timeline, chosen, input, ends, percent }: Evidence): Warning[] {
  if (input !== 'returns') return [];
  const memories = chosen.map((column) => memoryOf(column, timeline));
  const all = most(memories, (memory) => memory !== 'none');
  const isCash = (column: Column): boolean =>
    (percent === true || column.unit === 'percent') &&
    profileOf(column).least > -0.1 &&
    profileOf(column).size < 2;
  const column = chosen.find((one, i) =>
    all ? memories[i] !== 'none' : memories[i] === 'plain' && !isCash(one),
  );
  if (!column) return [];
  const cause = `each return is close to the one before. ${CUMULATIVE}`;
  return [warning(source, timeline.rows[ends[0]], column, cause)];
}

/** Cumulative returns soon grow too large for returns, and start too small for prices. */
export function hintingCumulative<T>(chosen: Column[], timeline: Timeline, step: () => T): T {
  const summed = (column: Column): boolean =>
    Math.abs(column.values[timeline.rows[0]]) <= 4 * profileOf(column).move &&
    memoryOf(column, timeline) !== 'none';
  try {
    return step();
  } catch (error) {
    if (error instanceof TableError && most(chosen, summed))
      error.message += ` The numbers start near zero and drift. ${CUMULATIVE}`;
    throw error;
  }
}

/** Returns too small to be refused as fractions, yet larger than those of any ordinary asset. */
function smallPercentages({ source, timeline, chosen, input, percent }: Evidence): Warning[] {
  if (input !== 'returns' || percent !== undefined) return [];
  const count = timeline.rows.length;
  // So many rows without dates are days or months rather than years.
  const { step = count >= 250 ? 1 : count >= 60 ? 30 : 365 } = timeline;
  const limit = step < 5 ? 0.035 : step < 20 ? 0.07 : step < 40 ? 0.1 : 0.25;
  const bare = chosen.filter(({ unit }) => !unit).map(profileOf);
  const all = most(bare, ({ size }) => size > limit);
  const large = bare.find(
    ({ size, level }) => size > (all ? limit : level ? limit / 2 : 2 * limit),
  );
  if (!large || count < 8) return [];
  const cause = `${large.value} is read as ${Number((100 * large.value).toPrecision(12))}%, and is typical of its column. If it means ${large.value}%, say that the returns are in percent.`;
  return [warning(source, large.row, large.column, cause)];
}
