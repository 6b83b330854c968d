"""Theorem 8 with NumPy and SciPy: numpy_peer.py IN.npy P OUT.npz"""
import sys

import numpy as np
from scipy.optimize import isotonic_regression

values, p = np.load(sys.argv[1]), int(sys.argv[2])
z, w = values[:p], values[p:]
length = np.linalg.norm(w)
fit = np.maximum(isotonic_regression(np.append(z, length), increasing=False).x, 0)
x, u = fit[:p], w * (fit[p] / length)
np.savez(sys.argv[3], x=x, u=u, y=x - z, v=u - w)
