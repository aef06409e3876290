"""Gives HiGHS the set cover problems of examples/set_cover.rs, and prints both results.

Needs `pip install highspy`. HiGHS gets one thread and, by default, ten times our solver's time.
"""
import json
import math
import sys
import time

import highspy
import numpy as np

factor = float(sys.argv[1]) if len(sys.argv) > 1 else 10
print("| columns | rows | ours | our bound | seconds | HiGHS | its bound | seconds |")
print("| --: " * 8 + "|")
for problem in map(json.loads, sys.stdin):
    rows, count = problem["rows"], problem["columns"]
    solver = highspy.Highs()
    for name, value in {"output_flag": False, "threads": 1, "time_limit": factor * problem["seconds"]}.items():
        solver.setOptionValue(name, value)
    columns = np.arange(count, dtype=np.int32)
    solver.addVars(count, np.zeros(count), np.ones(count))
    solver.changeColsCost(count, columns, np.ones(count))
    solver.changeColsIntegrality(count, columns, np.full(count, highspy.HighsVarType.kInteger))
    starts = np.cumsum([0] + [len(row) for row in rows[:-1]], dtype=np.int32)
    entries = np.concatenate(rows).astype(np.int32)
    solver.addRows(len(rows), np.ones(len(rows)), np.full(len(rows), np.inf), len(entries), starts, entries, np.ones(len(entries)))
    start = time.perf_counter()
    solver.run()
    seconds, info = time.perf_counter() - start, solver.getInfo()
    bound = math.ceil(max(info.mip_dual_bound, 0) - 1e-6)
    print(f"| {count} | {len(rows)} | {problem['cover']} | {problem['bound']} | {problem['seconds']:.2f} "
          f"| {info.objective_function_value:.0f} | {bound} | {seconds:.2f} |", flush=True)
