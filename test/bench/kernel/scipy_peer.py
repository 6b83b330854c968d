"""Times SciPy's isotonic_regression on one row, with the arguments and output of pava.c."""

import sys
from time import perf_counter

import numpy
from scipy.optimize import isotonic_regression

source, target, budget, least_rounds, _length, *rest = sys.argv[1:]
values = numpy.fromfile(source)
weights = numpy.fromfile(rest[0]) if rest else None

least, calls, rounds = float("inf"), 1, 0
deadline = perf_counter() + float(budget) / 1000
while rounds < int(least_rounds) or perf_counter() < deadline:
    start = perf_counter()
    for _ in range(calls):
        result = isotonic_regression(values, weights=weights)
    elapsed = (perf_counter() - start) * 1000
    least = min(least, elapsed / calls)
    calls *= 2 if elapsed < 1 else 1
    rounds += 1

result.x.tofile(target)
print(least)
