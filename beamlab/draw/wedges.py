"""Angles at an arc's centre: each has a bow of its own, and its label between its own legs."""

import cmath
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from beamlab.draw import symbols
from beamlab.draw.scene import FAINT, Label, Panel, bounds_of, box_beside

SMALLEST, STEP = 24, 4  # pixels, of the radii that are tried
APART = 12  # pixels between two bows, or they read as one
CLEAR = 6  # pixels between a bow and another angle's label
SAME = 1.0  # pixels within which two points are one
SHARES = (0.5, 0.4, 0.6, 0.75, 0.25)  # of a bow, where its label may stand
PIECES = 24


class Wedge(NamedTuple):
    at: complex
    first: complex  # the unit direction of one leg
    sweep: float  # radians to the other
    reach: float  # pixels, of the legs
    text: str
    color: str
    size: float

    def way(self, share: float) -> complex:
        return self.first * cmath.rect(1, self.sweep * share)

    def bow(self, radius: float) -> list[complex]:
        return [self.at + self.way(i / PIECES) * radius for i in range(PIECES + 1)]

    def holds(self, point: complex) -> bool:
        return abs(cmath.phase((point - self.at) / self.way(0.5))) < abs(self.sweep) / 2

    def repeats(self, other: "Wedge") -> bool:
        mine, its = (wedge.at + wedge.way(0.5) * SMALLEST for wedge in (self, other))
        return self.text == other.text and abs(mine - its) < SAME


def draw_wedges(panel: Panel, wedges: Sequence[Wedge]) -> None:
    """Once their legs are drawn. The narrowest come first, so a sum lies outside its parts."""
    drawn: dict[Wedge, float] = {}
    for wedge in sorted(wedges, key=lambda wedge: abs(wedge.sweep)):
        if any(map(wedge.repeats, drawn)):
            continue
        inner = [other for other in drawn if abs(other.at - wedge.at) < SAME]
        least = max([SMALLEST, *(drawn[other] + APART for other in inner)])
        radius, label = next(_places(panel, wedge, least), (least, None))
        drawn[wedge] = radius
        bow = wedge.bow(radius)
        panel.draw([wedge.at, bow[0] + wedge.first * CLEAR], color=FAINT, width=0.7)
        panel.draw(bow, color=wedge.color, width=0.8)
        if any(wedge.holds(wedge.at + other.way(0.5)) for other in inner):  # it crosses a leg
            symbols.arrows(panel, [(bow[3], bow[0]), (bow[-4], bow[-1])], wedge.color, 0.7)
        if label:
            panel.write(label.text, label.box.centre, 0, label.color, label.size)
        else:
            middle = bow[PIECES // 2]
            panel.label(wedge.text, middle, wedge.way(0.5), wedge.color, wedge.size, 2, first=True)


def _places(panel: Panel, wedge: Wedge, least: float) -> Iterator[tuple[float, Label]]:
    """The radii at which the label has room just outside the bow, from the smallest."""
    for radius in range(int(least), int(wedge.reach) - APART, STEP):
        if not all(panel.is_free(bounds_of([at]).grown(CLEAR)) for at in wedge.bow(radius)):
            continue
        for way in map(wedge.way, SHARES):
            box = box_beside(wedge.text, wedge.at + way * radius, 0, wedge.size)
            while abs(box.nearest(wedge.at) - wedge.at) < radius + 1:
                box = box_beside(wedge.text, box.centre + way, 0, wedge.size)
            inside = all(map(wedge.holds, box.corners))
            if inside and panel.is_free(box) and not panel.ink.touches(box):
                yield radius, Label(wedge.text, box, wedge.size, wedge.color)
