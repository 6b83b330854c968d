/*
 * The native peer: PAVA with the look-ahead of Busing, "Monotone Regression: A Simple and Fast O(n)
 * PAVA Implementation" (2022). It does the jobs of isotonic() and projectMany() on an input that
 * stays unchanged, but checks nothing and sums plainly.
 *
 * Usage: pava INPUT OUTPUT BUDGET_MS ROUNDS N [WEIGHTS]   fits each row of N entries
 *        pava INPUT OUTPUT BUDGET_MS ROUNDS P -q Q        projects each row of P + Q entries
 * The files hold raw doubles. OUTPUT gets the last fit, or all of x, u, y and v. Prints the least
 * milliseconds for all rows.
 */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

/* Inlined, so that the unweighted version neither reads weights nor tests for them. */
static inline __attribute__((always_inline)) int pava(int n, const double *restrict values,
                                                      const double *restrict weights,
                                                      double *restrict fit, double *restrict mass,
                                                      int *restrict starts) {
  /* The means of the blocks are stacked at the front of fit. The top block is in registers too. */
  int top = 0;
  double level = fit[0] = values[0];
  double weight = mass[0] = weights ? weights[0] : 1;
  starts[0] = 0;
  for (int i = 1; i < n;) {
    if (level < values[i]) {
      starts[++top] = i;
      level = values[i];
      weight = weights ? weights[i] : 1;
      i++;
    } else {
      double sum = level * weight;
      /* Look ahead: take in all that follows below the mean. A product spares the division. */
      do {
        sum += weights ? weights[i] * values[i] : values[i];
        weight += weights ? weights[i] : 1;
        i++;
      } while (i < n && sum >= values[i] * weight);
      while (top > 0 && fit[top - 1] * weight >= sum) {
        top--;
        double below = weights ? mass[top] : starts[top + 1] - starts[top];
        sum += fit[top] * below;
        weight += below;
      }
      level = sum / weight;
    }
    fit[top] = level;
    if (weights) mass[top] = weight;
  }
  starts[top + 1] = n;
  /* Blocks that are still in their own place need no spreading. */
  for (int k = top; k >= 0 && starts[k + 1] > k + 1; k--) {
    double mean = fit[k];
    for (int i = starts[k]; i < starts[k + 1]; i++) fit[i] = mean;
  }
  return top + 1;
}

static __attribute__((noinline)) int run(int n, const double *values, const double *weights,
                                         double *fit, double *mass, int *starts) {
  return weights ? pava(n, values, weights, fit, mass, starts)
                 : pava(n, values, NULL, fit, mass, starts);
}

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec * 1e3 + time.tv_nsec / 1e6;
}

static double *load(const char *path, int *n) {
  FILE *file = fopen(path, "rb");
  if (!file || fseek(file, 0, SEEK_END)) exit(1);
  *n = ftell(file) / sizeof(double);
  rewind(file);
  double *values = malloc(*n * sizeof(double));
  if (fread(values, sizeof(double), *n, file) != (size_t)*n) exit(1);
  fclose(file);
  return values;
}


/* Writes x, u, y and v of all rows, and then their λ, one part after another. */
static __attribute__((noinline)) void project_rows(int rows, int p, int q,
                                                   const double *restrict point,
                                                   double *restrict out, char *restrict cases) {
  double *x = out, *u = x + rows * p, *y = u + rows * q, *v = y + rows * p, *lambdas = v + rows * q;
  double negated[p + 1], fit[p + 1], mass[p + 1];
  int starts[p + 2];
  for (int row = 0; row < rows; row++, point += p + q, x += p, y += p, u += q, v += q) {
    const double *w = point + p;
    double squares = 0;
    for (int j = 0; j < q; j++) squares += w[j] * w[j];
    double norm = sqrt(squares);
    for (int i = 0; i < p; i++) negated[i] = -point[i];
    negated[p] = -norm;
    pava(p + 1, negated, NULL, fit, mass, starts);
    for (int i = 0; i < p; i++) y[i] = (x[i] = fit[i] < 0 ? -fit[i] : 0) - point[i];
    double t = fit[p] < 0 ? -fit[p] : 0, ratio = t > 0 ? t / norm : 0;
    for (int j = 0; j < q; j++) v[j] = (u[j] = ratio * w[j]) - w[j];
    cases[row] = t == 0 ? 1 : t == norm ? 2 : 3;
    lambdas[row] = cases[row] == 3 ? (norm - t) / t : NAN;
  }
}

int main(int argc, char **argv) {
  if (argc < 6) return 2;
  int projecting = argc > 7 && !strcmp(argv[6], "-q");
  int total, n = atoi(argv[5]), q = projecting ? atoi(argv[7]) : 0;
  double *weights = argc == 7 ? load(argv[6], &total) : NULL;
  double *values = load(argv[1], &total);
  int rows = total / (n + q);
  size_t written = projecting ? 2 * total : n;
  double *out = malloc((written + rows) * sizeof(double));
  double *mass = malloc(n * sizeof(double));
  int *starts = malloc((n + 1) * sizeof(int));
  char *cases = malloc(rows);

  double least = 1e300, deadline = now() + atof(argv[3]);
  for (int round = 0, calls = 1; round < atoi(argv[4]) || now() < deadline; round++) {
    double start = now();
    for (int i = 0; i < calls; i++) {
      if (projecting) project_rows(rows, n, q, values, out, cases);
      else for (int at = 0; at < total; at += n) run(n, values + at, weights, out, mass, starts);
      __asm__ volatile("" ::: "memory");
    }
    double elapsed = now() - start;
    if (elapsed / calls < least) least = elapsed / calls;
    if (elapsed < 1) calls *= 2;
  }

  FILE *output = fopen(argv[2], "wb");
  if (!output || fwrite(out, sizeof(double), written, output) != written || fclose(output)) return 1;
  printf("%.9g\n", least);
  return 0;
}
