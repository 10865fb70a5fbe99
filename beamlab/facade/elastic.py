"""Displacements, the deflected shape and cross-sections, as users get them."""

from __future__ import annotations

from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

import sympy

from beamlab.draw.convention import Convention
from beamlab.draw.movement import deflected_shape
from beamlab.draw.picture import Picture
from beamlab.draw.writing import Writer, unstyled
from beamlab.elastic.deflection import deflect, farthest, largest, length_of
from beamlab.elastic.mohr import Mohr
from beamlab.elastic.quantities import MILLIMETRES, factor, quantity
from beamlab.elastic.sizing import Sized
from beamlab.elastic.work import summed
from beamlab.explain.displacements import Displacing
from beamlab.explain.formula import Equation
from beamlab.explain.sizing import sizing
from beamlab.explain.steps import Step
from beamlab.facade.results import Extreme, extreme_of
from beamlab.facade.showing import Drawn, Steps, math
from beamlab.facade.solved import Solved
from beamlab.model.errors import BeamlabError, UndecidedError
from beamlab.model.exact import Number, symbols_in
from beamlab.model.handle import Handle, core_of
from beamlab.model.layout import Layout
from beamlab.model.numbers import exact
from beamlab.model.parts import Value
from beamlab.statics.extremes import Ordinate


def _millimetres(layout: Layout) -> Number | None:
    """For metric units only: a beam in feet keeps its answers in feet."""
    if layout.units.length not in MILLIMETRES:
        return None
    return exact(factor(layout.units, 0, 1, "mm"))


def _four_digits(value: Number) -> float:
    return float(f"{float(value):.4g}")


def _in_mm(layout: Layout, value: Number) -> float:
    if symbols_in(value):
        raise BeamlabError(
            f"The displacement is {value}. For millimetres, give EI and the rest as numbers."
        )
    return float(value * exact(factor(layout.units, 0, 1, "mm")))


class Displaced(NamedTuple):
    """The core of a `Displacement`."""

    solved: Solved
    mohr: Mohr


class Displacement(Handle[Displaced]):
    """`value` is in the structure's unit of length, or in radians."""

    def __init__(self, solved: Solved, mohr: Mohr) -> None:
        self._core = Displaced(solved, mohr)
        self._solved, self._mohr = self._core
        self.direction: str = mohr.direction
        self.value: sympy.Expr = self._solved.layout.present(mohr.value)

    @property
    def mm(self) -> float:
        if self._mohr.probes[0].spin:
            raise BeamlabError("A rotation has no length. Its .value is in radians.")
        return _in_mm(self._solved.layout, self._mohr.value)

    @property
    def terms(self) -> dict[str, sympy.Expr]:
        """The share of each cause: bending, axial, spring, warming, gradient, settlement."""
        kinds = dict.fromkeys(term.kind for term in self._mohr.terms)
        return {
            k: self._solved.layout.present(summed([t for t in self._mohr.terms if t.kind == k]))
            for k in kinds
        }

    def _working(self, convention: Convention | str | None = None) -> Displacing:
        return Displacing(
            self._solved.board(convention), self._mohr, _millimetres(self._solved.layout)
        )

    def steps(self, method: str = "mohr", *, convention: Convention | str | None = None) -> Steps:
        """By "mohr" (integrals) or by "vereshchagin" (areas and ordinates)."""
        if str(method).lower() not in ("mohr", "vereshchagin"):
            raise BeamlabError(f"method={method!r} must be 'mohr' or 'vereshchagin'.")
        return Steps(
            self._working(convention).steps(method.lower() == "vereshchagin"), "Displacement"
        )

    def __repr__(self) -> str:
        return f"Displacement({self.value}, {self.direction})"

    def _repr_markdown_(self) -> str:
        working = self._working()
        return f"{math(working.answer(working.board.number(self._mohr.value)))} {working.meaning()}"


class TotalDisplacement:
    """`value` is the length of the displacement whose parts are `right` and `up`."""

    def __init__(self, right: Displacement, up: Displacement) -> None:
        self.right = right
        self.up = up
        self._solved = core_of(right).solved
        self._size = length_of(
            core_of(right).mohr.value, core_of(up).mohr.value, self._solved.layout
        )
        self.value: sympy.Expr = self._solved.layout.present(self._size)

    @property
    def mm(self) -> float:
        return _in_mm(self._solved.layout, self._size)

    def _line(self) -> Equation:
        board = self._solved.board()
        x, y = (
            board.number(core_of(part).mohr.value).bracketed() for part in (self.right, self.up)
        )
        size = (x**2 + y**2).root(self._size)
        return board.equation(
            r"\Delta",
            size,
            board.layout.units.length,
            named=False,
            rough=not symbols_in(self._size),
        )

    def steps(self, method: str = "mohr") -> Steps:
        together = Step(
            "The total displacement", ["The two parts are square to each other:", self._line()]
        )
        return self.right.steps(method) + self.up.steps(method)[1:] + Steps([together])

    def __repr__(self) -> str:
        return f"TotalDisplacement({self.value})"

    def _repr_markdown_(self) -> str:
        return math(self._line())


class DeflectedShape(Drawn):
    """The bent axis, drawn over the sketch."""

    def __init__(self, solved: Solved) -> None:
        self._solved = solved
        self._shapes = deflect(solved.state).shapes

    @cached_property
    def _peak(self) -> Ordinate:
        return largest(self._solved.layout, self._shapes)

    @property
    def largest(self) -> Extreme:
        """On a beam, the deflection, positive downward. In a frame, the size of the displacement."""
        return extreme_of(self._solved, self._peak, None)

    def __repr__(self) -> str:
        return f"{self._solved.structure!r}.solve().deflected_shape()"

    def _rough_peak(self) -> Ordinate:
        """A picture's four digits need no exact root, which on an arc can take seconds."""
        layout = self._solved.layout
        if layout.symbols or layout.EI is None:
            return self._peak
        segment, t, size = farthest(layout, self._shapes)
        return Ordinate(segment, Fraction(t), Fraction(size), exact=False)

    def _picture(self) -> Picture:
        layout = self._solved.layout
        write = Writer(layout)
        try:
            peak = self._peak if layout.is_beam else self._rough_peak()
        except UndecidedError:
            return deflected_shape(layout, self._shapes, "", "")
        size = peak.value * layout.way(peak.value)
        if symbols_in(size):
            text = write.label(size, rough=not peak.exact or not layout.symbols)
        elif mm := _millimetres(layout):
            text = f"{write.number(_four_digits(size * mm))} mm"
        else:
            text = f"{write.number(_four_digits(size))} {layout.units.length}"
        if layout.is_beam and not peak.node:
            text += f" at {write.label(peak.segment.start + peak.t, rough=not peak.exact)}"
            if not symbols_in(peak.t):
                text += f" {layout.units.length}"
        return deflected_shape(
            layout, self._shapes, text, f"The largest displacement is {unstyled(text)}."
        )


class CrossSection:
    """Sizes are in mm: `b` and `h` of a rectangle, or `d` of a circle. W is in mm³ and I in mm⁴."""

    def __init__(self, solved: Solved, sized: Sized) -> None:
        self._solved = solved
        self._sized = sized
        self.b: sympy.Expr | None = sized.width if sized.ratio else None
        self.h: sympy.Expr | None = sized.height if sized.ratio else None
        self.d: sympy.Expr | None = None if sized.ratio else sized.width
        self.needed = float(sized.needed)
        self.W: sympy.Expr = sized.W
        self.I: sympy.Expr = sized.I
        self.area: sympy.Expr = sized.area
        self.critical = extreme_of(solved, sized.critical, "M")

    def EI(self, E: Value) -> sympy.Expr:
        """In the structure's units, for a modulus such as "200 GPa"."""
        return self._times(E, self.I, 4)

    def EA(self, E: Value) -> sympy.Expr:
        return self._times(E, self.area, 2)

    def _times(self, E: Value, size: sympy.Expr, power: int) -> sympy.Expr:
        units = self._solved.layout.units
        return quantity(E, "E", units, 1, -2) * size / factor(units, 0, 1, "mm") ** power

    def steps(self, *, convention: Convention | str | None = None) -> Steps:
        return Steps(sizing(self._solved.board(convention), self._sized), "Cross-section")

    def __repr__(self) -> str:
        size = (
            f"{float(self.b):g} × {float(self.h):g}"
            if self.b and self.h
            else f"d = {float(self._sized.width):g}"
        )
        return f"{size} mm, W = {float(self.W) / 1e3:.4g} cm³, I = {float(self.I) / 1e4:.5g} cm⁴"
