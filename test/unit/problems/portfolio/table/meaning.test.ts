import assert from 'node:assert/strict';
import { csv, DAY, gives, iso, market, NAMES, read, returnsOf, rowsOf } from './support';

const { times, dates, column, all } = market();
const closes = all();
const HEADER = 'Date,AAA,BBB,CCC';
const returns = rowsOf(returnsOf(closes));
const ofPrices = (columns, labels = dates) => csv(HEADER, [labels, ...columns]);
const ofReturns = (columns) => ofPrices(columns, dates.slice(1));

describe('columns that resemble quotes', () => {
  for (const names of [
    'LOW,OPEN,HIGH',
    'Low,Medium,High',
    'High Yield,Low Vol,Min Vol',
    'VOL,PX,MA',
    'USD,EUR,GBP',
  ]) {
    it(`stay assets when called ${names}`, () => {
      gives(csv(`Date,${names}`, [dates, ...closes]), closes, names.split(','));
    });
  }

  for (const [name, prices] of Object.entries({
    'in whole won': closes.map((one) => one.map((price) => 100 * Math.round(20 * price))),
    'rebased to 100': closes.map((one) => one.map((price) => (100 * price) / one[0])),
    'a ladder of futures': [1, 1.004, 1.008].map((premium, i) =>
      closes[0].map((price, j) => price * premium + ((i * j) % 3) / 100),
    ),
    'cash near the present year': closes.with(
      0,
      dates.map((_, j) => 2000 + j / 256),
    ),
  })) {
    it(`stay assets when ${name}`, () => gives(ofPrices(prices), prices, NAMES));
  }

  it('are one asset still when all were turned into returns', () => {
    const prices = ['open', 'high', 'low', 'close', 'volume'].map((field) => column(0, field));
    const table = csv('Open,High,Low,Close,Volume', rowsOf(returnsOf(prices)));
    gives(table, [closes[0]], ['Close']);
  });

  it('are listed with the reason, and can still be chosen', () => {
    const columns = ['open', 'close', 'volume'].map((field) => column(0, field));
    const table = csv('Date,A_open,A_close,A_vol,close_time', [dates, ...columns, times]);
    assert.deepEqual(
      gives(table, [closes[0]], ['A']).assetsLeftOut.map(
        ({ asset, reason }) => `${asset}: ${reason}`,
      ),
      [
        'A_open: it is the opening price of the asset in column “A_close”',
        'A_vol: it is the volume of the asset in column “A_close”',
        'close_time: it rises like a clock, not like a price',
      ],
    );
    gives(table, [columns[0]], ['A_open'], { assets: ['A_open'] });
  });
});

describe('a row without every price', () => {
  const days = Array.from({ length: 12 }, (_, k) => iso(times[0] + k * DAY));
  const stock = days.map((day) => closes[0][dates.indexOf(day)]);
  const [coin, token] = [1, 2].map((i) => closes[i].slice(0, 12));

  it('is a period for assets that trade every day', () => {
    gives(ofPrices([stock, coin, token], days), [coin, token], undefined, {
      assets: ['BBB', 'CCC'],
    });
  });

  it('costs two returns on a trading day, and none at the weekend', () => {
    const { labels, notes } = read(ofPrices([stock, stock.with(2, ''), coin], days)).reading;
    assert.deepEqual(labels, [dates[1], ...dates.slice(4, 10)]);
    assert.match(
      notes.join(),
      /also trade at weekends have a price is no period: 2 rows, from 2024-03-09/,
    );
  });
});

describe('a mark for a missing value', () => {
  for (const mark of [-99.99, -999, -0.9999, -9.99, '#NV', '#N/D', '#Н/Д', '#N/A N/A']) {
    it(`is a gap when written ${mark}`, () => {
      const { scenarios } = read(ofReturns(returns.with(1, returns[1].with(2, mark))));
      assert.deepEqual(
        scenarios.returns.map((row) => [...row]),
        rowsOf(returns).toSpliced(2, 1),
      );
    });
  }

  it('is not seen in a loss of 9.99%', () => {
    const { scenarios } = read('A\n1.5\n-9.99\n2\n-99.99', { percent: true });
    assert.deepEqual(
      scenarios.returns.map(([value]) => value),
      [0.015, -0.0999, 0.02],
    );
  });
});

describe('a file of several sections', () => {
  const months = '192607, 2.96, 0.22|192608, -2.64, 0.25|192609, 0.36, 0.23|192610, -3.24, 0.32';
  const text = [
    'This file was created using the 202312 CRSP database.|The numbers below are made up.|',
    `,Mkt-RF,RF|${months}|`,
    ' Annual Factors: January-December|,Mkt-RF,RF|  1927, 29.47, 3.12|  1928, 35.39, 3.56|',
  ]
    .join('|')
    .replaceAll('|', '\r\n');

  for (const [name, table] of [
    ['commas', text],
    ['spaces', text.replaceAll(',', '  ')],
  ]) {
    it(`gives its first, in percent as the preface implies, with ${name}`, () => {
      const { scenarios, reading } = read(table);
      assert.deepEqual([reading.assets, reading.to], [['Mkt-RF', 'RF'], '1926-10']);
      assert.deepEqual([...scenarios.returns[0]], [0.0296, 0.0022]);
      assert.match(reading.notes.join(), /Only the first section.*in percent/);
    });
  }
});

describe('a table of something else', () => {
  const covariance = [
    [0.04, 0.006, -0.002],
    [0.006, 0.09, 0.003],
    [-0.002, 0.003, 0.01],
  ];
  const triangle = [
    [1, 0.1, -0.1],
    ['', 1, 0.1],
    ['', '', 1],
  ];
  const levels = times.flatMap((ms) => NAMES.map((name) => [ms, name]));
  for (const [name, table, message] of [
    ['a covariance matrix', csv('AAA,BBB,CCC', covariance), /covariance matrix/],
    ['one without a header', covariance.join('\n'), /covariance/],
    ['one given as returns', { assets: NAMES, returns: covariance }, /covariance matrix/],
    ['one given by name', { assets: NAMES, cov: covariance }, /not a covariance/],
    ['a triangle of correlations', csv(',AAA,BBB,CCC', [NAMES, ...triangle]), /correlation matrix/],
    ['a transposed frame', { columns: times, index: NAMES, data: closes }, /Transpose/],
    [
      'labels of two levels',
      {
        columns: ['Close'],
        index: levels,
        data: rowsOf(closes)
          .flat()
          .map((price) => [price]),
      },
      /reset_index/,
    ],
    [
      'a long table with a second value',
      'date,ticker,price\n2024-01-02,A,1\n2024-01-02,B,2\n2024-01-02,A,3\n2024-01-03,B,2',
      /Row 4: “A” has a second row/,
    ],
  ]) {
    it(`is refused as ${name}`, () => assert.throws(() => read(table), message));
  }
});

describe('suspicious data', () => {
  const split = (factor) =>
    closes.with(
      1,
      closes[1].map((price, j) => (j < 9 ? factor * price : price)),
    );
  const months = dates.map((_, j) => iso(Date.UTC(2020, j, 1)));
  const summed = closes.map((prices) => prices.map((price) => price / prices[0] - 1));
  const jumpy = dates.map((_, j) => (j % 2 ? 2190 : 2000) + j);
  for (const [name, table, message] of [
    [
      'a split',
      ofPrices(split(2)),
      /^Row 11, column “BBB”: the price falls .* on 2024-03-15, as in a split/,
    ],
    ['a reverse split', ofPrices(split(0.1)), /^Row 11, column “BBB”: .* reverse split/],
    [
      'a short last period',
      ofPrices(closes, months.with(-1, '2022-05-10')),
      /^Row 31: the last period, to 2022-05-10, has 9 days/,
    ],
    ['cumulative returns', ofPrices(summed), /^Row 2, column .* cumulative/],
    [
      'small percentages',
      ofReturns(returns.map((one) => one.map((value) => 6 * value))),
      /^Row \d+, column .* in percent/,
    ],
    ['a possible volume', ofPrices(closes.with(2, jumpy)), /column “CCC”: .* like a volume/],
  ]) {
    it(`gets a note with its place for ${name}`, () => {
      const { warnings, notes } = read(table).reading;
      assert.deepEqual([warnings.length, notes[0]], [1, warnings[0]?.message]);
      assert.match(notes[0], message);
      const row = table.slice(0, warnings[0].span.start).split('\n').length;
      assert.ok(notes[0].startsWith(`Row ${row}`));
    });
  }
});
