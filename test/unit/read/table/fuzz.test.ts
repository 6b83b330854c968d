import assert from 'node:assert/strict';
import { InputError } from '../../../../src/read/input-error';
import { parse } from '../../../../src/read/json/parse';
import { preparePortfolio } from '../../../../src/problems/portfolio/prepare';
import { portfolioToJson } from '../../../../src/problems/portfolio/save';
import { readPortfolio } from '../../../../src/problems/portfolio/json';
import { seeded } from '../../../support/random.mjs';

const RUNS = Number(process.env.FUZZ_RUNS ?? 200);
const NAMES = [
  'A',
  'T',
  'NA',
  'Köln 1',
  'a,b',
  'x;y',
  'say "hi"',
  '=1+1',
  '__proto__',
  '株',
  '7203',
];
const DATES = [
  ([y, m, d]) => `${y}-${m}-${d}`,
  ([y, m, d]) => `${y}-${m}-${d}T16:00:00-05:00`,
  ([y, m, d]) => `${Number(m)}/${Number(d)}/${y}`,
  ([y, m, d]) => `${d}/${m}/${y} 17:30`,
  ([y, m, d]) => `${d}.${m}.${y}`,
  ([y, m, d]) => `${y}${m}${d}`,
];

/** A synthetic table in a random dialect, with the returns that it must give. */
function generate(random) {
  const pick = (choices) => choices[Math.floor(random() * choices.length)];
  const chance = (p) => random() < p;
  const prices = chance(0.5);
  const assets = ['Fund', 'Gold', ...NAMES.filter(() => chance(0.25))];
  const [separator, mark] = [pick([',', ';', '\t']), pick(['.', ','])];
  const group = pick(['', ' ', "'", mark === '.' ? ',' : '.']);
  const spellDate = chance(0.8) ? pick(DATES) : undefined;
  const unit = prices ? pick(['#', '$#', '# €']) : pick(['#', '#%']);
  const digits = pick([2, 4, 13]);

  // From the 13th of a month, so that day and month cannot swap.
  const first = Date.UTC(pick([1969, 1999, 2024]), pick([0, 1, 11]), 13);
  const levels = assets.map(() => 10 ** (1 + 5 * random()));
  const rows = Array.from({ length: 12 + Math.floor(random() * 30) }, (_, j) => ({
    date: new Date(first + j * 864e5).toISOString().slice(0, 10).split('-'),
    cells: levels.map((level) => {
      if (j > 2 && j < 6 && chance(0.1)) return undefined;
      if (prices) return (level * (1 + 0.2 * Math.sin(j / 5) + random() / 100)).toFixed(digits);
      const size = (j % 2 ? 1 : -1) * (0.01 + random() / 50);
      return (unit === '#%' ? 100 * size : size).toFixed(digits);
    }),
  }));
  const numbers = rows.map(({ cells }) =>
    cells.map((cell) => Number(unit === '#%' ? `${cell}e-2` : cell)),
  );
  const returns = (
    prices
      ? numbers.slice(1).map((row, j) => row.map((price, i) => price / numbers[j][i] - 1))
      : numbers
  ).filter((row) => !row.some(Number.isNaN));

  const spell = (cell) => {
    if (cell === undefined) return pick(spellDate ? ['', 'NA', '#N/A'] : ['NA', '#N/A']);
    const [whole, fraction] = cell.split('.');
    return unit.replace('#', whole.replace(/\B(?=(\d{3})+$)/g, group) + mark + fraction);
  };
  const [quoteAll, trailing] = [chance(0.2), chance(0.2) ? separator : ''];
  const quote = (cell) =>
    quoteAll || cell.includes(separator) || cell.includes('"')
      ? `"${cell.replaceAll('"', '""')}"`
      : cell;
  const line = (label, cells) =>
    (spellDate ? [label, ...cells] : cells).map(quote).join(separator) + trailing;
  const body = rows.map(({ date, cells }) => line(spellDate?.(date), cells.map(spell)));
  if (spellDate && chance(0.5)) body.reverse();
  const text = [
    ...(chance(0.2) ? [`sep=${separator}`] : []),
    ...(chance(0.3) ? ['Synthetic data', ''] : []),
    line(pick(['Date', '']), assets),
    ...body.flatMap((row) => (chance(0.05) ? [row, ''] : [row])),
  ].join(pick(['\n', '\r\n', '\r']));
  return { text: pick(['', '\ufeff']) + text + pick(['', '\n']), assets, returns };
}

const plain = ({ scenarios }) => [scenarios.assets, scenarios.returns.map((row) => [...row])];

function throughJson(text) {
  const tree = parse(portfolioToJson(text));
  const { data, options } = readPortfolio(tree, tree.top.children[0]);
  return preparePortfolio(data, options);
}

describe('the CSV reader, fuzzed', function () {
  this.timeout(0);

  it('gives back the numbers that were written, bit for bit', () => {
    for (let seed = 0; seed < RUNS; seed++) {
      const { text, assets, returns } = generate(seeded(seed));
      try {
        assert.deepEqual(plain(preparePortfolio(text)), [assets, returns]);
        assert.deepEqual(plain(throughJson(text)), [assets, returns]);
      } catch (cause) {
        throw new Error(`Seed ${seed}: ${cause.message}\n${text}`, { cause });
      }
    }
  });

  it('reads a damaged table to finite returns, or refuses it with a place', () => {
    for (let seed = 0; seed < RUNS; seed++) {
      const random = seeded(seed);
      let { text } = generate(random);
      for (let cuts = 1 + (seed % 4); cuts > 0; cuts--) {
        const at = Math.floor(random() ** 2 * text.length);
        const insert = '",;\t\n\r-.%e0x/:'[Math.floor(random() * 17)] ?? '';
        text = text.slice(0, at) + insert + text.slice(at + Math.floor(random() ** 4 * 60));
      }
      let prepared;
      try {
        prepared = preparePortfolio(text);
      } catch (error) {
        const what = `Seed ${seed}: ${error.stack}`;
        assert.ok(error instanceof InputError, what);
        const { start, end } = error.span;
        assert.ok(start >= 0 && start <= end && end <= text.length, what);
        assert.doesNotMatch(error.message, /undefined|NaN/, what);
        continue;
      }
      assert.ok(plain(prepared)[1].flat().every(Number.isFinite), `Seed ${seed}`);
      assert.deepEqual(plain(throughJson(text)), plain(prepared), `Seed ${seed}`);
    }
  });
});
