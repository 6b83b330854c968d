// The least residual by a method that shares nothing with `fit`: Newton's method on a logarithmic
// barrier, applied to the normal equations, in fixed-point arithmetic of 200 digits.
const BITS = 664n;
const ONE = 1n << BITS;
const times = (a, b) => (a * b) >> BITS;
const over = (a, b) => (a << BITS) / b;
const dot = (a, b) => a.reduce((sum, entry, j) => sum + entry * b[j], 0n) >> BITS;
const fixed = (value) => BigInt(Math.round(value * 2 ** 300)) << (BITS - 300n);
const double = (value) => Number(value >> (BITS - 300n)) / 2 ** 300;

/** Solves a positive definite system whose rows end in their right-hand sides. */
function eliminate(rows) {
  const n = rows.length;
  for (let k = 0; k < n; k++) {
    for (let i = k + 1; i < n; i++) {
      const factor = over(rows[k][i], rows[k][k]);
      for (let j = i; j <= n; j++) rows[i][j] -= times(factor, rows[k][j]);
    }
  }
  const solution = new Array(n).fill(0n);
  for (let k = n - 1; k >= 0; k--) {
    solution[k] = over(rows[k][n] - dot(solution, rows[k]), rows[k][k]);
  }
  return solution;
}

/** What must stay positive: the steps of x, then xₚ² − ‖u‖², then xₚ. */
function slacks(beta, p) {
  const [t, u] = [beta[p - 1], beta.slice(p)];
  const steps = beta.slice(1, p).map((entry, j) => beta[j] - entry);
  return [...steps, times(t, t) - dot(u, u), t];
}

/** Adds the Hessian of −Σ log slack to the rows, and its negative gradient to their last entries. */
function addBarrier(rows, beta, p, end) {
  slacks(beta.slice(0, end), p)
    .slice(0, p)
    .forEach((slack, k) => {
      const inverse = over(ONE, slack);
      const sign = (j) => (j === k ? 1n : -1n);
      const places = k < p - 1 ? [k, k + 1] : [...beta.keys()].slice(k, end);
      const slopes = places.map(
        (j) => sign(j) * (k < p - 1 ? inverse : 2n * times(beta[j], inverse)),
      );
      places.forEach((i, a) => {
        places.forEach((j, c) => (rows[i][j] += times(slopes[a], slopes[c])));
        if (k === p - 1) rows[i][i] -= 2n * sign(i) * inverse;
        rows[i][beta.length] += slopes[a];
      });
    });
}

/** The weighted residual of a point, with no rounding but the last. An intercept comes last. */
export function exactResidual({ A, b, weights }, point) {
  const beta = point.map(fixed);
  const squares = A.map((row, i) => {
    const error = dot(beta, [...row, 1].map(fixed)) - fixed(b[i]);
    return times(times(error, error), fixed(weights?.[i] ?? 1));
  });
  return Math.sqrt(double(squares.reduce((sum, square) => sum + square)));
}

/**
 * The residual of a point of the cone, which is the least to 1e-12 of itself or 1e-15 of ‖b‖, and
 * that point rounded. A ridge of 1e-70 keeps it finite.
 */
export function oracle({ A, b, p, weights, intercept }) {
  const end = A[0].length;
  const n = end + (intercept ? 1 : 0);
  const data = A.map((row, i) => [...row, ...(intercept ? [1] : []), b[i]].map(fixed));
  const weighted = data.map((row, i) => row.map((entry) => times(entry, fixed(weights?.[i] ?? 1))));
  const column = (rows, j) => rows.map((row) => row[j]);
  const gram = data[0].map((_, i) =>
    data[0].map((_, j) => dot(column(weighted, i), column(data, j))),
  );
  for (let j = 0; j < n; j++) gram[j][j] += fixed(1e-70);
  const squares = (beta) =>
    dot(
      [...beta, -ONE],
      gram.map((row) => dot([...beta, -ONE], row)),
    );

  let beta = Array.from({ length: n }, (_, j) => fixed(Math.max(0, p - j)));
  const enough = () =>
    times(squares(beta), fixed(1e-14)) + times(gram[n][n], fixed(1e-32)) + fixed(1e-60);
  // The centre for μ is within (p + 1)μ of the least half sum of squares.
  for (let mu = squares(beta); mu > enough(); mu /= 50n) {
    const weight = over(ONE, mu);
    const scaled = gram.slice(0, n).map((row) => row.map((entry) => times(entry, weight)));
    const merit = (point) => {
      const room = slacks(point.slice(0, end), p);
      if (room.some((slack) => slack <= 0n)) return Infinity;
      const logs = room
        .slice(0, p)
        .reduce((sum, slack) => sum + Math.log(Number(slack >> 100n)), 0);
      return double(times(squares(point) - base, weight)) / 2 - logs;
    };
    let base;
    for (let decrement = 1; decrement > 0.01;) {
      const rows = scaled.map((row) => row.with(n, row[n] - dot(beta, row)));
      addBarrier(rows, beta, p, end);
      const descent = column(rows, n);
      const step = eliminate(rows);
      decrement = double(dot(step, descent));
      base = squares(beta);
      const moved = (halvings) => beta.map((entry, j) => entry + (step[j] >> halvings));
      let halvings = 0n;
      const start = merit(beta) + 1e-9;
      while (merit(moved(halvings)) > start - decrement / 4 / 2 ** Number(halvings)) halvings++;
      beta = moved(halvings);
    }
  }
  return { least: Math.sqrt(double(squares(beta))), point: beta.map(double) };
}
