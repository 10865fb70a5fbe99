"""A beam's elastic line: its deflection w, positive downward, and its slope θ = dw/dx, clockwise."""

from collections.abc import Iterator, Mapping

from beamlab.elastic.deflection import deflect
from beamlab.model.errors import UndecidedError
from beamlab.model.exact import Number
from beamlab.model.law import Law
from beamlab.model.layout import End, Layout, Segment
from beamlab.statics.equilibrium import State
from beamlab.statics.extremes import Ordinate
from beamlab.statics.zeros import zeros

LINES = ("theta", "w")
MOST_DERIVATIVES = 8  # that are tried to see on which side of zero a law starts
UNDECIDED = (
    "Where the diagram passes through zero depends on the values of the symbols. Give numbers."
)


def elastic_line(state: State) -> dict[str, dict[Segment, Law]]:
    shapes = deflect(state).shapes
    return {
        "theta": {segment: -bent.turn for segment, bent in shapes.items()},
        "w": {segment: -bent.y for segment, bent in shapes.items()},
    }


def sign_changes(layout: Layout, laws: Mapping[Segment, Law]) -> Iterator[Ordinate]:
    """Along a beam, by a jump too. Where it rests at zero on the way, both ends of that stretch."""
    carrying = [segment for segment, law in laws.items() if law]
    for i, segment in enumerate(carrying):
        before, first = carrying[i - 1] if i else None, segment.ends[0]
        if before and _beside(layout, laws, before.ends[1]) != _beside(layout, laws, first):
            for end in {end.node: end for end in (before.ends[1], first)}.values():
                yield Ordinate(end.segment, end.t, 0 * end.t, end.node)
        for zero in zeros(laws[segment], segment.shape.end, layout.order):
            if not zero.certain:
                raise UndecidedError(UNDECIDED)
            yield Ordinate(segment, zero.t, 0 * zero.t, None, zero.exact)


def _beside(layout: Layout, laws: Mapping[Segment, Law], end: End) -> int:
    """The sign just inside this end."""
    law = end.measured(laws[end.segment])
    for _ in range(MOST_DERIVATIVES):
        value: Number = law.at(0 * end.t)
        if (sign := layout.order.sign(value)) is None:
            break
        if sign:
            return sign
        law = law.derivative()
    raise UndecidedError(UNDECIDED)
