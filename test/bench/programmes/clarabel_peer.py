"""Solves one programme with Clarabel, and prints its status, objective and own solve time.

Arguments: a file of doubles (the cost or nearest point, then each row followed by its bound),
p, q, "nearest" or "cost", and a limit in seconds. Every row is an equality.
"""

import json
import sys

import cvxpy as cp
import numpy as np

path, p, q, goal, seconds = sys.argv[1:]
p, q = int(p), int(q)
numbers = np.fromfile(path)
vector, table = numbers[: p + q], numbers[p + q :].reshape(-1, p + q + 1)

point = cp.Variable(p + q)
x, u = point[:p], point[p:]
constraints = [table[:, :-1] @ point == table[:, -1], x[:-1] >= x[1:], cp.SOC(x[p - 1], u)]
# Expanded, the square needs no further variables.
objective = cp.sum_squares(point) / 2 - vector @ point if goal == "nearest" else vector @ point
problem = cp.Problem(cp.Minimize(objective), constraints)
problem.solve(solver=cp.CLARABEL, time_limit=float(seconds))
constant = vector @ vector / 2 if goal == "nearest" else 0
result = {
    "status": problem.status,
    "objective": problem.value + constant,
    "ms": 1000 * problem.solver_stats.solve_time,
}
print(json.dumps(result))
