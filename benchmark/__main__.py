"""python -m benchmark [peers] [sizes] [live] [site], from the checkout. Prints the tables of docs/benchmark.md."""

import os
import sys
from importlib import import_module

PARTS = ("peers", "sizes", "live", "site")

# Idle BLAS threads would add their CPU time to the floating-point peer's.
os.environ["OPENBLAS_NUM_THREADS"] = "1"

if unknown := set(sys.argv[1:]) - set(PARTS):
    sys.exit(f"Unknown part {unknown.pop()}. Choose from {', '.join(PARTS)}.")
for part in sys.argv[1:] or PARTS:
    import_module(f"benchmark.{part}").report()
    print()
