"""The line of thrust: where the resultant of all that acts on one side of each section passes."""

from typing import NamedTuple

from beamlab.model.errors import BeamlabError
from beamlab.model.exact import Number
from beamlab.model.law import Law
from beamlab.model.layout import Segment
from beamlab.statics.bodies import end_force, links_in
from beamlab.statics.equilibrium import State


class Thrust(NamedTuple):
    """On one segment. `force` is horizontal, and pushes it forward from its start if positive."""

    force: Number
    offset: Law  # of the line above the axis


def thrusts(state: State) -> dict[Segment, Thrust]:
    """Of the members with one horizontal force that is not zero. Ties and upright bars have none."""
    layout, found = state.layout, {}
    links = links_in(layout)
    for segment in (s for s in layout.segments if s not in links and s.shape.offset[0]):
        if (force := end_force(state, segment.ends[0])[0]) and not segment.load[0]:
            found[segment] = Thrust(force, state.forces(segment).M / force)
    if not found:
        raise BeamlabError(
            "There is no line of thrust: no member that bends carries a constant horizontal force."
            " An arch needs two pins, or a tie."
        )
    return found
