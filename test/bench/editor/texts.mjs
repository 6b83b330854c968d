import { seeded } from '../../support/random.mjs';

/** A noisy falling trend of n numbers in full precision, one to a line, a hundredth of them in w. */
export function pointText(n, seed = 1) {
  const random = seeded(seed);
  const p = n - Math.ceil(n / 100);
  const z = Array.from({ length: p }, (_, i) => 10 * (1 - i / p) + random.normal());
  return `{"z": [\n${z.join(',\n')}\n], "w": [\n${random.normals(n - p).join(',\n')}\n]}\n`;
}

/** So many lines, each a point in full precision. */
export function pointLines(count, seed = 1, p = 4, q = 2) {
  const random = seeded(seed);
  const list = (n, shift) => Array.from(random.normals(n), (value) => value + shift);
  return Array.from({ length: count }, () => `{"z":[${list(p, 0.5)}],"w":[${list(q, 0)}]}\n`).join(
    '',
  );
}
