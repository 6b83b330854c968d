"""Times scikit-learn's IsotonicRegression, and prints its least times and some predictions.

Arguments: a file of doubles (x, y, the places to predict at, then any weights), and their count.
"""

import json
import sys
import timeit

import numpy as np
from sklearn.isotonic import IsotonicRegression

x, y, at, *weights = np.fromfile(sys.argv[1]).reshape(-1, int(sys.argv[2]))
model = IsotonicRegression(out_of_bounds="clip")


def least(run):
    return 1000 * min(timeit.repeat(run, number=1, repeat=4))


fit = least(lambda: model.fit(x, y, *weights))
predict = least(lambda: model.predict(at))
print(json.dumps({"fit": fit, "predict": predict, "sample": model.predict(at[:1000]).tolist()}))
