// From a table to returns: every step that no setting of the models can change.
import { MesocError } from '../../../numeric/errors';
import { type DateOrder, type RowsLeftOut, TableError } from '../../../read/table/table';
import { type AssetLeftOut, chooseAssets, numberColumns } from './assets';
import { withoutMarks } from './marks';
import { refuseMatrix } from './matrix';
import { inputOf } from './meaning';
import type { Input, TableOptions } from './options';
import { choosePeriods } from './periods';
import { probabilitiesOf } from './probabilities';
import { type Returns, returnsOf } from './returns';
import { type Role, rolesOf } from './roles';
import type { AssetTable, Source } from './source';
import { type Timeline, timelineOf } from './timeline';
import { tradingDays } from './trading';
import { hintingCumulative, type Warning, warningsOf } from './warnings';

/** What was read, for a person to check. */
export interface PortfolioReading {
  input: Input;
  /** Whether any returns in use were written in percent. */
  percent: boolean;
  /** Every column that could be used. */
  allAssets: string[];
  assets: string[];
  assetsLeftOut: AssetLeftOut[];
  /** The date or name of each return in use, oldest first: entry j − 1 is scenario j. */
  labels: string[];
  /** The first and last of them. */
  from: string;
  to: string;
  /** Those before the `last` returns are not listed. */
  rowsLeftOut: RowsLeftOut[];
  dated: boolean;
  /** Where dates such as 01/02/2024 needed one. */
  dateOrder?: DateOrder;
  /** The usual number of days between rows. */
  step?: number;
  /** They begin with the messages of the warnings. */
  notes: string[];
  /** Data that may not be what it seems. */
  warnings: Warning[];
}

export interface History {
  /** The returns, one row after another, in an array that is the caller's own to overwrite. */
  takeReturns: () => Float64Array;
  probabilities?: Float64Array;
  /** The end of each period in days since 1970, where the dates are certain. */
  times?: number[];
  reading: PortfolioReading;
  /** The whole table as it was understood, before any row was left out. */
  whole: { source: Source; timeline: Timeline; columns: Role[]; scaled: boolean };
}

/** The names to choose from, which are known even where the dates or the cells are refused. */
export function assetNames(source: Source, options: TableOptions): string[] {
  let timeline;
  try {
    timeline = timelineOf(source, options);
  } catch (error) {
    if (!(error instanceof TableError)) throw error;
  }
  const pace = timeline ?? { rows: [...source.rowNumbers.keys()] };
  return rolesOf(numberColumns(source.table), pace, source.table.subject).map(({ name }) => name);
}

const latest = new WeakMap<AssetTable, { key: string; history: History }>();

/** The result is kept for as long as only the models' settings change, and must not be altered. */
export function historyOf(source: Source, options: TableOptions): History {
  const { input, percent, dateOrder, newestFirst, assets, last } = options;
  const key = JSON.stringify([input, percent, dateOrder, newestFirst, assets, last]);
  let known = latest.get(source.table);
  if (known?.key !== key)
    latest.set(source.table, (known = { key, history: read(source, options) }));
  return known.history;
}

function read(written: Source, given: TableOptions): History {
  refuseMatrix(written, (given.input ?? written.table.input) !== undefined);
  const options = { ...given, percent: given.percent ?? written.table.percent };
  const { percent, last } = options;
  const source = withoutMarks(written, percent);
  const { table } = source;
  const calendar = timelineOf(source, options);
  const roles = rolesOf(numberColumns(table), calendar, table.subject);
  const { chosen: picked, leftOut } = chooseAssets(source, roles, options.assets);
  const [assets, chosen] = [picked.map(({ name }) => name), picked.map(({ column }) => column)];
  const remarks: string[] = [];
  const hinted = <T>(step: () => T): T => hintingCumulative(chosen, calendar, step);
  const input = hinted(() => inputOf(source, chosen, options, calendar.step, remarks));
  const market = roles.filter(({ reason }) => !reason).map(({ column }) => column);
  const timeline =
    input === 'prices' && !table.probabilities ? tradingDays(calendar, market, chosen) : calendar;
  const { ends, rowsLeftOut } = choosePeriods(source, timeline, chosen, input, last);
  const compute = (): Returns => returnsOf(source, timeline, chosen, input, ends, percent);
  const returns = hinted(compute);

  const all = probabilitiesOf(source, timeline, input);
  const probabilities = all && shareOf(all, input === 'prices' ? ends.map((k) => k - 1) : ends);
  if (all && ends.length < all.length)
    remarks.push('The probabilities of the rows in use are scaled to add up to 1.');
  const ordered = input === 'prices' || last !== undefined;
  if (!timeline.dated && ordered && options.newestFirst === undefined && !table.input)
    remarks.push('There are no dates, so the first row is taken to be the oldest.');
  if (table.percent && given.percent === undefined)
    remarks.push('The returns are read in percent, as Kenneth French’s library gives them.');

  const warnings = warningsOf({
    source,
    timeline,
    chosen,
    input,
    ends,
    returns,
    percent,
  });
  const labels = ends.map((k) => timeline.labels[k]);
  const { dated, dateOrder, step } = timeline;
  const scaled = input === 'returns' && percent === true;
  const chosenRoles = new Map(picked.map((role) => [role.column, role]));
  const columns = roles.map((role) => chosenRoles.get(role.column) ?? role);
  const reading: PortfolioReading = {
    input,
    percent: scaled || chosen.some(({ unit }) => unit === 'percent'),
    allAssets: columns.map(({ name }) => name),
    assets,
    assetsLeftOut: leftOut,
    labels,
    from: labels[0],
    to: labels[labels.length - 1],
    rowsLeftOut: [...rowsLeftOut, ...table.footer],
    dated,
    dateOrder,
    step,
    notes: warnings.map(({ message }) => message).concat(table.notes, timeline.notes, remarks),
    warnings,
  };
  const kept = columns.filter(
    ({ column, reason }) => !column.fault && (!reason || chosenRoles.has(column)),
  );
  const whole = { source, timeline: calendar, columns: kept, scaled };
  const days = timeline.times;
  const times = days && ends.map((k) => days[k]);
  return { takeReturns: firstOrNew(returns, compute), probabilities, times, reading, whole };
}

/** Most runs ask once, and so a large table's returns need room only once. */
function firstOrNew(first: Returns | undefined, compute: () => Returns): () => Float64Array {
  return () => {
    const { values } = first ?? compute();
    first = undefined;
    return values;
  };
}

function shareOf(probabilities: Float64Array, used: number[]): Float64Array {
  const kept = Float64Array.from(used, (j) => probabilities[j]);
  const total = kept.reduce((a, b) => a + b);
  if (total > 0) return kept.map((value) => value / total);
  throw new MesocError('bad-value', 'Every row in use has a probability of 0.', ['last']);
}
