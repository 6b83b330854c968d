// Every layout must give the returns of the prices that were written into it.
import assert from 'node:assert/strict';
import { InputError } from '../../../../../src/read/input-error';
import { seeded } from '../../../../support/random.mjs';
import { csv, DAY, gives, iso, market, NAMES, read, rowsOf } from './support';

const RUNS = Number(process.env.FUZZ_RUNS ?? 1000) / 250;
const SEED = 1e6 * Number(process.env.FUZZ_SEED ?? 1);

const FIELDS = {
  open: 'Open',
  high: 'High',
  low: 'Low',
  close: 'Close',
  adjusted: 'Adj Close',
  volume: 'Volume',
};
const OHLCV = ['open', 'high', 'low', 'close', 'volume'];
const keyed = (keys, values) => Object.fromEntries(keys.map((key, i) => [key, values[i]]));

/** Each layout as its table, the prices that count, and the assets' names where it has them. */
function layouts({ times, dates, column, all }) {
  const [closes, adjusted] = [all(), all('adjusted')];
  const wide = (header, ...more) => [csv(header, [dates, ...closes, ...more]), closes, NAMES];
  const one = (header, fields = OHLCV) => [
    csv(header, [dates, ...fields.map((field) => column(0, field))]),
    [column(0, fields.includes('adjusted') ? 'adjusted' : 'close')],
  ];
  const byAsset = NAMES.flatMap((name, i) =>
    Object.entries(FIELDS).map(([key, field]) => ({ name, field, values: column(i, key) })),
  );
  const byField = byAsset.toSorted((a, b) => a.field.localeCompare(b.field));
  const headed = (columns, ...rows) => [
    csv(rows.map(([corner, cell]) => [corner, ...columns.map(cell)]).join('\n'), [
      dates,
      ...columns.map(({ values }) => values),
    ]),
    adjusted,
    NAMES,
  ];
  const [name, field, blank] = [(c) => c.name, (c) => c.field, () => ''];
  const long = (header, cells, prices = closes, names = NAMES) => [
    [header, ...NAMES.flatMap((_, i) => dates.map((date, j) => cells(date, i, j)))].join('\n'),
    prices,
    names,
  ];
  const everyDay = Array.from({ length: (times.at(-1) - times[0]) / DAY + 1 }, (_, k) =>
    iso(times[0] + k * DAY),
  );
  const coin = (date) => 9000 + 7.5 * everyDay.indexOf(date) * (1 + (Date.parse(date) % 11) / 99);
  const calendar = closes.map((prices) => everyDay.map((date) => prices[dates.indexOf(date)]));
  const zoned = (days) => [
    [
      'Date,AAA,BBB,CCC',
      ...days.flatMap((ms, j) =>
        [-9, -1, 5].map((hours, i) => [
          new Date(ms + hours * 36e5).toISOString(),
          ...closes.map((prices, k) => (k === i ? prices[j] : '')),
        ]),
      ),
    ].join('\n'),
    closes,
    NAMES,
  ];
  const rows = rowsOf(closes);
  const records = rows.map((row, j) => ({ Date: dates[j], ...keyed(NAMES, row) }));
  const frame = (value) => [value, closes, NAMES];
  const aligned = (row) =>
    row
      .split(',')
      .map((cell) => cell.padStart(12))
      .join('');
  const [plain] = wide('Date,AAA,BBB,CCC');

  return {
    'quotes with an adjusted close': one(`Date,${Object.values(FIELDS)}`, Object.keys(FIELDS)),
    'quotes in German': one('Datum,Eröffnung,Hoch,Tief,Schluss,Umsatz'),
    'quotes in Japanese': one('日付,始値,高値,安値,終値,出来高'),
    'quotes in an unknown language': one('Päivä,Avaus,Ylin,Alin,Päätös,Vaihto'),
    'unknown quotes with the close first': one('d,c,o,h,l', ['close', 'open', 'high', 'low']),
    'an unknown adjusted close': one('d,o,h,l,c,a,v', Object.keys(FIELDS)),
    'a single asset': one('Date,AAA', ['close']),
    'volumes by suffix': wide('Date,AAA,BBB,CCC,AAA_VOL,BBB_VOL,CCC_VOL', ...all('volume')),
    'volumes by prefix': wide('Date,AAA,BBB,CCC,volAAA,volBBB,volCCC', ...all('volume')),
    'volumes of unknown name': wide('Date,AAA,BBB,CCC,X,Y,Z', ...all('volume')),
    'a volume in millions': wide(
      'Date,AAA,BBB,CCC,Volume',
      column(0, 'volume').map((v) => v / 1e7),
    ),
    'clocks of unknown name': wide(
      'Date,AAA,BBB,CCC,W,X,Y,Z',
      times,
      times.map((ms) => ms / DAY + 719_529),
      times.map((ms) => 1970 + ms / DAY / 365.25),
      times.map((_, j) => j + 1),
    ),
    'true and false': wide(
      'Date,AAA,BBB,CCC,Halted',
      dates.map((_, j) => j % 2 === 0),
    ),
    'fields above tickers': headed(byField, ['Price', field], ['Ticker', name], ['Date', blank]),
    'tickers above fields': headed(byAsset, ['Ticker', name], ['Price', field], ['Date', blank]),
    'nameless levels': headed(byField, ['', field], ['', name]),
    'levels after reset_index': headed(byField, ['Date', field], ['', name]),
    'levels joined by a dot': headed(byAsset, ['Date', (c) => `${c.name}.${c.field}`]),
    'tickers that are fields': [
      headed(byField, [
        'Date',
        (c) => `${c.field}_${{ AAA: 'LOW', BBB: 'OPEN', CCC: 'MA' }[c.name]}`,
      ])[0],
      adjusted,
      ['LOW', 'OPEN', 'MA'],
    ],
    'a bid and an ask': wide(
      'Date,AAA Bid,BBB,CCC,AAA Ask',
      closes[0].map((bid) => bid + 0.02),
    ),
    'levels as tuples': headed(byField, ['Date', (c) => `"('${c.field}', '${c.name}')"`]),
    'currency codes below the names': wide('Date,AAA,BBB,CCC\n,USD,EUR,GBP'),
    'currency codes above the names': wide('Currency,USD,EUR,GBP\nDate,AAA,BBB,CCC'),
    'currencies in words': wide(',AAA,BBB,CCC\n,US Dollar,Euro,Yen'),
    'a long table': long('symbol,date,px', (date, i, j) => [NAMES[i], date, closes[i][j]]),
    'a long table of numbered assets': long(
      'PERMNO,date,PRC',
      (date, i, j) => [101 + i, date.replaceAll('-', ''), closes[i][j]],
      closes,
      ['101', '102', '103'],
    ),
    'a long table of quotes': long(
      `Date,Aktie,${Object.values(FIELDS)}`,
      (date, i, j) => [date, NAMES[i], ...Object.keys(FIELDS).map((key) => column(i, key)[j])],
      adjusted,
    ),
    'a long table in several zones': long('date,ticker,close', (date, i, j) => [
      `${date} 00:00:00${['+09', '+01', '-05'][i]}:00`,
      NAMES[i],
      closes[i][j],
    ]),
    'days in several zones': zoned(times),
    'months in several zones': zoned(times.map((_, j) => Date.UTC(2020, j + 1, 0))),
    'blank weekends': frame(csv('Date,AAA,BBB,CCC', [everyDay, ...calendar])),
    'a stray price on a Saturday': frame(
      csv('Date,AAA,BBB,CCC', [everyDay, calendar[0].with(5, closes[0][4]), ...calendar.slice(1)]),
    ),
    'an asset that trades every day': [
      csv('Date,AAA,BBB,CCC,Coin', [everyDay, ...calendar, everyDay.map(coin)]),
      [...closes, dates.map(coin)],
    ],
    'single spaces': frame(plain.replaceAll(',', ' ')),
    'aligned spaces': frame(plain.split('\n').map(aligned).join('\n')),
    'pandas’ split': frame({ columns: NAMES, index: times, data: rows }),
    'pandas’ records': frame(records),
    'pandas’ index': frame(
      keyed(
        times,
        rows.map((row) => keyed(NAMES, row)),
      ),
    ),
    'pandas’ columns': frame(
      keyed(
        NAMES,
        closes.map((prices) => keyed(times, prices)),
      ),
    ),
    'pandas’ values, newest first': [rows.map((row, j) => [times[j], ...row]).reverse(), closes],
    'pandas’ table': frame({ schema: { fields: [] }, data: records }),
    'a frame under “prices”': frame({ prices: records, longOnly: true }),
    'lists by name': frame({ Date: dates, ...keyed(NAMES, closes) }),
  };
}

describe('the layouts of prices, fuzzed', function () {
  this.timeout(0);

  it('gives the returns of the prices that were written', () => {
    const failures = [];
    for (let seed = SEED; seed < SEED + RUNS; seed++) {
      const cases = layouts(market(seed, 30 + (seed % 4) * 20));
      for (const [layout, [table, prices, names]] of Object.entries(cases)) {
        try {
          gives(table, prices, names);
        } catch (error) {
          failures.push(`Seed ${seed}, ${layout}: ${error.message.slice(0, 300)}`);
        }
      }
    }
    assert.equal(failures.length, 0, failures.join('\n'));
  });

  it('reads a damaged one to finite returns, or refuses it with a place', () => {
    const random = seeded(SEED);
    const pick = (choices) => choices[Math.floor(random() * choices.length)];
    const tables = Object.values(layouts(market(SEED, 9))).map(([table]) => table);
    const junk = ['', 0, -1, -999, 1e300, 'NA', 'x', 'Close', 'Date', '2024-03-05', null, [], {}];
    const damage = (value, rate) => {
      if (random() < rate) return pick(junk);
      if (typeof value !== 'object') return value;
      const parts = Object.entries(value)
        .filter(() => random() > rate)
        .map(([key, part]) => [key, damage(part, rate)]);
      return Array.isArray(value) ? parts.map(([, part]) => part) : Object.fromEntries(parts);
    };
    for (let run = 0; run < 100 * RUNS; run++) {
      const [whole, rate] = [pick(tables), pick([0.005, 0.03])];
      const table =
        typeof whole === 'string'
          ? [
              damage(
                whole.split('\n').map((row) => row.split(',')),
                rate,
              ),
            ]
              .flat()
              .join('\n')
          : damage(whole, rate);
      try {
        assert.ok(read(table).scenarios.returns.every((row) => row.every(Number.isFinite)));
      } catch (error) {
        const what = `${error.stack}\n${JSON.stringify(table)}`;
        assert.ok(error instanceof InputError && error.span.start <= error.span.end, what);
        assert.doesNotMatch(error.message, /undefined|NaN/, what);
      }
    }
  });
});
