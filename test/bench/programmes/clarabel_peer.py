"""Solves one programme with Clarabel, and prints its status, objective and own solve time.

Arguments: a file of doubles (the cost or nearest point, then each row followed by its bound),
p, q, "nearest" or "cost", and the number of equalities. The later rows are upper bounds.
"""

import json
import sys

import cvxpy as cp
import numpy as np

path, p, q, goal, equalities = sys.argv[1:]
p, q, equalities = int(p), int(q), int(equalities)
numbers = np.fromfile(path)
vector, table = numbers[: p + q], numbers[p + q :].reshape(-1, p + q + 1)

point = cp.Variable(p + q)
x, u = point[:p], point[p:]
fixed, capped = table[:equalities], table[equalities:]
constraints = [fixed[:, :-1] @ point == fixed[:, -1], x[:-1] >= x[1:], cp.SOC(x[p - 1], u)]
if len(capped):
    constraints.append(capped[:, :-1] @ point <= capped[:, -1])
# Expanded, the square needs no further variables.
objective = cp.sum_squares(point) / 2 - vector @ point if goal == "nearest" else vector @ point
problem = cp.Problem(cp.Minimize(objective), constraints)
problem.solve(solver=cp.CLARABEL)
constant = vector @ vector / 2 if goal == "nearest" else 0
result = {
    "status": problem.status,
    "objective": problem.value + constant,
    "ms": 1000 * problem.solver_stats.solve_time,
}
print(json.dumps(result))
