"""SciPy's `A @ x % p`, in its fastest exact integer type and order of rows. RivalProgram.java describes the files."""

import statistics
import sys
import time

import numpy
import scipy.sparse
from scipy.sparse import csgraph

ROUNDS_IN_THE_ANSWER = 2

with open(sys.argv[1], "rb") as file:
    prime, size, width = numpy.fromfile(file, "<i8", 3).tolist()
    starts = numpy.fromfile(file, "<i8", size + 1).astype("int32")
    columns = numpy.fromfile(file, "<i8", starts[-1]).astype("int32")
    residues = numpy.fromfile(file, "<i8", starts[-1])
    first = numpy.fromfile(file, "<i8", size * width).reshape((size, width) if width > 1 else size)

# Weights nearest to 0 fit narrower types; weights that are never negative spare the remainder a branch.
signed = numpy.where(residues > prime // 2, residues - prime, residues)
entries = []
for weights, types in (residues, ("uint8", "uint16", "uint32", "uint64")), (signed, ("int8", "int16", "int32", "int64")):
    largest = int(scipy.sparse.csr_matrix((abs(weights).astype(float), columns, starts)).sum(axis=1).max()) * prime
    entries += [(weights, name) for name in types if largest <= numpy.iinfo(name).max]



def orders(pattern):
    """The numberings of the rows that might keep a round's reads close together."""
    yield "as given", numpy.arange(size)
    yield "Cuthill-McKee order", csgraph.reverse_cuthill_mckee(pattern, symmetric_mode=False)
    for name, walk in ("breadth-first order", csgraph.breadth_first_order), ("depth-first order", csgraph.depth_first_order):
        order = walk(pattern, 0, directed=False, return_predecessors=False)
        if len(order) == size:
            yield name, order


def measure(weights, name, order):
    """The median time of a round, and the answer in the given numbering."""
    matrix = scipy.sparse.csr_matrix((weights.astype(name), columns, starts), shape=(size, size))[order][:, order]
    matrix.sort_indices()
    modulus = numpy.dtype(name).type(prime)
    state = first.astype(name)[order]
    times = []
    while len(times) < 5 or sum(times) < 0.5:
        start = time.perf_counter()
        state = matrix @ state % modulus
        times.append(time.perf_counter() - start)
        if len(times) == ROUNDS_IN_THE_ANSWER:
            answer = state
    return statistics.median(times), answer[numpy.argsort(order)]


# The best type does not depend on the order, so the two are chosen in turn.
weights, name = min(entries, key=lambda entry: measure(*entry, numpy.arange(size))[0])
pattern = scipy.sparse.csr_matrix((numpy.ones(len(columns)), columns, starts), shape=(size, size))
results = ((*measure(weights, name, order), label) for label, order in orders(pattern))
seconds, answer, label = min(results, key=lambda result: result[0])
answer.astype("<i8").tofile(sys.argv[2])
print(f"{seconds:.9f} SciPy {scipy.__version__}, {name}, {label}, 1 thread")
