"""Small areas of a picture that other marks keep out of."""

from itertools import pairwise
from typing import NamedTuple

from beamlab.draw.scene import Box, bounds_of

GRAZING = 6  # pixels within which a line beside an area is as good as in it


class Patch(NamedTuple):
    """A quadrilateral. One whose sides cross counts with its notches filled."""

    corners: list[complex]
    box: Box

    @classmethod
    def around(cls, corners: list[complex]) -> "Patch":
        return cls(corners, bounds_of(corners))

    def crossing(
        self, at: complex, way: complex, margin: float = GRAZING
    ) -> tuple[float, float] | None:
        """How far along a line, from a point in a unit direction, it enters and leaves."""
        seen = [(corner - at) / way for corner in self.corners]
        hits = [corner.real for corner in seen if abs(corner.imag) <= margin]
        for a, b in pairwise([*seen, seen[0]]):
            if a.imag * b.imag < 0:
                hits.append(a.real + (b.real - a.real) * a.imag / (a.imag - b.imag))
        return (min(hits), max(hits)) if hits else None

    def holds(self, point: complex, margin: float = 0) -> bool:
        left, bottom, right, top = self.box
        if not left - margin <= point.real <= right + margin:
            return False
        if not bottom - margin <= point.imag <= top + margin:
            return False
        for way in (1j, 1):
            found = self.crossing(point, way, margin)
            if found and found[0] - margin <= 0 <= found[1] + margin:
                return True
        return False
