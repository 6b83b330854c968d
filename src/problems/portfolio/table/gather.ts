// Tables in which the values of one period lie in several rows.
import { DAY, midnights, readDates, type WrittenDate } from '../../../read/table/dates';
import { checkSize } from '../../../read/table/limits';
import {
  cellError,
  checkCells,
  type Column,
  listed,
  quoted,
  type Table,
  TableError,
} from '../../../read/table/table';
import { numberColumns } from './assets';
import { isWhole } from './behaviour';
import { profileOf } from './profile';
import { rolesOf } from './roles';
import type { Source } from './source';
import { isWeekend } from './trading';

const KEY_NAME =
  /^(tickers?|tic|symbols?|assets?|security|stock|fund|instrument|name|code|id|permno|gvkey|isin|cusip|ric|variable|series|level_1)$/i;

/** An asset's values: those of a column in some rows, each with the label of its period. */
interface Series {
  column: Column;
  rows: number[];
  labels: string[];
}

/** One row for each label. Every cell keeps the place that it came from. */
function gather(source: Source, series: Series[], note: string): Source {
  const { table, rowNumbers } = source;
  const periods = new Map<string, number>();
  const firstRows: number[] = [];
  for (const { rows, labels } of series) {
    for (const [i, label] of labels.entries())
      if (!periods.has(label)) periods.set(label, firstRows.push(rows[i]) - 1);
  }
  checkSize(periods.size, series.length, source.spanAt(0, 0));
  const origins = series.map(() => new Int32Array(periods.size).fill(-1));
  const columns = series.map(({ column, rows, labels }, position): Column => {
    const values = new Float64Array(periods.size).fill(NaN);
    rows.forEach((row, i) => {
      const period = periods.get(labels[i]) as number;
      if (origins[position][period] >= 0) {
        const cause = `${quoted(column.name)} has a second row for ${labels[i]}. Each date needs one row for each asset.`;
        throw cellError(source, row, { position: column.position }, cause);
      }
      origins[position][period] = row;
      values[period] = column.values[row];
    });
    const fault = column.fault && { ...column.fault };
    if (fault) fault.row = origins[position].indexOf(fault.row);
    const empty = column.type === 'number' && !fault && values.every(Number.isNaN);
    return { ...column, position, values, fault, type: empty ? 'empty' : column.type };
  });
  const origin = (row: number, position: number): [number, number] =>
    origins[position]?.[row] >= 0
      ? [origins[position][row], series[position].column.position]
      : [firstRows[row] ?? 0, table.labels?.position ?? 0];
  const labels = { texts: [...periods.keys()], dated: true, position: series.length };
  return {
    table: { ...table, columns, labels, gathered: true, notes: [...table.notes, note] },
    rowNumbers: firstRows.map((row) => rowNumbers[row]),
    rowNumberAt: (row, position) =>
      source.rowNumberAt?.(...origin(row, position)) ?? rowNumbers[origin(row, position)[0]],
    spanAt: (row, position) => source.spanAt(...origin(row, position)),
  };
}

/** A long table, with one row for each date and asset, as one with a column for each asset. */
export function fromLong(source: Source, grid: Table): Source | undefined {
  const { labels, probabilities } = source.table;
  if (!labels?.dated || probabilities) return undefined;
  const { texts } = labels;
  const rank = ({ name, type }: Column): number =>
    2 * Number(KEY_NAME.test(name)) + Number(type === 'text');
  const keys = grid.columns
    .filter(({ type, position }) => position !== labels.position && /text|number/.test(type))
    .filter(isWhole)
    .sort((a, b) => rank(b) - rank(a));
  // In several time zones, the rows of one day share no more than its date.
  const dayOf = (text: string): string => text.replace(/[ T]\d\d:.*/, '');
  if (keys.length === 0 || new Set(texts.map(dayOf)).size === texts.length) return undefined;
  const periods = new Set(texts).size;

  for (const key of keys) {
    const assets = new Map<string, number[]>();
    texts.forEach((_, row) => {
      const name = grid.textAt(row, key.position).normalize();
      if (!assets.get(name)?.push(row)) assets.set(name, [row]);
    });
    const groups = [...assets.values()];
    if (groups.length < 2 || 2 * groups.length > texts.length) continue;
    const hasDatesOnce = (rows: number[]): boolean =>
      new Set(rows.map((row) => texts[row])).size === rows.length;
    const dense = key.type === 'text' || groups.length * periods <= 2 * texts.length;
    const behaves = dense && 5 * periods <= 4 * texts.length && groups.every(hasDatesOnce);
    if (!behaves && !KEY_NAME.test(key.name)) continue;
    const nameless = assets.get('');
    if (nameless) throw cellError(grid, nameless[0], key, 'the name of the asset is missing.');
    const columns = numberColumns(source.table).filter(({ position }) => position !== key.position);
    if (columns.length === 0) return undefined;
    const longest = groups.reduce((a, b) => (b.length > a.length ? b : a));
    const value = valueColumn(grid, columns, longest);
    checkCells(grid, [value]);
    const unused = columns.filter((column) => column !== value).map(({ name }) => quoted(name));
    const rest = unused.length > 0 ? ` Left out: ${listed(unused, 12)}.` : '';
    const note = `Each row holds one date of one asset, whose value is in column ${quoted(value.name)}.${rest}`;
    const series = [...assets].map(([name, rows]) => ({
      column: { ...value, name },
      rows,
      labels: rows.map((row) => texts[row]),
    }));
    return gather(source, series, note);
  }
  return undefined;
}

/** The one column that is an asset's price or return, judged by the rows of a single asset. */
function valueColumn({ header }: Table, columns: Column[], rows: number[]): Column {
  const own = columns.map((column) => ({
    ...column,
    values: Float64Array.from(rows, (row) => column.values[row]),
  }));
  const roles = rolesOf(own, { rows: [...rows.keys()] });
  const left = columns.filter((_, i) => !roles[i].reason);
  const named = left.filter(({ name }) => /close|price|^(adj|prc)|^ret(urns?)?$/i.test(name));
  if (left.length === 1 || named.length === 1) return named[0] ?? left[0];
  const names = left.map(({ name }) => quoted(name));
  const message = `Each row holds one date of one asset, but its value could be in ${listed(names, 6)}. Keep one of these columns, or call it “price” or “return”.`;
  throw new TableError(message, header.spanAt(left[0].position));
}

/** Daily prices from several time zones, each in rows of its own, as one row for each day. */
export function byTradingDay(source: Source): Source | undefined {
  const { labels, columns, probabilities } = source.table;
  const numbers = numberColumns(source.table);
  if (!labels?.dated || probabilities || !/:|^\d{10}/.test(labels.texts[0] + labels.texts[1]))
    return undefined;
  const rows = [...labels.texts.keys()];
  if (numbers.some((column) => profileOf(column).count === rows.length)) return undefined;
  const dates = readDates(labels.texts) as WrittenDate[] | undefined;
  if (!dates?.every((date) => date?.orders.length === 1)) return undefined;
  const written = midnights(dates, 'ymd').map((ms) => ms / DAY);
  if (written.includes(NaN)) return undefined;
  // Midnight east of Greenwich is the evening before in UTC, unlike a close at that hour.
  const local = written.map((day, row) => Math.floor(day + dates[row].time / DAY + 14 / 24));

  const own = columns.map(({ values, fault }) =>
    rows.filter((row) => !Number.isNaN(values[row]) || row === fault?.row),
  );
  const likeliest = own.map((filled) => {
    const weekends = (days: number[]): number =>
      filled.filter((row) => isWeekend(days[row])).length;
    const late = filled.every(
      (row) => local[row] === written[row] || dates[row].time >= (22 / 24) * DAY,
    );
    return weekends(local) < weekends(written) + Number(late) ? local : written;
  });
  // Weeks and months may end on any day, so there the assets must agree instead.
  const size = (days: number[][]): number =>
    new Set(own.flatMap((filled, i) => filled.map((row) => days[i][row]))).size;
  const days = [likeliest, own.map(() => local), own.map(() => written)].reduce((a, b) =>
    1.5 * size(b) < size(a) ? b : a,
  );
  const series = columns.map((column, i) => ({
    column,
    rows: own[i],
    labels: own[i].map((row) => new Date(days[i][row] * DAY).toISOString().slice(0, 10)),
  }));
  const daily = series.every((one) => new Set(one.labels).size === one.rows.length);
  if (!daily || size(days) >= new Set(own.flat()).size) return undefined;
  const note = 'The assets are stamped at different times, so the rows of each day are joined.';
  return gather(source, series, note);
}
