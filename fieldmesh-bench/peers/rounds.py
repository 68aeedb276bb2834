"""SciPy's `A @ x % p`, in whichever integer type is exact and fastest. Peer.java describes the files and the output."""

import statistics
import sys
import time

import numpy
import scipy.sparse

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

fastest = None
for weights, name in entries:
    matrix = scipy.sparse.csr_matrix((weights.astype(name), columns, starts), shape=(size, size))
    modulus = numpy.dtype(name).type(prime)
    state = first.astype(name)
    times = []
    while len(times) < 5 or sum(times) < 1:
        start = time.perf_counter()
        state = matrix @ state % modulus
        times.append(time.perf_counter() - start)
        if len(times) == ROUNDS_IN_THE_ANSWER:
            answer = state
    if fastest is None or statistics.median(times) < fastest[0]:
        fastest = statistics.median(times), name, answer

fastest[2].astype("<i8").tofile(sys.argv[2])
print(f"{fastest[0]:.9f} SciPy {scipy.__version__}, {fastest[1]}, 1 thread")
