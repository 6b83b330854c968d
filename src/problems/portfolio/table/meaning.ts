// Whether the numbers are prices or returns, and fractions or percentages.
import { cellError, type Column, quoted, TableError } from '../../../read/table/table';
import type { Input, TableOptions } from './options';
import { type Profile, profileOf } from './profile';
import type { Source } from './source';

/** A typical return beyond this is more likely a percentage or a price. `step` is in days. */
const plausibleSize = (step = Infinity): number => (step <= 7 ? 0.15 : step <= 31 ? 0.3 : 0.5);

/** Detects or checks what the chosen columns hold. `notes` gets what is odd but may be meant. */
export function inputOf(
  source: Source,
  chosen: Column[],
  options: TableOptions,
  step: number | undefined,
  notes: string[],
): Input {
  const profiles = chosen.map(profileOf);
  const input = options.input ?? source.table.input ?? detect(source, profiles, options);
  if (input === 'prices') checkPrices(source, profiles, options, notes);
  else checkReturns(source, profiles, options, plausibleSize(step), notes);
  return input;
}

const refusal = (
  source: Source,
  { row, column }: Profile,
  cause: string,
  option = 'input',
): TableError => cellError(source, row, column, cause, option);

const hasLosses = (profile: Profile): boolean =>
  10 * profile.notPositive >= profile.count && !isPrice(profile);
const isPrice = ({ level, size, column }: Profile): boolean =>
  column.unit === 'currency' || (level && size > 0.5 && !column.unit);

function detect(source: Source, profiles: Profile[], { percent }: TableOptions): Input {
  if (percent || profiles.some(({ column }) => column.unit === 'percent')) return 'returns';
  if (profiles.every(({ gross }) => gross)) {
    const cause = `${profiles[0].value} looks like 1 plus a return. Subtract 1 from every number, or set the input to prices.`;
    throw refusal(source, profiles[0], cause);
  }
  const [prices, returns] = [profiles.filter(isPrice).length, profiles.filter(hasLosses).length];
  if (prices !== returns) return prices > returns ? 'prices' : 'returns';
  const cause = `${profiles[0].value} may be a price or a return. Set the input to one of them.`;
  throw refusal(source, profiles[0], cause);
}

function checkPrices(
  source: Source,
  profiles: Profile[],
  { percent }: TableOptions,
  notes: string[],
): void {
  const signed = profiles.find(({ column }) => column.unit === 'percent');
  if (signed) {
    const cause = `${signed.value}% is a return, not a price. Set the input to returns, or leave the column out.`;
    throw refusal(source, signed, cause);
  }
  const losing = profiles.find(hasLosses);
  if (losing && losing.least < 0) {
    const row = losing.column.values.findIndex((value) => value < 0);
    const cause = `the price ${losing.column.values[row]} is not positive, and the column looks like returns. Set the input to returns, or leave the column out.`;
    throw refusal(source, { ...losing, row }, cause);
  }
  if (profiles.every(({ level, size, notPositive }) => !level && size < 0.5 && !notPositive)) {
    const cause = `${profiles[0].value} and the rest are small and erratic, like returns and unlike prices. Set the input to returns.`;
    throw refusal(source, profiles[0], cause);
  }
  if (percent) notes.push('The percent setting is not used: it applies only to returns.');
  if (profiles.every(({ gross }) => gross)) {
    notes.push('The numbers are read as prices, though they look like 1 plus a return.');
  }
}

function checkReturns(
  source: Source,
  profiles: Profile[],
  { percent }: TableOptions,
  plausible: number,
  notes: string[],
): void {
  // In percent, the return of cash is as steady as a price, though never as large as most.
  const price = profiles.find((p) => isPrice(p) && (!percent || p.size > 20 || p.column.unit));
  if (price) {
    const plain =
      percent === undefined || price.count >= 10 || price.size > 20 || price.column.unit;
    const others = profiles.some((profile) => hasLosses(profile) && profile.size > plausible);
    const cause = price.gross
      ? `${price.value} looks like 1 plus a return. Subtract 1 from every number.`
      : `${price.value} looks like a price, not a return. Set the input to prices, or leave the column out.`;
    if (plain && (!others || price.size > 20 || percent === false))
      throw refusal(source, price, cause);
  }
  const bare = profiles.filter(({ column }) => !column.unit);
  if (percent === undefined && bare.length > 0) {
    const large = bare.find(({ size }) => size > plausible);
    if (large) {
      const share = Number((100 * large.value).toPrecision(12));
      const cause = `${large.value} would be a return of ${share}%, and is typical of its column. Say whether the returns are in percent.`;
      throw refusal(source, large, cause, 'percent');
    }
    const { percentHeading } = source.table;
    if (percentHeading) {
      const message = `A heading speaks of percentages, but column ${quoted(bare[0].column.name)} has no percent signs. Say whether the returns are in percent.`;
      throw new TableError(message, percentHeading, 'percent');
    }
  }
  if (profiles.every(({ level, count, notPositive }) => level && count >= 20 && !notPositive)) {
    notes.push(
      'The numbers are read as returns, though they are positive and steady, like prices.',
    );
  }
}
