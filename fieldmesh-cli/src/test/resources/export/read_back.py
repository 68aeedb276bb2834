"""Prints what SciPy and NumPy find in each exported file, one line of JSON for each."""

import json
import sys

import numpy
import scipy.io


def whole(array):
    return [[str(int(cell)) for cell in row] for row in array]


def matlab(path):
    file = scipy.io.loadmat(path)
    found = {name: whole(file[name].T)[0] for name in ("prime", "owners", "input_scale", "output_scale", "rounds")}
    found["agents"] = [str(cell[0]) for cell in file["agents"][:, 0]]
    found["entries"] = whole(file["entries"])
    if "A" in file and file["A"].dtype == object:
        found["steps"] = [whole(step.toarray()) for step in file["A"][:, 0]]
    elif "A" in file:
        found["A"] = whole(file["A"].toarray())
    return found


def read(path):
    if path.endswith(".mtx"):
        return {"A": whole(scipy.io.mmread(path).toarray())}
    if path.endswith(".csv"):
        return {"A": whole(numpy.loadtxt(path, delimiter=",", dtype=numpy.int64, encoding="utf-8"))}
    return matlab(path)


for argument in sys.argv[1:]:
    print(json.dumps(read(argument)))
