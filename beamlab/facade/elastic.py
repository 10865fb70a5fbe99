"""Displacements, the deflected shape and cross-sections, as users get them."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

import sympy

from beamlab.draw.convention import Convention, chosen
from beamlab.draw.movement import deflected_shape
from beamlab.draw.picture import Picture
from beamlab.draw.writing import Writer, unstyled
from beamlab.elastic.coordinates import Coordinates
from beamlab.elastic.deflection import deflect, farthest, largest, length_of
from beamlab.elastic.mohr import Mohr, probe
from beamlab.elastic.quantities import METRIC, factor, fine_length, quantity
from beamlab.elastic.sizing import Sized
from beamlab.elastic.work import summed
from beamlab.explain import render
from beamlab.explain.bending import Bending
from beamlab.explain.board import Board
from beamlab.explain.displacements import Displacing, direction_of, hypotenuse
from beamlab.explain.double_integration import by_integration
from beamlab.explain.formula import Equation
from beamlab.explain.macaulay import Macaulay
from beamlab.explain.sizing import sizing
from beamlab.explain.steps import Block, Step, noting_rounding
from beamlab.facade.public import Repeatable, Valued
from beamlab.facade.results import Extreme, also_fine, extreme_of
from beamlab.facade.showing import Drawn, Steps, remarked
from beamlab.facade.solved import Solved
from beamlab.facade.views import Showing, Typeset, ValueLookup, with_remarks
from beamlab.model.errors import BeamlabError, UndecidedError
from beamlab.model.exact import Number, symbols_in
from beamlab.model.handle import Handle, core_of
from beamlab.model.layout import Layout
from beamlab.model.measures import STRESS
from beamlab.model.numbers import exact
from beamlab.model.part import Value
from beamlab.statics.extremes import Ordinate

MOST_INTEGRATED = 30  # portions


def _four_digits(value: Number) -> float:
    return float(f"{float(value):.4g}")


def _in_mm(layout: Layout, value: Number) -> float:
    if symbols_in(value):
        raise BeamlabError(
            f"The displacement is {value}. For millimetres, give EI and the rest as numbers."
        )
    return float(value * exact(factor(layout.units, 0, 1, "mm")))


def _by_areas(method: str) -> bool:
    if str(method).lower() not in ("mohr", "vereshchagin"):
        raise BeamlabError(f"method={method!r} must be 'mohr' or 'vereshchagin'.")
    return method.lower() == "vereshchagin"


class Displaced(NamedTuple):
    """The core of a `Displacement`."""

    solved: Solved
    mohr: Mohr


class Displacement(Handle[Displaced], Repeatable, Valued, Typeset):
    """`value` is in the structure's unit of length, or in radians."""

    def __init__(self, solved: Solved, mohr: Mohr, remarks: Sequence[str]) -> None:
        self._core = Displaced(solved, mohr)
        self._solved, self._mohr = self._core
        self.direction: str = mohr.direction
        self.value: sympy.Expr = self._solved.layout.present(mohr.value)
        self._view = solved.view(self._blocks, remarks)

    @property
    def mm(self) -> float:
        if self._mohr.probes[0].spin:
            raise BeamlabError("A rotation has no length. Its .value is in radians.")
        return _in_mm(self._solved.layout, self._mohr.value)

    @property
    def terms(self) -> dict[str, sympy.Expr]:
        """By cause: bending, axial, spring, joint, warming, gradient, misfit, settlement."""
        kinds = dict.fromkeys(term.kind for term in self._mohr.terms)
        shares = {k: summed([t for t in self._mohr.terms if t.kind == k]) for k in kinds}
        layout = self._solved.layout

        def line(board: Board, share: Number) -> Equation:
            if self._mohr.probes[0].spin:
                return board.stated("", share, "rad")
            return board.stated("", share, layout.units.length, also_fine(board, share))

        def blocks(board: Board) -> list[Block]:
            lines = [
                f"{kind}: {render.prose(line(board, share))}" for kind, share in shares.items()
            ]
            return [*lines] if lines else ["Nothing adds to this displacement."]

        found = {kind: layout.present(share) for kind, share in shares.items()}
        return ValueLookup(found, self._solved.view(blocks), self, "terms")

    def _working(self, convention: Convention | str | None = None) -> Displacing:
        return Displacing(self._solved.board(convention), self._mohr)

    def steps(self, method: str = "mohr", *, convention: Convention | str | None = None) -> Steps:
        """By "mohr" (integrals) or by "vereshchagin" (areas and ordinates).

        >>> from beamlab import Beam, Fixed, Force
        >>> solution = Beam(2, Fixed(0), Force(2, down=30)).solve()
        >>> solution.displacement(2, "down").steps("vereshchagin").titles[-1]
        'The result'
        """
        found = self._working(convention).steps(_by_areas(method))
        return Steps(noting_rounding(found), "Displacement", self.remarks)

    def _blocks(self, board: Board) -> list[Block]:
        working = Displacing(board, self._mohr)
        answer = working.answer(board.number(self._mohr.value))
        return [f"{render.prose(answer)} {working.meaning()}"]


class TotalDisplacement(Repeatable, Valued, Typeset):
    """`value` is the length of the displacement whose parts are `right` and `up`."""

    def __init__(self, right: Displacement, up: Displacement) -> None:
        self.right = right
        self.up = up
        self._solved = core_of(right).solved
        self._size = length_of(
            core_of(right).mohr.value, core_of(up).mohr.value, self._solved.layout
        )
        self.value: sympy.Expr = self._solved.layout.present(self._size)
        self._view = Showing(lambda: [self._line(core_of(up).mohr)], lambda: right.remarks)

    @property
    def mm(self) -> float:
        return _in_mm(self._solved.layout, self._size)

    def _line(self, vertical: Mohr) -> Equation:
        board = self._solved.board()
        size = hypotenuse(board, core_of(self.right).mohr.value, vertical.value, self._size)
        return board.equation(
            r"\Delta",
            size,
            unit=board.layout.units.length,
            after=also_fine(board, self._size),
            named=False,
            rough=not symbols_in(self._size),
        )

    def steps(self, method: str = "mohr") -> Steps:
        """Both parts by "mohr" or "vereshchagin", and then their sum as vectors.

        >>> from beamlab import Beam, Fixed, Force
        >>> solution = Beam(2, Fixed(0), Force(2, down=30)).solve()
        >>> solution.total_displacement(2).steps().titles[-1]
        'The total displacement'
        """
        parts = []
        said = set[str]() if self._solved.said is None else self._solved.said
        solved, right, up = self._solved, core_of(self.right).mohr, core_of(self.up).mohr
        # Loads mostly point downward, so the vertical unit force does too.
        down = Mohr(up.analysis, [probe(up.analysis, up.probes[0].node, "down", None)], "down")
        for axis, mohr in (("x", right), ("y", down)):
            board = Board(solved.layout, chosen(None), solved.coordinates, said)
            working = Displacing(board, mohr, axis)
            parts.append(working.steps(_by_areas(method)))
        direction = direction_of(board, right.probes[0].node, right.value, up.value)
        together = Step(
            "The total displacement",
            ["The two parts are perpendicular to each other:", self._line(down), *direction],
        )
        found = noting_rounding([*parts[0], *parts[1][1:], together])
        return Steps(found, "Displacement", self.right.remarks)


class DeflectedShape(Handle[Solved], Drawn, Repeatable):
    """The bent axis, drawn over the sketch."""

    def __init__(self, solved: Solved, remarks: Sequence[str]) -> None:
        self._remarks = remarks
        self._core = solved
        self._shapes = deflect(solved.state).shapes

    @cached_property
    def _peak(self) -> Ordinate:
        return largest(self._core.layout, self._shapes)

    @property
    def largest(self) -> Extreme:
        """On a beam, the deflection, positive downward. In a frame, the size of the displacement."""
        return extreme_of(self._core, self._peak, None, self._remarks)

    def steps(
        self, method: str = "integration", *, convention: Convention | str | None = None
    ) -> Steps:
        """A beam's elastic line, by "integration" on each portion or by "macaulay" (brackets).

        >>> from beamlab import Beam, Fixed, Force
        >>> shape = Beam(2, Fixed(0), Force(2, down=30)).solve().deflected_shape()
        >>> shape.steps("macaulay").titles[-1]
        'The greatest deflection'
        """
        solved, word = self._core, str(method).lower()
        if word not in ("integration", "macaulay"):
            raise BeamlabError(f"method={method!r} must be 'integration' or 'macaulay'.")
        if not solved.layout.is_beam:
            raise BeamlabError(
                "The elastic line is worked for a Beam. For a point of a frame, write"
                " solution.displacement(point, 'down').steps()."
            )
        if (count := len(solved.layout.segments)) > MOST_INTEGRATED:
            raise BeamlabError(
                f"This working is limited to {MOST_INTEGRATED} portions, and the beam has {count}."
                " Ask for solution.diagram('w') instead."
            )
        board = solved.board(convention)
        board.coordinates = Coordinates(solved.analysis, 0, from_the_end=word == "macaulay")
        bending = Bending(board, solved.analysis)
        found = Macaulay(bending).steps() if word == "macaulay" else by_integration(bending)
        return Steps(noting_rounding(found), "The elastic line", self.remarks)

    def __repr__(self) -> str:
        return f"{self._core.structure!r}.solve().deflected_shape()"

    def __str__(self) -> str:
        return with_remarks(repr(self), self.remarks)

    @property
    def remarks(self) -> list[str]:
        """What was noticed about this result. It is shown with it."""
        return [*self._core.noticed, *self._remarks]

    def _rough_peak(self) -> Ordinate:
        """A picture's four digits need no exact root, which on an arc can take seconds."""
        layout = self._core.layout
        if layout.symbols or layout.EI is None:
            return self._peak
        segment, t, size = farthest(layout, self._shapes)
        return Ordinate(segment, Fraction(t), Fraction(size), exact=False)

    def _picture(self) -> Picture:
        return remarked(self._shape(), self.remarks)

    def _shape(self) -> Picture:
        layout = self._core.layout
        write = Writer(layout)
        try:
            peak = self._peak if layout.is_beam else self._rough_peak()
        except UndecidedError:
            return deflected_shape(layout, self._shapes, "", "")
        size = peak.value * layout.way(peak.value)
        if symbols_in(size):
            text = write.label(size, rough=not peak.exact or not layout.symbols)
        else:
            scale, unit = fine_length(layout.units)
            text = f"{write.number(_four_digits(size * scale))} {unit}"
        if layout.is_beam and not peak.node:
            text += f" at {write.label(peak.segment.start + peak.t, rough=not peak.exact)}"
            if not symbols_in(peak.t):
                text += f" {layout.units.length}"
        return deflected_shape(
            layout, self._shapes, text, f"The largest displacement is {unstyled(text)}."
        )


class Chosen(NamedTuple):
    """The core of a `CrossSection`."""

    solved: Solved
    sized: Sized


class CrossSection(Handle[Chosen], Repeatable, Typeset):
    """Sizes are in mm: `b` and `h` of a rectangle, or `d` of a circle. W is in mm³ and I in mm⁴.

    For a structure in feet or inches, it is shown and worked in inches.
    """

    def __init__(self, solved: Solved, sized: Sized, remarks: Sequence[str]) -> None:
        self._core = Chosen(solved, sized)
        self._solved, self._sized = self._core
        mm = sized.fine.millimetres
        self.b: sympy.Expr | None = sized.width * mm if sized.ratio else None
        self.h: sympy.Expr | None = sized.height * mm if sized.ratio else None
        self.d: sympy.Expr | None = None if sized.ratio else sized.width * mm
        self.needed = float(sized.needed * mm)
        self.W: sympy.Expr = sized.W * mm**3
        self.I: sympy.Expr = sized.I * mm**4
        self.area: sympy.Expr = sized.area * mm**2
        self.critical = extreme_of(solved, sized.critical, "M")
        self._view = solved.view(self._blocks, remarks)

    def EI(self, E: Value) -> sympy.Expr:
        """In the structure's units, for a modulus such as "200 GPa".

        >>> from beamlab import Beam, Fixed, Force
        >>> solution = Beam(2, Fixed(0), Force(2, down=30)).solve()
        >>> section = solution.cross_section("160 MPa", step=50)  # 100 by 200 mm
        >>> section.EI("210 GPa")
        14000
        """
        return self._times(E, self.I, 4)

    def EA(self, E: Value) -> sympy.Expr:
        """In the structure's unit of force, for a modulus such as "200 GPa".

        >>> from beamlab import Beam, Fixed, Force
        >>> solution = Beam(2, Fixed(0), Force(2, down=30)).solve()
        >>> section = solution.cross_section("160 MPa", step=50)  # 100 by 200 mm
        >>> section.EA("200 GPa")
        4000000
        """
        return self._times(E, self.area, 2)

    def _times(self, E: Value, size: sympy.Expr, power: int) -> sympy.Expr:
        units = self._solved.layout.units
        return quantity(E, "E", units, STRESS) * size / factor(units, 0, 1, "mm") ** power

    def steps(self, *, convention: Convention | str | None = None) -> Steps:
        """From the greatest moment to the rounded size.

        >>> from beamlab import Beam, Fixed, Force
        >>> solution = Beam(2, Fixed(0), Force(2, down=30)).solve()
        >>> "83" in solution.cross_section("160 MPa").steps().markdown()
        True
        """
        return Steps(
            sizing(self._solved.board(convention), self._sized, self._solved.analysis),
            "Cross-section",
            self.remarks,
        )

    def _blocks(self, board: Board) -> list[Block]:
        sized, fine = self._sized, self._sized.fine
        sizes = {"b": sized.width, "h": sized.height} if sized.ratio else {"d": sized.width}
        values = [(name, float(size), fine.length) for name, size in sizes.items()]
        # As tables of sections have them.
        tabled, per = ("cm", 10) if fine is METRIC else (fine.length, 1)
        values.append(("W", float(sized.W) / per**3, f"{tabled}³"))
        values.append(("I", float(sized.I) / per**4, f"{tabled}⁴"))
        return [", ".join(f"${name} = {board.short(v, unit)}$" for name, v, unit in values)]
