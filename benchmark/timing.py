"""CPU time of one job, with nothing left over from the run before."""

import gc
import statistics
import time
from collections.abc import Callable
from typing import Any

from sympy.core.cache import clear_cache

from beamlab.draw import scene
from beamlab.explain import render
from beamlab.model import exact, law, numbers, weighted

CACHES = [
    value
    for module in (exact, law, numbers, weighted)
    for value in vars(module).values()
    if hasattr(value, "cache_clear")
] + [scene.runs, scene.extent, render.mathml]


def timed(job: Callable[[int], Any], runs: int = 15) -> tuple[float, Any]:
    """The median in ms, and the result of run 1. The job gets its run's number, to change a load.

    Run 0 is not timed: it loads modules and fonts.
    """
    times, results = [], []
    for run in range(runs + 1):
        clear_cache()
        for cached in CACHES:
            cached.cache_clear()
        gc.collect()
        start = time.process_time()
        result = job(run)
        times.append(1000 * (time.process_time() - start))
        results += [result] * (run == 1)
    return statistics.median(times[1:]), results[0]
