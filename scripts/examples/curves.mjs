// Writes examples/dose-response.mesoc.json and examples/calibration.mesoc.json: synthetic data.
import { writeFileSync } from 'node:fs';
import { seeded } from '../../test/support/random.mjs';

const random = seeded(4);
const rounded = (value, digits) => Number(value.toFixed(digits));

function write(file, problem) {
  const members = Object.entries({ kind: 'curve', ...problem }).map(([key, value]) => {
    const text = JSON.stringify(value);
    return `  "${key}": ${Array.isArray(value) ? text.replaceAll(',', ', ') : text}`;
  });
  writeFileSync(new URL(`../../examples/${file}`, import.meta.url), `{\n${members.join(',\n')}\n}\n`);
}

const doses = Array.from({ length: 60 }, () => rounded(100 * random(), 0));
write('dose-response.mesoc.json', {
  description: 'Synthetic data: an S-shaped response to a dose, with noise. Try the quantile 0.9.',
  names: ['dose', 'response'],
  x: doses,
  y: doses.map((dose) => rounded(20 + 60 / (1 + (40 / dose) ** 4) + 8 * random.normal(), 1)),
  at: [25, 50],
});

const scores = Array.from({ length: 300 }, () => rounded(0.5 + 0.49 * Math.cos(Math.PI * random()), 3));
write('calibration.mesoc.json', {
  description:
    'Synthetic data: an overconfident classifier. Where it says 0.95, the outcome is 1 about three times in four.',
  names: ['score', 'outcome'],
  x: scores,
  y: scores.map((score) => Number(random() < 1 / (1 + (1 / score - 1) ** 0.4))),
});
