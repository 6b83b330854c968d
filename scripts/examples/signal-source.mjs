// Writes examples/signal-source.mesoc.json: synthetic data for the story in Section 7 of the paper.
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { seeded } from '../../test/support/random.mjs';

/** The loss caused by one metre of obstacle in each zone, from the source outwards. */
const ZONE_EFFECTS = [4, 3, 2.4, 2, 1.7, 1.5, 1.4, 1.3];
/** The loss caused by moving the nearest obstacle one metre east, or north. */
const POSITION_EFFECTS = [1, -0.6];
const NOISE = 1.5;

const DESCRIPTION = [
  'Synthetic data.',
  'Each row is one path from a signal source to a receiver, and b is the signal lost on it, in decibels.',
  'The first eight columns give the metres of obstacle in eight zones, from the source outwards;',
  'an obstacle costs less the further it is from the source, so x is non-increasing.',
  'The last two give the position of the obstacle nearest to the source, the only one whose position matters;',
  'moving it by a metre in any direction matters no more than a metre of obstacle in the last zone, so the norm of u is at most x₈.',
  'Neighbouring zones are alike and there are few rows, which misleads plain least squares.',
  'The held-out rows show what the cone gains.',
].join(' ');

const rounded = (value) => Math.round(10 * value) / 10 + 0;

function paths(random, count) {
  const A = Array.from({ length: count }, () => {
    let terrain = random.normal();
    const zones = ZONE_EFFECTS.map(() => {
      terrain = 0.8 * terrain + 0.6 * random.normal();
      return Math.max(0, 2 + 0.8 * terrain);
    });
    return [...zones, random.normal(), random.normal()].map(rounded);
  });
  const effects = [...ZONE_EFFECTS, ...POSITION_EFFECTS];
  const loss = (row) => row.reduce((sum, entry, j) => sum + entry * effects[j], 0);
  return { A, b: A.map((row) => rounded(loss(row) + NOISE * random.normal())) };
}

export function signalSource(seed = 1) {
  const random = seeded(seed);
  return {
    description: DESCRIPTION,
    names: [...ZONE_EFFECTS.map((_, j) => `zone ${j + 1}`), 'nearest east', 'nearest north'],
    p: ZONE_EFFECTS.length,
    ...paths(random, 20),
    holdout: paths(random, 30),
  };
}

/** JSON with each innermost array on one line. */
const format = (value) =>
  JSON.stringify(value, null, 2).replace(
    /\[\n\s*([^[\]]*?)\n\s*\]/g,
    (_, items) => `[${items.replace(/\n\s*/g, ' ')}]`,
  );

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const target = new URL('../../examples/signal-source.mesoc.json', import.meta.url);
  writeFileSync(target, `${format(signalSource())}\n`);
}
