"""Vereshchagin's rule: a diagram as simple shapes, each with its area and its centroid."""

from fractions import Fraction
from typing import NamedTuple

from beamlab.model.exact import ZERO, Number
from beamlab.model.law import NOTHING, Law
from beamlab.model.numbers import sign


class Area(NamedTuple):
    """A shape of area share·height·length, with its centroid at `centre` of the length."""

    kind: str
    height: Number
    share: Fraction
    centre: Fraction
    outline: Law
    over_chord: bool = False  # zero at both ends, so that its height is that at the middle

    def size(self, length: Number) -> Number:
        return self.height * length * self.share


def split(law: Law, length: Number) -> list[Area] | None:
    """Rectangles, triangles and parabolic pieces that add up to a polynomial; else None."""
    if law.degree is None:
        return None
    share = Law.polynomial(0, 1 / length)
    first, last = law.coefficient(0), law.at(length)
    # A curve that starts level from zero is one shape in every table: a spandrel.
    for rising, height, measured in (
        (share, last, law),
        (1 - share, first, law.shifted(length, -1)),
    ):
        if law.degree > 1 and len(measured.terms) == 1:
            n = law.degree
            centre = Fraction(n + 1, n + 2) if rising is share else Fraction(1, n + 2)
            return [Area(_spandrel(n), height, Fraction(1, n + 1), centre, law)]
    areas = []
    if first and sign(first) is not None and sign(first) == sign(last):
        base = last if sign((first - last) * first) == 1 else first
        areas.append(Area("rectangle", base, Fraction(1), Fraction(1, 2), NOTHING + base))
        first, last = first - base, last - base
    elif first and first == last:
        areas.append(Area("rectangle", first, Fraction(1), Fraction(1, 2), NOTHING + first))
        first = last = ZERO
    areas.append(Area("triangle", first, Fraction(1, 2), Fraction(1, 3), (1 - share) * first))
    areas.append(Area("triangle", last, Fraction(1, 2), Fraction(2, 3), share * last))
    # What is left over the chord: c·(s − sⁿ) for each power, named by its height at the middle.
    power = share
    for n in range(2, law.degree + 1):
        power = power * share
        scale = -law.coefficient(n) * length**n
        middle = Fraction(1, 2) - Fraction(1, 2**n)
        area = Fraction(1, 2) - Fraction(1, n + 1)
        moment = Fraction(1, 3) - Fraction(1, n + 2)
        kind = {2: "parabolic segment", 3: "cubic segment"}.get(n, f"segment of degree {n}")
        outline = (share - power) * scale
        areas.append(
            Area(kind, scale * middle, area / middle, moment / area, outline, over_chord=True)
        )
    return [area for area in areas if area.height]


def _spandrel(degree: int) -> str:
    return {2: "parabolic triangle", 3: "cubic triangle"}.get(
        degree, f"triangle of degree {degree}"
    )
