"""A pad to draw figures on, with the package's own symbols. Points are complex pixels, with y up."""

import cmath
import math
import re
from collections.abc import Callable, Sequence

from beamlab.draw import symbols
from beamlab.draw.diagram import COLOURS
from beamlab.draw.picture import Picture, stacked, tiled
from beamlab.draw.scene import FAINT, INK, INTERNAL, LOAD, SMALL, Panel
from beamlab.draw.writing import GREEK, ITALIC, SUB, SUPER, UPRIGHT

UP, DOWN, LEFT, RIGHT = 1j, -1j, -1 + 0j, 1 + 0j
CCW, CW = 1, -1
DASHED, DOTTED = (6, 4), (2, 3)
SHADE = "#e8e8e8"  # of a solid body
ARROWS_APART = 18


def toward(degrees: float) -> complex:
    """The direction at this angle, counterclockwise from the right."""
    return cmath.rect(1, math.radians(degrees))


def arc(centre: complex, radius: float, first: float, last: float) -> list[complex]:
    """Between two angles in degrees."""
    return [centre + radius * toward(first + (last - first) * i / 40) for i in range(41)]


def curve(start: complex, stop: complex, height: Callable[[float], float]) -> list[complex]:
    """Off a straight line, to its left, by a height that is a function of 0…1."""
    left = 1j * (stop - start) / abs(stop - start)
    return [start + (stop - start) * i / 48 + left * height(i / 48) for i in range(49)]


def styled(text: str) -> str:
    r"""Between dollar signs, letters are in italics, and _, ^, \alpha, \bar M and \sin work."""
    pieces = text.split("$")
    pieces[1::2] = map(_formula, pieces[1::2])
    return "".join(pieces)


def _formula(tex: str) -> str:
    def written(found: re.Match[str]) -> str:
        if found["mark"]:
            style = SUB if found["mark"] == "_" else SUPER
            return style + found["script"].strip("{}") + UPRIGHT
        return found["function"] or ITALIC + found["letter"] + UPRIGHT

    tex = re.sub(r"\\bar ?(\w)", "\\1\u0304", tex).replace("-", "−").replace("'", "′")
    tex = re.sub(r"\\([a-zA-Z]+)", lambda found: GREEK.get(found[1], found[0]), tex)
    script = r"(?P<mark>[_^])(?P<script>\{[^}]*\}|.)"
    return re.sub(rf"{script}|\\(?P<function>[a-z]+)|(?P<letter>[A-Za-zα-ωϕ]\u0304?)", written, tex)


class Pad(Panel):
    def text(
        self, words: str, at: complex, side: complex = 0, color: str = INK, gap: float = 4
    ) -> None:
        """Centred on the point, or on that `side` of it."""
        if "\\bar" in words:  # only a label that finds its own place gets its bar
            self.label(styled(words), at, side or UP, color, SMALL, gap)
            self.settle()
        elif words:
            self.write(styled(words), at + side * gap, side, color, SMALL)

    def caption(self, *lines: str) -> None:
        """Under all that has been drawn."""
        middle = self.bounds.centre.real
        for line in lines:
            self.text(line, complex(middle, self.bounds.bottom), DOWN, gap=5)

    def bar(self, *points: complex, color: str = INK) -> None:
        self.draw(points, color=color, width=3)

    def guide(self, *points: complex, color: str = FAINT) -> None:
        self.draw(points, color=color, width=0.8, dash=DASHED)

    def block(self, corner: complex, opposite: complex, fill: str = SHADE) -> None:
        other = complex(opposite.real, corner.imag)
        self.draw([corner, other, opposite, corner + opposite - other], fill=fill)

    def dot(self, at: complex, color: str = INK) -> None:
        self.draw(symbols.circle(at, 2.6), color=None, fill=color)

    def pin(self, at: complex, ground: complex = DOWN) -> None:
        symbols.pin(self, at, ground)
        symbols.hinge(self, at, 3)

    def roller(self, at: complex, ground: complex = DOWN) -> None:
        symbols.roller(self, at, ground)
        symbols.hinge(self, at, 3)

    def wall(self, at: complex, ground: complex = LEFT) -> None:
        symbols.wall(self, at, ground)

    def hinge(self, at: complex) -> None:
        symbols.hinge(self, at)

    def arrow(
        self, tail: complex, tip: complex, name: str = "", color: str = LOAD, side: complex = 0
    ) -> None:
        """Its name stands beyond its tip, or on that `side` of its middle."""
        symbols.arrows(self, [(tail, tip)], color, 1.7)
        if side:
            self.text(name, (tail + tip) / 2, side, color, gap=6)
        else:
            self.text(name, tip, (tip - tail) / abs(tip - tail), color)

    def force(
        self, at: complex, way: complex, name: str = "", color: str = LOAD, length: float = 42
    ) -> None:
        """It pushes on the point, and its name stands at its tail."""
        self.arrow(at - way * (length + 2), at - way * 2, color=color)
        self.text(name, at - way * (length + 2), -way, color)

    def couple(
        self, at: complex, spin: int, name: str = "", color: str = LOAD, side: complex = UP
    ) -> None:
        self.text(name, symbols.curl(self, at, side, spin, color), side, color)

    def spread(
        self, start: complex, stop: complex, heights: tuple[float, float], way: complex = DOWN
    ) -> None:
        """A distributed load that pushes that `way`."""
        count = max(2, round(abs(stop - start) / ARROWS_APART))
        shares = [i / count for i in range(count + 1)]
        tips = [start + (stop - start) * t - way * 2 for t in shares]
        sizes = [heights[0] + (heights[1] - heights[0]) * t for t in shares]
        pairs = [(tip - way * size, tip) for tip, size in zip(tips, sizes, strict=True)]
        symbols.arrows(self, pairs, LOAD, 0.9)
        self.draw([pairs[0][0], pairs[-1][0]], color=LOAD, width=1)

    def dimension(
        self, marks: Sequence[complex], names: Sequence[str], side: complex, color: str = FAINT
    ) -> None:
        """A chain through the marks, with its names on that `side`."""
        symbols.dimensions(self, list(marks), [*map(styled, names)], side, color)
        self.settle()

    def angle(self, at: complex, first: float, last: float, name: str, radius: float = 30) -> None:
        self.draw(arc(at, radius, first, last), color=INTERNAL, width=0.9)
        middle = toward((first + last) / 2)
        self.text(name, at + middle * radius, middle, INTERNAL, gap=2)

    def diagram(
        self, start: complex, stop: complex, height: Callable[[float], float], quantity: str
    ) -> None:
        """An area along a bar, in the colours of N, Q or M. A positive height is to the left."""
        line, hatch, fill = COLOURS[quantity]
        tips, feet = curve(start, stop, height), curve(start, stop, lambda t: 0)
        self.draw([start, *tips, stop], color=None, fill=fill, solid=False)
        every = max(1, round(7 * len(tips) / abs(stop - start)))
        hatching = [[foot, tip] for foot, tip in zip(feet, tips, strict=True)][::every]
        self.draw(*hatching, color=hatch, width=0.7, solid=False)
        self.draw([start, *tips, stop], color=line, width=1.5)
        self.draw([start, stop], width=1.5)


def beside(*pads: Panel, columns: int = 0) -> Picture:
    """In a row, or in several, with their origins level."""
    return tiled(pads, "", columns or len(pads))


def above(*pads: Panel) -> Picture:
    """One above another, with their origins in line."""
    return stacked(pads, "")
