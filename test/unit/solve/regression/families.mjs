// Seeded families of small regressions, from the ordinary to the barely solvable.
const list = (length, entry) => Array.from({ length }, (_, k) => entry(k));
const whole = (random, low, high) => low + Math.floor(random() * (high - low + 1));
const decades = (random, low, high) => 10 ** (low + (high - low) * random());
const matrix = (m, n, entry) => list(m, (i) => list(n, (j) => entry(i, j)));
const normal = (random, m, n) => matrix(m, n, () => random.normal());

/** Each gives A, with about m rows and n columns. */
export const ORDINARY = {
  'normal entries': normal,
  'small whole numbers': (random, m, n) => matrix(m, n, () => whole(random, -3, 3)),
  'columns scaled by 10^±6'(random, m, n) {
    const scales = list(n, () => decades(random, -6, 6));
    return matrix(m, n, (_, j) => scales[j] * random.normal());
  },
  'fewer rows than columns': (random, _, n) => normal(random, whole(random, 1, n), n),
  'a dummy for each group'(random, m, n) {
    const groups = list(m, () => whole(random, 0, n - 1));
    return matrix(m, n, (i, j) => Number(groups[i] === j));
  },
  'repeated and zero columns'(random, m, n) {
    const [from, to] = list(2, () => whole(random, 0, n - 1));
    const factor = [1, -2, 0][whole(random, 0, 2)];
    return normal(random, m, n).map((row) => row.with(to, factor * row[from]));
  },
  'a column that sums two others'(random, m, n) {
    const [first, second, to] = list(3, () => whole(random, 0, n - 1));
    const cents = matrix(m, n, () => whole(random, 0, 999) / 100);
    return cents.map((row) => row.with(to, row[first] + row[second]));
  },
  'lags of a random walk': laggedWalk,
};

export const ILL_CONDITIONED = {
  'columns alike to 4–12 digits'(random, m, n) {
    const [common, gap] = [random.normals(m), decades(random, -12, -4)];
    const signs = list(n, () => (random() < 0.5 ? 1 : -1));
    return matrix(m, n, (i, j) => signs[j] * common[i] + gap * random.normal());
  },
  'whole numbers near ±10⁴ to ±10⁹'(random, m, n) {
    const size = 10 ** whole(random, 4, 9);
    const offsets = list(n, () => (random() < 0.5 ? size : -size));
    return matrix(m, n, (_, j) => offsets[j] + whole(random, 0, 3));
  },
  'low rank, rounded to 6–14 digits'(random, m, n) {
    const [rank, digits] = [whole(random, 1, n - 1), whole(random, 6, 14)];
    const [left, right] = [normal(random, m, rank), normal(random, n, rank)];
    const product = (i, j) => left[i].reduce((sum, entry, k) => sum + entry * right[j][k], 0);
    return matrix(m, n, (i, j) => Number(product(i, j).toPrecision(digits)));
  },
  'polynomials in calendar years'(random, m) {
    const [first, n, rising] = [whole(random, 1950, 2015), whole(random, 3, 6), random() < 0.5];
    return matrix(m + n, n, (i, j) => (first + i) ** (rising ? j : n - 1 - j));
  },
  'polynomials on [0, 1]': (random, m, n) =>
    list(m + 4, () => random()).map((at) => list(n + 4, (j) => at ** j)),
};

function laggedWalk(random, m, n) {
  let level = 0;
  const walk = list(m + n, () => (level += random.normal()));
  return matrix(m, n, (i, j) => walk[i + n - 1 - j]);
}

/** b is noise, or a signal with noise. A quarter have weights, and a quarter an intercept. */
export function problemFrom(family, random) {
  const size = whole(random, 2, 8);
  const A = family(random, size + whole(random, 0, 16), size);
  const p = whole(random, 1, A[0].length);
  const beta = A[0].map((_, j) => {
    const peak = Math.max(1, ...A.map((row) => Math.abs(row[j])));
    return (random.normal() + Math.max(0, p - j)) / peak;
  });
  const [signal, noise] = random() < 0.5 ? [0, 3] : [1, decades(random, -3, 0)];
  const b = A.map((row) =>
    row.reduce((sum, e, j) => sum + signal * e * beta[j], noise * random.normal()),
  );
  const weights = random() < 0.25 ? b.map(() => decades(random, -2, 2)) : undefined;
  return { A, b, p, weights, intercept: random() < 0.25 };
}

/** 600 × 300 lags of a random walk, each times its scale, with a falling x of 150 and a u of that norm. */
export function laggedProblem(random, { noise = 1, normU = 1, decadesApart = 0 } = {}) {
  const scales = list(300, () => decades(random, -decadesApart, decadesApart));
  const A = laggedWalk(random, 600, 300).map((row) => row.map((entry, j) => entry * scales[j]));
  const beta = list(300, (j) => (j < 150 ? 2 - j / 150 : (normU * random.normal()) / 150 ** 0.5));
  const b = A.map((row) => row.reduce((sum, e, j) => sum + e * beta[j], noise * random.normal()));
  return { A, b, p: 150 };
}
