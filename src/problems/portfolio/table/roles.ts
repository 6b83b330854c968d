// Which columns of numbers are assets, and which only describe one.
import { type Column, quoted } from '../../../read/table/table';
import { jumpsLikeVolume, type Pace, ticksLikeClock } from './behaviour';
import { type Field, fieldsOf } from './fields';
import { profileOf } from './profile';
import { enclosedQuotes, namedQuotes, type Quotes } from './quotes';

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
  price: 'another price',
  open: 'the opening price',
  high: 'the highest price',
  low: 'the lowest price',
  volume: 'the volume',
  other: 'a detail',
};

/** `subject` is the asset that a heading says the whole table is about. */
export function rolesOf(columns: Column[], pace: Pace, subject?: string): Role[] {
  const roles = new Map(
    columns.map((column): [Column, Role] => [column, { column, name: column.name }]),
  );
  const open = new Set(columns);
  const leaveOut = (column: Column, reason: string): void => {
    if (open.delete(column)) (roles.get(column) as Role).reason = reason;
  };
  const taken = new Set(columns.map(({ name }) => name));
  const groups: Quotes[] = [];
  const accept = (quotes: Quotes): void => {
    const { stem, price, others } = quotes;
    if (!open.delete(price)) return;
    groups.push(quotes);
    // pandas tells repeated names apart by .1 and _x, which name no asset.
    const asset = (/^(\d|[xy])$/.test(stem) ? '' : stem) || subject;
    const name = asset && !taken.has(asset) ? asset : price.name;
    taken.add(((roles.get(price) as Role).name = name));
    for (const [column, field] of others) {
      leaveOut(column, `it is ${FIELD_WORDS[field]} of the asset in column ${quoted(price.name)}`);
    }
  };

  namedQuotes(columns, pace.rows).forEach(accept);
  const named = fieldsOf(columns.map(({ name }) => name));
  const volumes = columns.filter((column, i) => {
    const { level, size, notPositive, count } = profileOf(column);
    const plain = /volum/i.test(column.name) && column.values.every((value) => !(value % 1));
    const said =
      named[i]?.field === 'volume' && (plain || (!level && size > 50 && 10 * notPositive < count));
    return said || jumpsLikeVolume(column, pace);
  });
  const clocks = columns.filter((column) => ticksLikeClock(column, pace));
  if (new Set([...volumes, ...clocks]).size < columns.length) {
    for (const column of clocks) leaveOut(column, 'it rises like a clock, not like a price');
    for (const column of volumes) leaveOut(column, 'it behaves like a volume, not like a price');
  }
  enclosedQuotes([...open], pace.rows).forEach(accept);

  // A download for one asset has many more columns, under every name. Another asset has a ticker.
  const lone = groups.find(({ stem, others }) => !stem && [...others.values()].includes('high'));
  columns.forEach((column, i) => {
    const ticker = /^\^?[A-Z][A-Z\d.=-]{0,7}$/.test(column.name) && !named[i];
    const asset =
      profileOf(column).level &&
      (ticker || (named[i]?.field === 'close' && /^[^a-z]+$/.test(named[i].stem)));
    if (lone && !asset)
      leaveOut(
        column,
        `it stands among the quotes of the asset in column ${quoted(lone.price.name)}`,
      );
  });
  return [...roles.values()];
}
