"""Runs Shewchuk's Triangle for the benchmark. Needs `pip install triangle`.

The first line of input is the switches and the polygons. Each further line asks for one run over
all of them, and is answered with the number of triangles.
"""
import json
import sys

import numpy
import triangle

switches, polygons = json.loads(sys.stdin.readline())
kinds = {"vertices": "float64", "segments": "intc", "holes": "float64"}
polygons = [{key: numpy.array(value, kinds[key]) for key, value in one.items() if value} for one in polygons]
for _ in sys.stdin:
    print(sum(len(triangle.triangulate(one, switches)["triangles"]) for one in polygons), flush=True)
