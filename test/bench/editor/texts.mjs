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

/** The same points, as one array. */
export const batchText = (count) =>
  `[\n${pointLines(count).trimEnd().replaceAll('\n', ',\n')}\n]\n`;

const matrixText = (random, rows, columns, scale) =>
  Array.from(
    { length: rows },
    () => `[${Array.from(random.normals(columns), (value) => (scale * value).toFixed(5))}]`,
  ).join(',\n');

export function portfolioText(periods, count) {
  const assets = JSON.stringify(Array.from({ length: count }, (_, i) => `A${i}`));
  return `{"returns": [\n${matrixText(seeded(1), periods, count, 0.01)}\n], "assets": ${assets}}\n`;
}

export function regressionText(rows, columns) {
  const random = seeded(1);
  return `{"A": [\n${matrixText(random, rows, columns, 1)}\n], "b": [${random.normals(rows)}], "p": 2}\n`;
}

/** JSON of many small values, none of them a problem. */
export function recordsText(count) {
  const record = (_, id) => ({ id, tag: `item ${id}`, share: 0.25, size: [id, 2] });
  return JSON.stringify(Array.from({ length: count }, record), null, 1);
}
