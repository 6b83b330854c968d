import { seeded } from '../../support/random.mjs';

/** Entry i of n, for a non-decreasing fit. `previous` is entry i − 1. */
const rules = {
  noise: (i, n, random) => random.normal(),
  'noisy trend': (i, n, random) => (10 * i) / n + random.normal(),
  'local disorder': (i, n, random) => i + 2 * random.normal(),
  sorted: (i, n, random, previous) => previous + random(),
  reversed: (i, n, random, previous) => previous - random(),
  'random walk': (i, n, random, previous) => previous + random.normal(),
  sawtooth: (i) => (i % 100) / 10,
  'heavy ties': (i, n, random) => Math.floor(5 * random()),
};

/** Shapes that the goals do not name, to show that the kernel is not fitted to those that they do. */
const otherRules = {
  'wide disorder': (i, n, random) => i + 100 * random.normal(),
  'rare outliers': (i, n, random) => i + (random() < 0.01 ? 50 * random.normal() : 0),
  'rising teeth': (i) => i - 2 * (i % 16),
  zigzag: (i) => i + (i % 2 ? -1.5 : 1.5),
  staircase: (i) => Math.floor(i / 10) / 10,
  constant: () => 0.1,
  sine: (i, n) => Math.sin((20 * i) / n),
  'late plunge': (i, n) => (i < n - 1 ? i : -n * n),
};

export const SHAPES = Object.keys(rules);
export const OTHER_SHAPES = Object.keys(otherRules);

export function shape(name, n, seed = 1) {
  const rule = rules[name] ?? otherRules[name];
  const random = seeded(seed);
  const values = new Float64Array(n);
  for (let i = 0; i < n; i++) values[i] = rule(i, n, random, i > 0 ? values[i - 1] : 0);
  return values;
}
