"""Reads a CSV file of prices into returns. Prints the seconds, and each asset's mean return."""

import json
import sys
import time

import pandas as pd

start = time.perf_counter()
returns = pd.read_csv(sys.argv[1], index_col=0, parse_dates=True).pct_change()
seconds = time.perf_counter() - start
print(json.dumps({"seconds": seconds, "means": returns.mean().tolist()}))
