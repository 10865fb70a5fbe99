"""Vereshchagin's rule: a diagram as the shapes of a standard table, with areas and centroids."""

from collections.abc import Iterable
from fractions import Fraction
from typing import NamedTuple

from beamlab.model.exact import ZERO, Number
from beamlab.model.law import Law
from beamlab.model.layout import End, Segment
from beamlab.statics.equilibrium import State

HALF = Fraction(1, 2)
# Under a power of x, by its degree.
SHAPES = ("rectangle", "triangle", "parabolic triangle", "cubic triangle")


class Area(NamedTuple):
    """A shape of area share·height·length, with its centroid at `centre` of the length."""

    kind: str
    height: Number
    share: Fraction
    centre: Fraction
    outline: Law
    over_chord: bool = False  # zero at both ends, so that its height is that at the middle
    power: int | None = None  # of the one term of the law that it stands for

    def centre_from(self, side: int) -> Fraction:
        return 1 - self.centre if side else self.centre


def split(law: Law, length: Number, side: int = 0) -> list[Area] | None:
    """Shapes that add up to the law, or None. A cubic goes term by term, with x from that side."""
    if law.degree is None or law.degree >= len(SHAPES):
        return None
    measured = law, law.shifted(length, -1)
    for low, seen in enumerate(measured):
        if len(seen.terms) == 1:
            return [_under_a_power(law.degree, seen.at(length), length, low)]
    if law.degree == 3:
        heights = {n: measured[side].coefficient(n) * length**n for n in range(len(SHAPES))}
        return [
            _under_a_power(n, h, length, side)._replace(power=n) for n, h in heights.items() if h
        ]
    first, last = law.at(ZERO), law.at(length)
    areas = [_under_a_power(1, first, length, 1), _under_a_power(1, last, length, 0)]
    if first == last:
        areas = [_under_a_power(0, first, length, 0)]
    bow = Law.polynomial(0, -length, 1) * law.coefficient(2)
    areas.append(Area("parabolic segment", bow.at(length / 2), Fraction(2, 3), HALF, bow, True))
    return [area for area in areas if area.height]


def _under_a_power(n: int, height: Number, length: Number, low: int) -> Area:
    """It rises from its `low` end."""
    outline, centre = Law([((n, 0), height / length**n)]), Fraction(n + 1, n + 2)
    if low:
        outline, centre = outline.shifted(length, -1), 1 - centre
    return Area(SHAPES[n], height, Fraction(1, n + 1), centre, outline)


class Unbroken(NamedTuple):
    """Segments in line, over which a diagram and the straight one that multiplies it are unbroken."""

    segments: tuple[Segment, ...]
    length: Number
    law: Law
    line: Law

    @property
    def ends(self) -> tuple[End, End]:
        return self.segments[0].ends[0], self.segments[-1].ends[1]


def stretches(
    segments: Iterable[Segment], quantity: str, state: State, unit: State
) -> list[Unbroken]:
    """On those of the segments where the rule holds."""
    found: list[Unbroken] = []
    for segment in segments:
        law, line = (one.forces(segment).of(quantity) for one in (state, unit))
        if segment.shape.curved or law.degree is None or law.degree >= len(SHAPES):
            continue
        if not segment.rigidity(quantity).uniform:
            continue
        stretch = Unbroken((segment,), segment.shape.end, law, line)
        if found and _goes_on(found[-1], stretch):
            last = found.pop()
            stretch = last._replace(
                segments=(*last.segments, segment), length=last.length + stretch.length
            )
        found.append(stretch)
    return found


def _goes_on(first: Unbroken, second: Unbroken) -> bool:
    one, other = first.segments[-1], second.segments[0]
    return (
        one.nodes[1] is other.nodes[0]
        and one.shape.heading == other.shape.heading
        and (one.stiffness, one.axial_stiffness) == (other.stiffness, other.axial_stiffness)
        and bool(second.law.at(ZERO) or second.line.at(ZERO))  # a common zero parts the shapes
        and first.law.degree != 3  # its terms are those of one portion's own coordinate
        and not first.law.shifted(first.length) - second.law
        and not first.line.shifted(first.length) - second.line
    )
