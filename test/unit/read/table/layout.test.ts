import assert from 'node:assert/strict';
import { assetsOf, preparePortfolio } from '../../../../src/problems/portfolio/prepare';
import { TABLE_LIMITS } from '../../../../src/read/table/limits';
import { BODY, DAYS, labelled, lines, PRICES, read, refuses, RETURNS, TABLE } from './support.mjs';

const BARE = PRICES.join('|');
const semicolons = TABLE.replaceAll(',', ';');

describe('the layout of a table', () => {
  for (const [name, table] of Object.entries({
    semicolons,
    'decimal commas': semicolons.replaceAll('.', ','),
    'quoted decimal commas': TABLE.replace('52.5', '"52,5"'),
    tabs: TABLE.replaceAll(',', '\t'),
    'a byte-order mark before quotes': `\ufeff"Date","A","B"|${BODY}`,
    'a sep= line': `sep=;\r|${semicolons}`,
    'mixed line ends': TABLE.replace('|', '\r').replace('|', '\r|'),
    'spaces around cells': `Date, "A", "B" |${BODY.replaceAll(',', ' , ')}`,
    'a title': `Prices, daily, 2024||${TABLE}`,
    'a dated title': `2024-02-01,report,final|${TABLE}`,
    'export details': `Rows,4,|Date:,2024-02-01,|,,|${TABLE}`,
    'blank rows': `|${TABLE.replaceAll('|', '| |,,|')}||`,
    'a trailing separator': `${TABLE.replaceAll('|', ',|')},`,
    'a trailing separator on numbers only': `A,B|${BARE.replaceAll('|', ',|')},`,
    'a blank first header': `,A,B|${BODY}`,
    'no header for the dates': `A,B|${BODY}`,
    'no header for row numbers': `"A","B"|${labelled([1, 2, 3, 4])}`,
    'row numbers before the dates': `,Date,A,B|${labelled([0, 1, 2, 3], BODY.split('|'))}`,
    'dates in the last column': `A,B,Date|${labelled(PRICES, DAYS)}`,
    'nameless dates in the last column': `A,B,|${labelled(PRICES, DAYS)}`,
    'no dates': `A,B|${BARE}`,
    'group names': `,Tech,Banks|${TABLE}`,
    'three header rows': `Price,Close,Close|Ticker,A,B|Date,,|${BODY}`,
    'a row of units': `A,B|USD,EUR|${BARE}`,
    'a row of dashes': `Date,A,B|,-,-|${BODY}`,
    'a code fence': `\`\`\`csv|${TABLE}|\`\`\``,
  })) {
    it(`may have ${name}`, () => {
      const { assets, returns, rowsLeftOut } = read(table);
      assert.deepEqual([assets, returns, rowsLeftOut], [['A', 'B'], RETURNS, []]);
    });
  }

  for (const names of ['7203,6758', 'NA,DAY', 'T,DATA', 'ID,Index', 'Target Date 2030,__proto__']) {
    it(`keeps assets called ${names}`, () => {
      const options = names === '7203,6758' ? { headerRow: 1 } : {};
      for (const found of [read(`Date,${names}|${BODY}`), read(`${names}|${BARE}`, options)]) {
        assert.deepEqual([found.assets.join(), found.returns], [names, RETURNS]);
      }
    });
  }

  it('lists totals, remarks and columns of text as left out', () => {
    const table = `Date,A,B,Note,C|${BODY.replaceAll('|', ',x,|')},y,|Total,1,2,,|Source: none`;
    const { returns, rowsLeftOut, assetsLeftOut } = read(table);
    assert.deepEqual(returns, RETURNS);
    assert.deepEqual(
      rowsLeftOut.map(({ from }) => from),
      ['Total', 'Source: none'],
    );
    assert.deepEqual(assetsLeftOut, [
      { asset: 'Note', reason: 'it holds text' },
      { asset: 'C', reason: 'it has no values' },
    ]);
  });

  it('lets a bad column be left out', () => {
    const table = TABLE.replace('56', '#DIV/0!');
    refuses(table, {}, /Row 3, column “B”: “#DIV\/0!” is not a number/, '#DIV/0!');
    assert.deepEqual(assetsOf(lines(table)), ['A', 'B']);
    assert.deepEqual(read(table, { assets: ['a'] }).returns, [[0.25], [-0.25], [0.125]]);
    refuses(table, { assets: ['C'] }, /no asset “C”. The table has “A”, “B”/, undefined, 'assets');
  });

  const twoCalendars = labelled(DAYS, ['1,2024-01-15,5', '2,2024-01-17,6', '3,2024-01-18,7']);
  for (const [name, table, message, culprit, option] of [
    ['nothing', ' |', /empty/, ''],
    ['a workbook', 'PK\x03\x04', /save it as CSV/, ''],
    ['no header', BODY, /no header/, DAYS[0], 'headerRow'],
    ['a repeated name', `Date,A,"A"|${BODY}`, /column 3: the asset name “A” is repeated/, '"A"'],
    ['a nameless asset', `Date,,B|${BODY}`, /column 2 has numbers but no name/, ''],
    ['a short row', `${TABLE}|2024-01-19,10`, /Row 6 has 2 cells, but the header has 3/, '10'],
    ['a cut number', `${TABLE}|2024-01-19,1,100,53`, /needs quotes/, '53'],
    ['a cut number before a gap', `${TABLE}|2024-01-19,1,100,`, /needs quotes/, ''],
    ['an open quote', `${TABLE}|2024-01-19,"1,2`, /Row 6: a quotation mark/, ''],
    ['a total in the middle', `${TABLE}|Total,1,2|2024-01-19,1,2`, /interrupts/, 'Total'],
    ['text in the first row', `A,B|n.k.,50|${BARE}`, /Row 2, column “A”/, 'n.k.'],
    ['numbers of no known form', 'A,B|1.2k,50|1.3k,51|1.4k,52', /not a number/, '1.2k'],
    ['dates across', `Asset,${DAYS}|A,1,2,3,4|B,4,5,6,7`, /Transpose/, DAYS[0]],
    ['two calendars', `Date,A,Date,B|${twoCalendars}`, /share one column/, '2024-01-17'],
  ]) {
    it(`refuses ${name}`, () => refuses(table, {}, message, culprit, option));
  }

  it('may reach the limits of a line, the columns and the preface', () => {
    const row = (cell) => Array.from({ length: TABLE_LIMITS.columns }, (_, i) => cell(i)).join();
    const wide = [row((i) => `S${i}`), ...[1, -2, 3].map((k) => row((i) => k / (100 + i)))];
    assert.equal(read(wide.join('|')).assets.length, 10_000);
    assert.deepEqual(read(`A,${'B'.repeat(999_998)}|${BARE}`).returns, RETURNS);
    assert.deepEqual(read('Title|'.repeat(398) + TABLE).returns, RETURNS);
  });

  it('names the limit that a table passes', () => {
    const { rows, columns } = TABLE_LIMITS;
    for (const [text, message] of [
      [`A\n${'1\n'.repeat(3 * rows)}`, /limit of 2,000,000 rows/],
      [lines('Title|'.repeat(399) + TABLE), /among the first 400/],
      ['x'.repeat(1_000_001), /limit of 1,000,000 characters in a line/],
      [`${'A,'.repeat(columns)}B\n1,2`, /limit of 10,000 columns/],
    ]) {
      assert.throws(() => preparePortfolio(text), message);
    }
  });
});
