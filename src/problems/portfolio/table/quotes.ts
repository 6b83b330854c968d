// Groups of columns that describe one asset, found by their names or else by their behaviour.
import type { Column } from '../../../read/table/table';
import { isRestless, isWhole, type Pace, staysBelow, staysNear, together } from './behaviour';
import { type Field, fieldsOf, trimMarks } from './fields';
import { changes, mean, profileOf, usualSize } from './profile';

export interface Quotes {
  /** The asset's name, if the columns give one. */
  stem: string;
  fields: Map<Column, Field>;
}

/** The first column that holds the first of these fields to be present. */
export const holding = ({ fields }: Quotes, ...wanted: Field[]): Column | undefined =>
  wanted.flatMap((field) => [...fields.keys()].filter((one) => fields.get(one) === field))[0];

const isCapitals = ({ name }: Column): boolean => name === name.toUpperCase();

/** LOW and OPEN are tickers and "High Yield" is a fund, so a name counts only beside its close. */
export function namedQuotes(columns: Column[], pace: Pace): Quotes[] {
  const groups = new Map<string, Quotes>();
  fieldsOf(columns.map(({ name }) => name)).forEach((found, i) => {
    if (!found) return;
    const { stem, field } = found;
    if (!groups.has(stem)) groups.set(stem, { stem, fields: new Map() });
    groups.get(stem)?.fields.set(columns[i], field);
  });
  const byName = new Map(columns.map((column) => [column.name, column]));
  const near = (a: Column, b: Column): boolean => staysNear(a, b, pace.rows);
  return [...groups.values()].flatMap((group) => {
    const { stem, fields } = group;
    const named = holding(group, 'close', 'last', 'price', 'adjusted', 'quote');
    const close = named ?? byName.get(stem);
    if (!close) return [];
    const range = (['open', 'high', 'low'] as const).flatMap((one) => holding(group, one) ?? []);
    const certain =
      named && (range.length === 3 || (range.length === 2 && near(range[0], range[1])));
    const belongs = (column: Column, field: Field): boolean => {
      const { level, size, notPositive, count } = profileOf(column);
      switch (field) {
        case 'adjusted':
          return column.name !== 'ADJ';
        case 'close':
        case 'last':
        case 'price':
          return stem === '' && isCapitals(column)
            ? near(column, close)
            : fields.get(close) !== 'price';
        case 'open':
        case 'quote':
          return near(column, close);
        case 'high':
          return near(column, close) && staysBelow(close, column);
        case 'low':
          return near(column, close) && staysBelow(column, close);
        case 'volume':
          if (/volum/i.test(column.name)) return true;
          if (!profileOf(close).level) return size > 50 && 2 * notPositive < count;
          return !level || size > 1e6 || isWhole(column) || isRestless(column, pace);
        case 'other':
          return profileOf(close).level && (!level || size > 1e6 || (!!named && stem !== ''));
      }
    };
    for (const [column, field] of fields) {
      if (!certain && column !== close && !belongs(column, field)) fields.delete(column);
    }
    if (!named) fields.set(close, 'close');
    return fields.size > 1 ? [group] : [];
  });
}

/** In a table sorted by size, the columns of one asset lie no further apart than this. */
const REACH = 40;

/** Highs and lows that enclose a close, and mostly an open, in every row. */
export function enclosedQuotes(columns: Column[], rows: number[], volumes: Column[]): Quotes[] {
  const sorted = columns
    .filter((column) => profileOf(column).level && profileOf(column).count >= 4)
    .sort((a, b) => profileOf(a).size - profileOf(b).size);
  const candidates = sorted.flatMap((low, i) => {
    const { size, move } = profileOf(low);
    const above = sorted
      .slice(Math.max(i - 3, 0), i + REACH)
      .filter((other) => other !== low && profileOf(other).size <= size + 20 * move)
      .filter((other) => staysBelow(low, other));
    return above.toReversed().flatMap((high) => {
      const inner = above.filter((other) => other !== high && staysBelow(other, high));
      return quotesWithin(low, high, inner, rows, volumes) ?? [];
    });
  });
  // An adjusted close can pass for a low, but encloses less than the true one.
  candidates.sort((a, b) => b.fields.size - a.fields.size);
  const free = new Set(sorted);
  return candidates.filter(({ fields }) => {
    const members = [...fields.keys()];
    return members.every((one) => free.has(one)) && members.every((one) => free.delete(one));
  });
}

/** Assets of similar price enclose others too, so the evidence must add up to more than that. */
function quotesWithin(
  low: Column,
  high: Column,
  inner: Column[],
  rows: number[],
  volumes: Column[],
): Quotes | undefined {
  if (inner.length === 0 || inner.length > 4) return undefined;
  inner.sort((a, b) => a.position - b.position);
  const [lows, highs, ...within] = together([low, high, ...inner], rows);
  const count = lows.length;
  const middles = lows.map((value, k) => (value + highs[k]) / 2);
  const range = usualSize(lows.map((value, k) => highs[k] - value));
  if (!(range <= 8 * mean(changes(middles).map(Math.abs)))) return undefined;

  // An open lies near the close before it, and much further from the close after it.
  const lag = (later: number[], earlier: number[]): number =>
    mean(later.slice(1).map((value, k) => Math.abs(value - earlier[k])));
  const { open, close, ratio } = within
    .flatMap((a, open) => within.map((b, close) => ({ open, close, ratio: lag(a, b) / lag(b, a) })))
    .reduce((a, b) => (b.ratio < a.ratio ? b : a));
  const linked = ratio < (count < 15 ? 0.6 : 0.75);
  // A close wanders from edge to edge, where a third asset keeps to one side or to the middle.
  const offsets = within.map((values) => values.map((value, k) => value - middles[k]));
  const crossings = Math.min(
    ...offsets.map(
      (offset) => changes(offset.filter(Boolean).map(Math.sign)).filter(Boolean).length,
    ),
  );
  if (crossings < (count - 8) / 8 || usualSize(offsets.flat()) < 0.16 * range) return undefined;
  const places = [low, high, ...inner].map(({ position }) => position);
  const [first, last] = [Math.min(...places), Math.max(...places)];
  const adjacent = last - first <= places.length;
  const besideVolume = volumes.some(
    ({ position }) => position >= first - 2 && position <= last + 2,
  );
  const clues = [
    linked,
    ratio < 0.2,
    ...[3, 12, 30].map((least) => crossings >= Math.max(count / 4, least)),
    adjacent && (inner.length > 1 || besideVolume),
    adjacent && Math.abs(low.position - high.position) === 1,
    adjacent && besideVolume,
  ];
  // Prices that were rebased to 100 start as one.
  const needed = lows[0] === highs[0] ? 4 : 3;
  if (clues.filter(Boolean).length < needed || (count < 8 && !besideVolume)) return undefined;

  const fields = new Map<Column, Field>(inner.map((column) => [column, 'quote']));
  fields
    .set(inner[linked ? open : 0], 'open')
    .set(inner[linked ? close : inner.length - 1], 'close');
  fields.set(low, 'low').set(high, 'high');
  return { stem: sharedPart([...fields.keys()].map(({ name }) => name)), fields };
}

/** The words with which all the names begin or end. */
function sharedPart(names: string[]): string {
  const [first] = names;
  const cuts = [...first.matchAll(/[\s_.:/|-]/g)].map(({ index }) => index);
  const start = cuts
    .map((at) => first.slice(0, at + 1))
    .findLast((part) => names.every((name) => name.startsWith(part)));
  const end = cuts
    .map((at) => first.slice(at))
    .find((part) => names.every((name) => name.endsWith(part)));
  return trimMarks(start ?? end ?? '');
}
