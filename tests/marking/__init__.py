"""Marks a derivation from its printed text, line by line, against the solver."""

from beamlab.model.handle import core_of
from marking.energy import ForceMethod, mark_displacement
from marking.marker import assert_true_as_printed
from marking.statics import Statics
from marking.symmetry import mark_halves
from marking.walk import Walk

__all__ = ["assert_true_as_printed", "mark", "mark_displacement"]


def mark(solution, **options):
    """Marks the working of a solution."""
    analysis = core_of(solution).analysis
    steps = solution.steps(**options)
    by_halves = "Symmetry" in steps.titles
    marker = Statics if by_halves or analysis.by_statics else ForceMethod
    if options.get("method") in ("integration", "areas"):
        marker = type("Walking", (Walk, marker), {})
    if by_halves:
        return mark_halves(core_of(solution), steps, marker(analysis)).finish(options.get("method"))
    return marker(analysis).read(steps).finish(options.get("method"))
