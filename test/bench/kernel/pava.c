/*
 * The native peer: non-decreasing PAVA with the look-ahead of Busing, "Monotone Regression: A Simple
 * and Fast O(n) PAVA Implementation" (2022). It does the job of isotonic(), a fit and its block
 * starts from an input that stays unchanged, but checks nothing and sums plainly.
 *
 * Usage: pava INPUT OUTPUT BUDGET_MS ROUNDS [WEIGHTS]. The files hold raw doubles. Prints the
 * least milliseconds per call.
 */
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

/* Inlined twice, so that the unweighted version neither reads weights nor tests for them. */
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

int main(int argc, char **argv) {
  if (argc < 5) return 2;
  int n;
  double *values = load(argv[1], &n);
  double *weights = argc > 5 ? load(argv[5], &n) : NULL;
  double *fit = malloc(n * sizeof(double));
  double *mass = malloc(n * sizeof(double));
  int *starts = malloc((n + 1) * sizeof(int));

  double least = 1e300, deadline = now() + atof(argv[3]);
  for (int round = 0, calls = 1; round < atoi(argv[4]) || now() < deadline; round++) {
    double start = now();
    for (int i = 0; i < calls; i++) {
      run(n, values, weights, fit, mass, starts);
      __asm__ volatile("" ::: "memory");
    }
    double elapsed = now() - start;
    if (elapsed / calls < least) least = elapsed / calls;
    if (elapsed < 1) calls *= 2;
  }

  FILE *output = fopen(argv[2], "wb");
  if (!output || fwrite(fit, sizeof(double), n, output) != (size_t)n || fclose(output)) return 1;
  printf("%.9g\n", least);
  return 0;
}
