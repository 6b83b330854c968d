// Groups of columns that describe one asset, found by their names or else by their behaviour.
import { type Column, median } from '../../../read/table/table';
import { correlation, mean, staysBelow, staysNear, together } from './behaviour';
import { type Field, fieldsOf, trimMarks } from './fields';
import { profileOf } from './profile';
import { changes } from './timeline';

export interface Quotes {
  /** The asset's name, if the columns give one. */
  stem: string;
  price: Column;
  others: Map<Column, Field>;
}

const RANGE: Field[] = ['open', 'high', 'low'];

/** LOW and OPEN are tickers and "High Yield" is a fund, so a name counts only beside its close. */
export function namedQuotes(columns: Column[], rows: number[]): Quotes[] {
  const groups = new Map<string, Map<Column, Field>>();
  fieldsOf(columns.map(({ name }) => name)).forEach((found, i) => {
    if (!found) return;
    const group = groups.get(found.stem) ?? new Map<Column, Field>();
    groups.set(found.stem, group.set(columns[i], found.field));
  });
  const byName = new Map(columns.map((column) => [column.name, column]));
  return [...groups].flatMap(([stem, group]) => {
    const called = (field: Field): Column | undefined =>
      [...group.keys()].find((column) => group.get(column) === field);
    const named = called('close') ?? called('adjusted') ?? called('price');
    const close = named ?? byName.get(stem);
    if (!close) return [];
    const certain = named && RANGE.filter(called).length >= 2 && profileOf(named).notPositive === 0;
    const belongs = (column: Column, field: Field): boolean => {
      if (certain || field === 'adjusted') return true;
      if (field === 'close' || field === 'price')
        return (
          group.get(close) !== 'price' &&
          (stem !== '' ||
            column.name !== column.name.toUpperCase() ||
            close.name === close.name.toUpperCase())
        );
      if (RANGE.includes(field)) {
        const [lower, upper] = field === 'high' ? [close, column] : [column, close];
        return staysNear(column, close, rows) && (field === 'open' || staysBelow(lower, upper));
      }
      const { level, size, notPositive, count } = profileOf(column);
      const large = size > 50 && 2 * notPositive < count;
      if (!profileOf(close).level) return field === 'volume' && large;
      return (
        !level ||
        (field === 'volume'
          ? stem !== '' || size > 1e4 || column.name !== 'VOL'
          : named !== undefined && stem !== '') ||
        size > 1e6
      );
    };
    const others = new Map(
      [...group].filter(([column, field]) => column !== close && belongs(column, field)),
    );
    if (others.size === 0) return [];
    const price = called('adjusted') ?? close;
    if (others.delete(price)) others.set(close, 'close');
    return [{ stem, price, others }];
  });
}

/** In a table sorted by size, the columns of one asset lie no further apart than this. */
const REACH = 40;

/** Highs and lows that enclose a close, and mostly an open, in every row. */
export function enclosedQuotes(columns: Column[], rows: number[]): Quotes[] {
  const sorted = columns
    .filter((column) => profileOf(column).level && profileOf(column).count >= 8)
    .sort((a, b) => profileOf(a).size - profileOf(b).size);
  const free = new Set(sorted);
  const found: Quotes[] = [];
  sorted.forEach((low, i) => {
    const { size, move } = profileOf(low);
    const above = sorted
      .slice(Math.max(i - 3, 0), i + REACH)
      .filter(
        (other) =>
          other !== low &&
          free.has(other) &&
          profileOf(other).size <= size + 8 * move &&
          staysBelow(low, other),
      );
    for (const high of above.toReversed()) {
      const inner = above.filter((other) => other !== high && staysBelow(other, high));
      const quotes = free.has(low) && quotesWithin(low, high, inner, rows);
      if (!quotes) continue;
      for (const column of [quotes.price, ...quotes.others.keys()]) free.delete(column);
      found.push(quotes);
    }
  });
  for (const quotes of found) {
    const adjusted = [...free].find((column) => adjusts(column, quotes.price, rows));
    if (!adjusted) continue;
    free.delete(adjusted);
    quotes.others.set(quotes.price, 'close');
    quotes.price = adjusted;
  }
  return found;
}

/** Assets of similar price enclose others too, but these do not wander from edge to edge. */
function quotesWithin(
  low: Column,
  high: Column,
  inner: Column[],
  rows: number[],
): Quotes | undefined {
  if (inner.length === 0 || inner.length > 4) return undefined;
  inner.sort((a, b) => a.position - b.position);
  const [lows, highs, ...within] = together([low, high, ...inner], rows);
  const middles = lows.map((value, k) => (value + highs[k]) / 2);
  const means = lows.map((_, k) => mean(within.map((values) => values[k])));
  const crossings = (values: number[]): number =>
    changes(values.map((value, k) => Math.sign(value - middles[k])).filter(Boolean)).filter(Boolean)
      .length;
  const count = lows.length;
  const range = median(lows.map((value, k) => highs[k] - value));
  if (count < 8 || range > 6 * median(changes(middles).map(Math.abs))) return undefined;
  if (!(correlation(changes(middles), changes(means)) > (inner.length > 1 ? 0.75 : 0.5)))
    return undefined;

  // An open lies near the close before it, and much further from the close after it.
  const lag = (later: number[], earlier: number[]): number =>
    mean(later.slice(1).map((value, k) => Math.abs(value - earlier[k])));
  const pairs = within.flatMap((open, o) =>
    within.map((close, c) => ({ o, c, ratio: lag(open, close) / lag(close, open) })),
  );
  const best = pairs.reduce((a, b) => (b.ratio < a.ratio ? b : a));
  const linked = best.ratio < (count < 15 ? 0.5 : 0.75);
  const positions = [low, high, ...inner].map(({ position }) => position);
  const adjacent = Math.max(...positions) - Math.min(...positions) <= positions.length;
  const least = linked ? count / 8 : Math.max(count / 4, adjacent ? 5 : 12);
  if (
    within.some((values) => crossings(values) < least) ||
    (count < 30 && !adjacent && best.ratio > 0.2)
  )
    return undefined;

  const [open, close] = linked ? [best.o, best.c] : [0, inner.length - 1];
  const others = new Map<Column, Field>(
    inner.map((column, i) => [column, i === open ? 'open' : 'other']),
  );
  others.set(low, 'low').set(high, 'high').delete(inner[close]);
  return {
    stem: sharedPart([low, high, ...inner].map(({ name }) => name)),
    price: inner[close],
    others,
  };
}

/** An adjusted close moves exactly as the close does, but for a few days, and ends close to it. */
function adjusts(column: Column, close: Column, rows: number[]): boolean {
  const [a, b] = together([column, close], rows);
  const ratios = a.map((value, k) => Math.log(value / b[k]));
  const usual = (values: number[]): number => median(changes(values).map(Math.abs));
  return Math.abs(ratios[a.length - 1]) < 1 && usual(ratios) < 0.02 * usual(b.map(Math.log));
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
