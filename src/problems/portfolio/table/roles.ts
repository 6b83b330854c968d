// Which columns of numbers are assets, and which only describe one.
import { type Column, quoted } from '../../../read/table/table';
import {
  adjusts,
  isRestless,
  isWhole,
  jumpsLikeVolume,
  type Pace,
  ticksLikeClock,
  wildness,
} from './behaviour';
import { type Field, fieldsOf } from './fields';
import { profileOf } from './profile';
import { enclosedQuotes, holding, namedQuotes, type Quotes } from './quotes';

export interface Role {
  column: Column;
  /** That of its asset, if the column is the price among several that describe one. */
  name: string;
  /** Why it is not used unless it is chosen. */
  reason?: string;
}

const FIELD_WORDS: Record<Field, string> = {
  adjusted: 'an adjusted price',
  close: 'another price',
  last: 'another price',
  price: 'another price',
  quote: 'another price',
  open: 'the opening price',
  high: 'the highest price',
  low: 'the lowest price',
  volume: 'the volume',
  other: 'a detail',
};

const TICKER = /^\^?[A-Z][A-Z\d.=-]{0,7}$/;

/** By name where the names are known, and otherwise by behaviour. */
function quotesAmong(columns: Column[], pace: Pace, volumes: Column[]): Quotes[] {
  const named = namedQuotes(columns, pace);
  const groupOf = new Map(
    named.flatMap((group) => [...group.fields.keys()].map((column) => [column, group])),
  );
  const complete = new Set(named.filter((one) => holding(one, 'high') && holding(one, 'low')));
  const rest = columns.filter((column) => !complete.has(groupOf.get(column) as Quotes));
  const unnamed = enclosedQuotes(rest, pace.rows, volumes).filter(({ fields }) => {
    const group = [...fields.keys()].map((column) => groupOf.get(column)).find(Boolean);
    for (const [column, field] of fields) {
      if (!groupOf.has(column)) group?.fields.set(column, field === 'close' ? 'quote' : field);
    }
    return !group;
  });
  return [...named, ...unnamed];
}

/** `subject` is the asset that a heading says the whole table is about. */
export function rolesOf(columns: Column[], pace: Pace, subject?: string): Role[] {
  const roles = new Map(columns.map((column) => [column, { column, name: column.name }]));
  const roleOf = (column: Column): Role => roles.get(column) as Role;
  const taken = new Set(columns.map(({ name }) => name));
  const named = new Map(fieldsOf(columns.map(({ name }) => name)).map((f, i) => [columns[i], f]));
  const clocks = columns.filter((column) => ticksLikeClock(column, pace));
  const others = columns.filter((column) => !clocks.includes(column));
  const volumes = others.filter((column) => {
    const said =
      named.get(column)?.field === 'volume' &&
      (/volum/i.test(column.name)
        ? isWhole(column) || wildness(column, pace) > 0.5
        : isRestless(column, pace));
    return said || jumpsLikeVolume(column, pace, others);
  });
  const groups = quotesAmong(others, pace, volumes);
  const grouped = new Set(groups.flatMap(({ fields }) => [...fields.keys()]));
  const loose = new Set(columns.filter((column) => !grouped.has(column)));

  let lone: Column | undefined;
  for (const group of groups) {
    const { stem, fields } = group;
    const close = holding(group, 'close', 'last', 'price', 'quote') as Column;
    const mayAdjust = (column: Column): boolean =>
      column.name.includes(stem) &&
      (!TICKER.test(column.name) || TICKER.test(close.name)) &&
      named.get(column)?.stem !== '' &&
      adjusts(column, close, pace.rows);
    const ranged = holding(group, 'high');
    const later = [...fields.keys()].filter(
      (one) => one.position > close.position && !named.get(one),
    );
    const price =
      holding(group, 'adjusted') ?? (ranged && [...loose, ...later].find(mayAdjust)) ?? close;
    loose.delete(price);
    if (ranged && !stem) lone ??= price;
    // pandas tells repeated names apart by .1 and _x, which name no asset.
    const asset = (/^(\d|[xy])$/.test(stem) ? '' : stem) || subject;
    if (asset && !taken.has(asset)) taken.add((roleOf(price).name = asset));
    for (const [column, field] of fields) {
      const reason = `it is ${FIELD_WORDS[field]} of the asset in column ${quoted(price.name)}`;
      if (column !== price) roleOf(column).reason = reason;
    }
  }

  const reasonFor = (column: Column): string | undefined => {
    const { field, stem = '' } = named.get(column) ?? {};
    if (clocks.includes(column)) return 'it rises like a clock, not like a price';
    if (volumes.includes(column)) return 'it behaves like a volume, not like a price';
    if (!lone) return undefined;
    // A download for one asset has many more columns, under every name. Another asset has a ticker.
    const ticker = field ? field === 'close' && TICKER.test(stem) : TICKER.test(column.name);
    if (ticker && profileOf(column).level && !isRestless(column, pace)) return undefined;
    return `it stands among the quotes of the asset in column ${quoted(lone.name)}`;
  };
  const reasons = [...loose].map(reasonFor);
  if (groups.length > 0 || reasons.includes(undefined)) {
    [...loose].forEach((column, i) => (roleOf(column).reason = reasons[i]));
  }
  return [...roles.values()];
}
