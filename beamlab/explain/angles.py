"""The angles of a problem. Each has one name, and a slanting force borrows that of its bar."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

import sympy

from beamlab.explain.formula import PRODUCT, Formula, Tex, whole
from beamlab.explain.tex import TexWriter
from beamlab.model.exact import ONE, Number, symbols_in, to_sympy
from beamlab.model.law import NOTHING
from beamlab.model.layout import End, Layout, Name, Segment, fresh
from beamlab.model.numbers import PI, angle
from beamlab.model.parts import Temperature
from beamlab.model.shapes import Vector, minus

# Degrees by which an angle may miss level or upright through rounded coordinates alone.
LEVEL = 1e-6
# An angle is written in degrees if it is this close to a whole number of hundredths.
WHOLE_HUNDREDTHS = 1e-7
LETTERS = ("alpha", "beta", "gamma", "lambda", "mu", "nu")


@dataclass(eq=False)
class Angle:
    """An acute angle from the horizontal: of a bar, of a force, or of a radius or a tangent at an end."""

    cos: Number
    sin: Number
    source: Segment | End | None
    tex: str = ""
    name: str = ""  # if we gave it a letter, so that the working must say what that means

    @property
    def lettered(self) -> bool:
        return bool(self.name)


class Slant(NamedTuple):
    """A direction by its angle from the horizontal, or if `upright` from the vertical."""

    angle: Angle
    upright: bool = False


class Angles:
    """`used` has the angles that were asked for, in that order."""

    def __init__(self, layout: Layout, tex: TexWriter, taken: set[str]) -> None:
        self._layout, self._tex, self._taken = layout, tex, taken
        self.used: list[Angle] = []

    def _acute(self, direction: Vector) -> Vector:
        x, y = (part * self._layout.way(part) for part in direction)
        return x, y

    def _degrees(self, acute: Vector) -> float:
        x, y = self._layout.xy(acute)
        return math.degrees(math.atan2(y, x))

    def slants(self, direction: Vector) -> bool:
        """Whether it is neither level nor upright."""
        return all(direction) and LEVEL < self._degrees(self._acute(direction)) < 90 - LEVEL

    @cached_property
    def _known(self) -> list[Angle]:
        """Those of the structure itself, bars first."""
        found = []
        for segment in sorted(self._layout.segments, key=lambda s: s.shape.curved):
            shape = segment.shape
            lines: dict[Segment | End, Vector] = {} if shape.curved else {segment: shape.heading}
            if shape.angular:
                lines = {end: radius_to(end) for end in segment.ends}
            elif shape.curved:
                lines = {end: shape.direction(end.t) for end in segment.ends}
            found += [Angle(*self._acute(way), at) for at, way in lines.items() if self.slants(way)]
        return found

    def _find(self, direction: Vector, ways: Sequence[bool] = (False, True)) -> Slant | None:
        cos, sin = self._acute(direction)
        for upright in ways:
            for known in self._known:
                if (known.cos, known.sin) == ((sin, cos) if upright else (cos, sin)):
                    return Slant(known, upright)
        return None

    def peek(self, direction: Vector) -> Angle | None:
        """The angle that a direction has already, without making use of it."""
        slant = self._find(direction) if self.slants(direction) else None
        return slant.angle if slant else None

    def of(self, direction: Vector, square: bool = False, given: bool = False) -> Slant:
        """At 45°, `square` prefers the vertical. A `given` angle is never turned into its complement."""
        ways = [True, False] if square else [False, True]
        slant = self._find(direction, [False] if given and not symbols_in(direction[0]) else ways)
        if slant is None:
            slant = Slant(Angle(*self._acute(direction), None))
            self._known.append(slant.angle)
        if slant.angle not in self.used:
            slant = self._named(slant)
            self.used.append(slant.angle)
        return slant

    def _named(self, slant: Slant) -> Slant:
        found = slant.angle
        if symbols_in(found.cos) or symbols_in(found.sin):
            turn = angle(found.cos, found.sin)
            if symbol := _symbol_of(turn):
                found.tex = self._tex.expression(symbol)
            elif symbol := _symbol_of(PI / 2 - turn):  # the user measured it from the vertical
                found.cos, found.sin, found.tex = found.sin, found.cos, self._tex.expression(symbol)
                return Slant(found, not slant.upright)
        else:
            hundredths = 100 * self._degrees((found.cos, found.sin))
            if abs(hundredths - round(hundredths)) < WHOLE_HUNDREDTHS:
                found.tex = rf"{round(hundredths) / 100:g}^\circ"
        if not found.tex:
            warmed = any(isinstance(part, Temperature) for part in self._layout.parts)
            letters = LETTERS[1:] if warmed else LETTERS  # α is the expansion there
            free = (Name(letter) for letter in letters if letter not in self._taken)
            name = next(free, Name(letters[0], str(len(self.used) + 1)))
            name = fresh(name, self._taken)
            found.tex, found.name = self._tex.name(name), str(name)
        return slant

    def share(self, slant: Slant, axis: int) -> Formula:
        """The size of a unit vector's component along x (0) or y (1), as a cosine or a sine."""
        if slant.upright == bool(axis):
            return self.wave(slant.angle, "cos")
        return self.wave(slant.angle, "sin")

    def wave(self, of: Angle, word: str) -> Formula:
        value = of.cos if word == "cos" else of.sin
        text = rf"\{word} {of.tex}"
        if of.lettered:
            return self.ratio(value).called(text, PRODUCT)
        return Formula(NOTHING + value, Tex(text, PRODUCT), Tex(text, PRODUCT))

    def ratio(self, value: Number) -> Formula:
        """A sine or a cosine as its triangle gives it: 2/√5, whose square is plain, not 2√5/5."""
        square = value * value
        if isinstance(square, Fraction) and not (self._tex.decimals or isinstance(value, Fraction)):
            leg = math.isqrt(square.numerator)
            if leg**2 == square.numerator:
                root = whole(square.denominator).root(ONE * leg / value)
                return whole(leg) / root
        return Formula.of(NOTHING + value, self._tex.terms(value))


def radius_to(end: End) -> Vector:
    """The unit vector from an arc's centre to its end."""
    shape = end.segment.shape
    x, y = minus(end.node.position, shape.poles[0])
    return x / shape.pace, y / shape.pace


def _symbol_of(turn: Number) -> sympy.Symbol | None:
    """The user's own letter, if the angle is just that, in radians or in degrees."""
    forms = (to_sympy(turn), to_sympy(turn * 180 / PI))
    return next((form for form in forms if form.is_Symbol), None)
