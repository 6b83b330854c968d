// Writes examples/prices.csv: synthetic daily prices of nine made-up funds.
import { writeFileSync } from 'node:fs';
import { seeded } from '../../test/support/random.mjs';

const DAYS = 501;

// Shared factors give the correlations that MAD and mean-variance use and the MESOC model ignores.
// Each line: first price, return a year, then volatility a year from shares, rates, oil and itself.
const ASSETS = {
  Software: [84, 0.2, 0.24, 0.03, -0.02, 0.14],
  Chips: [52, 0.24, 0.28, 0.02, 0, 0.2],
  Banks: [37, 0.1, 0.19, -0.07, 0.02, 0.12],
  Energy: [61, 0.09, 0.13, -0.02, 0.22, 0.1],
  Health: [112, 0.11, 0.11, 0.01, 0, 0.11],
  Food: [45, 0.07, 0.08, 0.03, -0.01, 0.09],
  Utilities: [29, 0.06, 0.07, 0.07, 0.02, 0.09],
  Gold: [158, 0.05, -0.02, 0.04, 0.04, 0.13],
  Bonds: [100, 0.03, -0.015, 0.06, -0.01, 0.02],
};

const random = seeded(2022);
const prices = Object.values(ASSETS).map(([first]) => first);
const date = new Date(Date.UTC(2022, 0, 3));
const lines = ['# Synthetic prices of made-up funds: not market data', `Date,${Object.keys(ASSETS)}`];
for (let day = 0; day < DAYS; day++) {
  lines.push([date.toISOString().slice(0, 10), ...prices.map((price) => price.toFixed(2))].join());
  date.setUTCDate(date.getUTCDate() + (date.getUTCDay() === 5 ? 3 : 1));

  // A sell-off and rare shocks fatten the tails, which is where MAD and variance disagree.
  const sellOff = day >= 300 && day < 330;
  const stress = sellOff ? 2.2 : random() < 0.03 ? 3 : 0.85;
  const factors = [stress * random.normal() - (sellOff ? 0.3 : 0), random.normal(), random.normal()];
  Object.values(ASSETS).forEach(([, drift, ...exposures], i) => {
    const draws = [...factors, random.normal() * (random() < 0.02 ? 4 : 0.85)];
    const shock = exposures.reduce((total, exposure, k) => total + exposure * draws[k], 0);
    prices[i] *= 1 + drift / 252 + shock / Math.sqrt(252);
  });
}
writeFileSync(new URL('../../examples/prices.csv', import.meta.url), `${lines.join('\n')}\n`);
