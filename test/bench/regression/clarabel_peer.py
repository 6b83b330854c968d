"""Solves regressions with Clarabel after reducing each by QR, and prints the runs as JSON.

Standard input is a JSON list of {A, b, p}. The time is Clarabel's own, without the QR and cvxpy.
"""

import json
import sys

import cvxpy as cp
import numpy as np

results = []
for given in json.load(sys.stdin):
    A, b, p = np.array(given["A"]), np.array(given["b"]), given["p"]
    Q, R = np.linalg.qr(A)
    beta = cp.Variable(A.shape[1])
    x, u = beta[:p], beta[p:]
    runs = []
    for loss in (cp.norm2, cp.sum_squares) * 3:
        constraints = [x[:-1] >= x[1:], cp.SOC(x[p - 1], u)]
        problem = cp.Problem(cp.Minimize(loss(R @ beta - Q.T @ b)), constraints)
        try:
            problem.solve(solver=cp.CLARABEL)
        except cp.SolverError:
            continue
        if beta.value is not None:
            residual = np.linalg.norm(A @ beta.value - b)
            runs.append({"residualNorm": residual, "ms": 1000 * problem.solver_stats.solve_time})
    results.append(runs)
print(json.dumps(results))
