"""The kinds of home problem, each from its easiest complexity to its hardest."""

from collections.abc import Sequence
from typing import Protocol

from beamlab.classroom.families import first, frames, hinged, indeterminate, influence, inverse
from beamlab.classroom.families.family import SI, Problem
from beamlab.classroom.variants import Dice
from beamlab.model.measures import Units

COMPLEXITIES = (1, 2, 3)
FORMAT_1 = ("beam", "frame", "displacement")


class Dealer(Protocol):
    def draw(self, dice: Dice, units: Units = SI) -> Problem: ...


KINDS: dict[str, Sequence[Dealer]] = {
    "beam": [first.Scheme(first.beam, complexity) for complexity in COMPLEXITIES],
    "frame": [first.Scheme(first.frame, complexity) for complexity in COMPLEXITIES],
    "displacement": [first.Scheme(first.displacement, complexity) for complexity in COMPLEXITIES],
    "three-points": [first.Scheme(first.three_points, complexity) for complexity in COMPLEXITIES],
    "cantilever": [frames.TWO_BARS, frames.THREE_BARS, frames.FOUR_BARS],
    "hinged": [hinged.ON_A_WALL, hinged.GERBER, hinged.RAMP],
    "curved": [frames.HOOK, frames.BOW, frames.ARCH],
    "inverse": [inverse.FROM_SHEAR, inverse.FROM_MOMENT, inverse.TWO_PARABOLAS],
    "indeterminate": [indeterminate.PROPPED, indeterminate.CONTINUOUS, indeterminate.KNEE],
    "influence": [influence.RUNWAY, influence.BRIDGE, influence.VIADUCT],
}
