"""The areas of a diagram that have one sign, and their ⊕ and ⊖."""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from beamlab.draw import symbols
from beamlab.draw.placing import distance, encloses, square, tiles
from beamlab.draw.readings import Readings
from beamlab.draw.scene import Box, Panel, bounds_of
from beamlab.model.layout import Segment
from beamlab.statics.zeros import crossings

RADIUS = 7  # of a sign
ROOMY = 17  # pixels of an ordinate that hold a sign
BESIDE = 11  # pixels from a thinner area's outline to the middle of its sign
CHORD = 12  # pixels: a curve strays from so short a chord by less than its line's width
SHARES = (0.5, 0.3, 0.7, 0.15, 0.85)


class Strip(NamedTuple):
    segment: Segment
    start: float
    stop: float


class Lobe:
    """The area of one sign on one member."""

    def __init__(
        self, readings: Readings, tip: Callable[[Segment, float], complex], positive: bool
    ) -> None:
        self.readings, self.view, self.tip, self.positive = readings, readings.view, tip, positive
        self.strips: list[Strip] = []

    def holds(self, point: complex, margin: float = 0) -> bool:
        """With its outline moved outward by the margin, or inward if that is negative."""
        outline, (left, bottom, right, top) = self._outline
        x, y = point.real, point.imag
        if not (left - margin <= x <= right + margin and bottom - margin <= y <= top + margin):
            return False
        if encloses(outline, point):
            return margin >= 0 or distance(point, outline) > -margin
        return margin > 0 and distance(point, outline) < margin

    @cached_property
    def _outline(self) -> tuple[list[complex], Box]:
        feet, tips = [], []
        for segment, start, stop in self.strips:
            trace = self.view.traces[segment]
            feet += trace.outline(start, stop)
            curved = trace.curved or self.readings.degrees[segment] not in (0, 1)
            stations = trace.stations(CHORD if curved else math.inf, start, stop)
            tips += [self.tip(segment, t) for t in stations]
        outline = [*feet, *tips[::-1], feet[0]]
        return outline, bounds_of(outline)

    def ordinates(self) -> Iterator[tuple[float, Segment, float]]:
        """Those that may bear the sign, each with the room that there is around its middle."""
        for segment, start, stop in self.strips:
            trace = self.view.traces[segment]
            for share in SHARES:
                t = start + (stop - start) * share
                width = (stop - start) * trace.pace * min(share, 1 - share) * 2
                yield min(abs(self.tip(segment, t) - trace.at(t)), width, 24), segment, t


def lobes_of(
    readings: Readings, segments: Sequence[Segment], tip: Callable[[Segment, float], complex]
) -> list[Lobe]:
    lobes: list[Lobe] = []
    last = None
    for segment in segments:
        end = readings.view.traces[segment].end
        zeros = crossings(readings.laws[segment], end, readings.layout.sample)
        for start, stop in pairwise([0, *zeros, end]):
            # Off the middle, where a parabola may touch the axis.
            positive = readings.functions[segment](start + (stop - start) * 0.37) > 0
            goes_on = (segment.member, positive, segment.index - 1) == last
            if not goes_on:
                lobes.append(Lobe(readings, tip, positive))
            lobes[-1].strips.append(Strip(segment, start, stop))
            last = segment.member, positive, segment.index
    return lobes


def sign_inside(panel: Panel, lobe: Lobe, lobes: Sequence[Lobe], color: str) -> bool:
    """Whether the area holds its sign, clear of the other `lobes`."""
    for room, segment, t in sorted(lobe.ordinates(), key=lambda spot: -spot[0]):
        if room < ROOMY:
            break
        at = (lobe.view.traces[segment].at(t) + lobe.tip(segment, t)) / 2
        if not any(other.holds(at, RADIUS + 2) for other in lobes if other is not lobe):
            symbols.sign_mark(panel, at, lobe.positive, color)
            return True
    return False


def sign_beside(panel: Panel, lobe: Lobe, lobes: Sequence[Lobe], side: int, color: str) -> None:
    """Outside a thin area, on its own side of the axis. Where that could mislead, there is none."""
    taken = [box for label in panel.labels for box in tiles(label)]
    for _, segment, t in sorted(lobe.ordinates(), key=lambda spot: -spot[0]):
        outward = 1j * lobe.view.traces[segment].along(t) * (side if lobe.positive else -side)
        at = lobe.tip(segment, t) + outward * BESIDE
        spot = square(at, RADIUS)
        if panel.ink.touches(square(at, RADIUS - 2)) or any(spot.meets(box, 2) for box in taken):
            continue
        if not any(other.holds(at, BESIDE + 4) for other in lobes if other is not lobe):
            symbols.sign_mark(panel, at, lobe.positive, color)
            return
