"""Floats for the user's own plots: NumPy's arrays, or lists where NumPy is not installed."""

from collections.abc import Sequence
from typing import Any


def array(values: Sequence[float]) -> Any:
    try:
        import numpy
    except ImportError:  # as in the browser
        return list(values)
    return numpy.array(values, float)
