"""Times one forward, one-thread, complex float64 FFTW transform of SIZE x SIZE, and prints JSON.

Usage: fftw.py SIZE WISDOM_FILE. The answer is compared with NumPy's own FFT.
"""
import json
import os
import statistics
import sys
import time

import numpy
import pyfftw

SAMPLES = 7
SAMPLE_SECONDS = 0.05

size, wisdom_file = int(sys.argv[1]), sys.argv[2]
try:
    with open(wisdom_file, encoding="ascii") as file:
        pyfftw.import_wisdom(tuple(part.encode() for part in json.load(file)))
except (OSError, ValueError):
    pass  # Without wisdom, planning only takes longer.

source, spectrum = (pyfftw.empty_aligned((size, size), dtype="complex128") for _ in range(2))
plan = pyfftw.FFTW(source, spectrum, axes=(0, 1), flags=("FFTW_MEASURE",), threads=1)
temporary = f"{wisdom_file}.{os.getpid()}"
with open(temporary, "w", encoding="ascii") as file:
    json.dump([part.decode() for part in pyfftw.export_wisdom()], file)
os.replace(temporary, wisdom_file)

# Planning overwrites the arrays, so they are filled after it.
source[:] = numpy.random.default_rng(size).uniform(-1, 1, (size, 2 * size)).view("complex128")
expected = numpy.fft.fft2(source)


def seconds_each(repeats):
    start = time.perf_counter()
    for _ in range(repeats):
        plan.execute()
    return (time.perf_counter() - start) / repeats


repeats = 1 + int(SAMPLE_SECONDS / seconds_each(1))
seconds = statistics.median(seconds_each(repeats) for _ in range(SAMPLES))
error = abs(spectrum - expected).max() / abs(expected).max()
print(json.dumps({"seconds": seconds, "error": str(error)}))
