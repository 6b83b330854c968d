import { LONGEST_VALUE } from './limits';
import { toAscii } from './numbers';
import type { DateOrder } from './table';

export const DAY = 86_400_000;

/** A date as written, before it is known which number is the day. */
export interface WrittenDate {
  parts: [number, number, number];
  /** The orders that its spelling allows. */
  orders: readonly DateOrder[];
  /** Whether the year has only two digits. */
  short: boolean;
  /** How many characters of an ISO date it gives: 4 for a year, 7 for a month, 10 for a day. */
  precision: 4 | 7 | 10;
  /** Milliseconds from that day's midnight in UTC. */
  time: number;
}

/** In English, German, French, Spanish, Italian, Portuguese and Dutch; three letters will do. */
const MONTHS = [
  'january januar jänner janvier enero gennaio janeiro januari',
  'february februar février fevrier febrero febbraio fevereiro februari',
  'march märz mrz mars marzo março maart mrt',
  'april avril abril aprile',
  'may mai mayo maggio maio mei',
  'june juni juin junio giugno junho',
  'july juli juillet julio luglio julho',
  'august août aout agosto augustus',
  'september septembre septiembre settembre setembro',
  'october oktober octobre octubre ottobre outubro',
  'november novembre noviembre novembro',
  'december dezember décembre decembre diciembre dicembre dezembro',
].map((names) => ` ${names}`);

const ZONES: Record<string, number> = { est: -5, edt: -4, cet: 1, cest: 2, pst: -8, pdt: -7 };
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /;
const CLOCK =
  /(?:,? |t)(\d\d?):(\d\d)(?::(\d\d(?:[.,]\d+)?))? ?([ap]m)? ?([a-z]{1,4})? ?(?:([-+])(\d\d?):?(\d\d)?)?$/;
/** As in 16:00-05:00[America/New_York]. */
const ZONE_NAME = /(?<=:\d\d[-+.:\dz]*) ?\[?[a-z]+\/[a-z_/]+\]?$/;
const COMPACT_CLOCK = /^(\d{8})[t ]?(\d\d)(\d\d)(\d\d)?(?=$|[z+-])/;
export const ISO = /^(\d{4})-(\d\d)-(\d\d)$/;
const YMD = ['ymd'] as const;

export function readDate(cell: string): WrittenDate | undefined {
  const iso = ISO.exec(cell);
  if (iso) return dayOf(iso[1], Number(iso[2]), Number(iso[3]));
  if (cell.length < 'Jan24'.length || cell.length > LONGEST_VALUE) return undefined;
  const text = toAscii(cell)
    .toLowerCase()
    .replace(WEEKDAY, '')
    .replace(ZONE_NAME, '')
    .replace(COMPACT_CLOCK, (whole, day: string, h: string, m: string, s: string = '00') =>
      /^\d+$/.test(whole) ? whole : `${day} ${h}:${m}:${s}`,
    );
  const clock = CLOCK.exec(text);
  const time = clock ? timeOf(clock) : 0;
  let day = clock ? text.slice(0, clock.index) : text.replace(/(?<=-\d\d)(z|[-+]\d\d:\d\d)$/, '');
  if (clock) day = day.replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3');
  const date = Number.isNaN(time) ? undefined : (inFigures(day) ?? withMonthName(day));
  if (date) date.time = time;
  return date;
}

function timeOf([, h, m, s = '0', half, zone, sign, zoneH, zoneM = '0']: string[]): number {
  const seconds = Number(s.replace(',', '.'));
  if (Number(h) > (half ? 12 : 24) || Number(m) > 59 || seconds >= 61) return NaN;
  const hours = half ? (Number(h) % 12) + (half === 'pm' ? 12 : 0) : Number(h);
  const named = Object.hasOwn(ZONES, zone) ? ZONES[zone] * 60 : 0;
  const offset = sign ? Number(`${sign}1`) * (Number(zoneH) * 60 + Number(zoneM)) : named;
  return ((hours * 60 + Number(m) - offset) * 60 + seconds) * 1000;
}

const dayOf = (year: string, month: number, day?: number): WrittenDate => ({
  parts: [Number(year), month, day ?? 1],
  orders: YMD,
  short: year.length === 2,
  precision: day === undefined ? 7 : 10,
  time: 0,
});

function inFigures(text: string): WrittenDate | undefined {
  let match;
  if ((match = /^(\d{4})(?:[-/年]|\. ?)(\d\d?)(?:[-/月]|\. ?)(\d\d?)[日.]?$/.exec(text))) {
    return dayOf(match[1], Number(match[2]), Number(match[3]));
  }
  if ((match = /^(\d\d?)([-/]|\. ?)(\d\d?)\2(\d{4}|\d\d)$/.exec(text))) {
    const [, first, mark, second, third] = match;
    const short = third.length === 2;
    const yearFirst = short && first.length === 2 && second.length === 2 && mark[0] !== '.';
    const orders: DateOrder[] = yearFirst ? ['dmy', 'mdy', 'ymd'] : ['dmy', 'mdy'];
    return { ...dayOf(first, Number(second), Number(third)), orders, short };
  }
  if ((match = /^(\d{4})[-/m年](\d\d?)月?$/.exec(text))) return dayOf(match[1], Number(match[2]));
  if ((match = /^(\d\d?)[-/](\d{4})$/.exec(text))) return dayOf(match[2], Number(match[1]));
  if ((match = /^(\d{4})[- ]?q([1-4])$/.exec(text))) return dayOf(match[1], 3 * Number(match[2]));
  if ((match = /^q([1-4])[- /](\d{4})$/.exec(text))) return dayOf(match[2], 3 * Number(match[1]));
  if ((match = /^(\d{4})-?w(\d\d)$/.exec(text)))
    return mondayOf(Number(match[1]), Number(match[2]));
  return undefined;
}

/** ISO week 1 is the one that holds 4 January. */
function mondayOf(year: number, week: number): WrittenDate {
  const fourth = new Date(Date.UTC(year, 0, 4));
  const date = new Date(fourth.getTime() + (7 * (week - 1) - ((fourth.getUTCDay() + 6) % 7)) * DAY);
  return dayOf(String(date.getUTCFullYear()), date.getUTCMonth() + 1, date.getUTCDate());
}

function withMonthName(text: string): WrittenDate | undefined {
  const words = text.replace(/(?<=\d)(st|nd|rd|th)\b/, '').match(/\d+|\p{L}+/gu) ?? [];
  const names = words.filter((word) => !/^\d/.test(word));
  if (names.length !== 1 || names[0].length < 3) return undefined;
  const month = MONTHS.findIndex((known) => known.includes(` ${names[0]}`)) + 1;
  const figures = words.filter((word) => /^\d/.test(word));
  const year = figures[0]?.length === 4 ? figures.shift() : figures.pop();
  if (!month || !year || ![2, 4].includes(year.length) || figures.length > 1) return undefined;
  return dayOf(year, month, figures.length > 0 ? Number(figures[0]) : undefined);
}

export const COMPACT_DAY = /^(1[89]|2[01])\d\d(0[1-9]|1[0-2])(0[1-9]|[12]\d|3[01])$/;
export const COMPACT_MONTH = /^(1[89]|20)\d\d(0[1-9]|1[0-2])$/;

const fromInstant = (ms: number): string => new Date(Math.round(ms)).toISOString();
const within = (least: number, most: number) => (cell: string) =>
  Number(cell) >= least && Number(cell) < most;
const matches = (pattern: RegExp) => (cell: string) => pattern.test(cell);

/** Bare numbers that serve as dates, and how to spell each kind so that `readDate` knows it. */
const NUMERIC_FORMS: [(cell: string) => boolean, (cell: string) => string][] = [
  [matches(/^(1[89]|2[01])\d\d[01]\d{3}$/), (cell) => cell.replace(/(....)(..)/, '$1-$2-')],
  [matches(/^\d{3,4}(19|20)\d\d$/), (cell) => cell.replace(/(..)(....)$/, '/$1/$2')],
  [matches(COMPACT_MONTH), (cell) => cell.replace(/..$/, '-$&')],
  [
    matches(/^\d\d[01]\d[0-3]\d$|^[0-3]\d[0-3]\d{3}$/),
    (cell) => cell.replace(/(..)(..)/, '$1-$2-'),
  ],
  [matches(/^(19|20)\d\d[01]\d[0-3]\d{5}(\d\d)?$/), (cell) => cell.replace(/^.{8}/, '$&t')],
  // Days since 1900 as spreadsheets count them, then seconds since 1970 and their fractions.
  [within(1e4, 8e4), (cell) => fromInstant((Number(cell) - 25_569) * DAY)],
  [within(1e8, 5e9), (cell) => fromInstant(Number(cell) * 1000)],
  [within(1e11, 5e12), (cell) => fromInstant(Number(cell))],
  [within(1e14, 5e15), (cell) => fromInstant(Number(cell) / 1e3)],
  [within(1e17, 5e18), (cell) => fromInstant(Number(cell) / 1e6)],
  // Whole hours in milliseconds, which may lie before 1970 or close to it.
  [
    (cell) => within(-5e12, 5e12)(cell) && Number(cell) % 3.6e6 === 0,
    (cell) => fromInstant(Number(cell)),
  ],
];

/** A column of bare numbers as dates, if all are of one kind. One number alone could be any. */
export function readNumericDates(cells: string[]): (WrittenDate | undefined)[] | undefined {
  if (cells.every(matches(/^(1[89]|20)\d\d$/))) {
    return cells.map((year) => ({ ...dayOf(year, 1), precision: 4 }));
  }
  const form = NUMERIC_FORMS.find(([fits]) => cells.every(fits));
  return form && cells.map((cell) => readDate(form[1](cell)));
}

/** A column of cells as dates. Undefined means bare numbers that are no dates. */
export function readDates(cells: string[]): (WrittenDate | undefined)[] | undefined {
  if (!cells.every(isFigure)) return cells.map(readDate);
  return readNumericDates(cells.map((cell) => cell.replace(',', '.')));
}

export const isFigure = matches(/^-?\d+([.,]\d+)?$/);

const PLACES = { ymd: [0, 1, 2], dmy: [2, 1, 0], mdy: [2, 0, 1] } as const;

/** The midnight in UTC of each date when read in that order, or NaN where there is no such day. */
export function midnights(dates: WrittenDate[], order: DateOrder): number[] {
  const part = ({ parts, orders }: WrittenDate, which: 0 | 1 | 2): number => {
    if (orders.length === 1) return parts[PLACES[orders[0]][which]];
    return orders.includes(order) ? parts[PLACES[order][which]] : NaN;
  };
  const years = dates.map((date) => part(date, 0));
  // A year of two digits takes the century nearest to its neighbour's, so that a long history
  // stays in order wherever it crosses one.
  let before = years[dates.findIndex(({ short }) => !short)] ?? 2000;
  let latest = -Infinity;
  dates.forEach(({ short }, i) => {
    if (short) years[i] += 100 * Math.round((before - years[i]) / 100);
    if (!Number.isNaN(years[i])) latest = Math.max(latest, (before = years[i]));
  });
  const shift = dates.every(({ short }) => short) ? 100 * Math.floor((2059 - latest) / 100) : 0;
  return dates.map((date, i) => midnightOf(years[i] + shift, part(date, 1), part(date, 2)));
}

/** The days since 1970 of a date such as 2024-01-31, or else NaN. It is far faster than `readDate`. */
export function isoDay(text: string): number {
  if (!ISO.test(text)) return NaN;
  const pair = (at: number): number => 10 * text.charCodeAt(at) + text.charCodeAt(at + 1) - 11 * 48;
  return midnightOf(100 * pair(0) + pair(2), pair(5), pair(8)) / DAY;
}

function midnightOf(year: number, month: number, day: number): number {
  const midnight = Date.UTC(year, month - 1, day);
  const exists =
    month >= 1 && month <= 12 && day >= 1 && (day <= 28 || midnight < Date.UTC(year, month));
  return exists ? midnight : NaN;
}
