"""Marks a derivation from its printed text, line by line, against the solver."""

from beamlab.model.handle import core_of
from marking.energy import ForceMethod, mark_displacement
from marking.marker import assert_true_as_printed
from marking.statics import Statics
from marking.walk import Walk

__all__ = ["assert_true_as_printed", "mark", "mark_displacement"]


def mark(solution, **options):
    """Marks the working of a solution."""
    analysis = core_of(solution).analysis
    marker = Statics if analysis.by_statics else ForceMethod
    if options.get("method") in ("integration", "areas"):
        marker = type("Walking", (Walk, marker), {})
    return marker(analysis).read(solution.steps(**options)).finish(options.get("method"))
