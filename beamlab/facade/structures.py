"""`Beam` and `Frame` as users get them: the model, with a sketch and the ways to solve it."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from types import MappingProxyType
from typing import Self

import sympy

from beamlab.draw.movement import mechanisms
from beamlab.draw.picture import Picture
from beamlab.draw.plots import sketch_of
from beamlab.draw.writing import clean
from beamlab.explain.plain import printable
from beamlab.explain.render import literal
from beamlab.facade.absolute import GreatestMoment
from beamlab.facade.influence import Envelope, InfluenceLine, Line
from beamlab.facade.public import Repeatable
from beamlab.facade.showing import Drawn, remarked
from beamlab.facade.solution import Solution
from beamlab.facade.solved import Solved
from beamlab.facade.views import with_remarks
from beamlab.model.errors import BeamlabError
from beamlab.model.layout import Layout
from beamlab.model.part import Part, Place, Value
from beamlab.model.parts import Release
from beamlab.model.structure import Structure, read_length, read_points
from beamlab.statics.equilibrium import Equilibrium
from beamlab.statics.stability import describe


class Classification(Drawn, Repeatable):
    """`kind` is "determinate", "indeterminate" or "unstable".

    `degree` counts the restraints to spare, and `freedoms` the independent ways to move.
    An unstable structure shows its motion.
    """

    def __init__(self, layout: Layout) -> None:
        self._system = Equilibrium(layout)
        self.remarks: list[str] = list(layout.remarks)
        self.degree: int = self._system.degree
        self.freedoms: int = len(self._system.mechanisms)
        self.kind: str = "determinate"
        if self.freedoms:
            self.kind = "unstable"
        elif self.degree:
            self.kind = "indeterminate"

    def __repr__(self) -> str:
        if self.kind == "determinate":
            return "Statically determinate."
        if self.kind == "indeterminate":
            return f"Statically indeterminate, of degree {self.degree}."
        text = f"Unstable. {describe(self._system, self._system.mechanisms)}"
        if self.degree:
            restraints = "restraint" if self.degree == 1 else "restraints"
            text += f" Yet it has {self.degree} {restraints} to spare, in the wrong place."
        return text

    def _picture(self) -> Picture:
        picture = mechanisms(self._system) if self.freedoms else sketch_of(self._system.layout)
        return remarked(picture, self.remarks)

    def __str__(self) -> str:
        return with_remarks(repr(self), self.remarks)

    def _ipython_display_(self) -> None:
        from IPython.display import display

        display(self._picture())
        display({"text/markdown": literal(repr(self)), "text/plain": repr(self)}, raw=True)


class Solvable(Structure, Drawn):
    def solve(self, primary: Iterable[Release] | Release | None = None) -> Solution[Self]:
        """The reactions and internal forces. `primary` may list the restraints that the force method releases.

        >>> from beamlab import Beam, Force, Pin, Roller
        >>> Beam(6, Pin(0), Roller(6), Force(2, down=18)).solve().reaction(0).y
        12
        """
        if primary is None:
            return Solution(Solved(self))
        releases = tuple(primary) if isinstance(primary, list | tuple) else (primary,)
        checked = tuple(release for release in releases if isinstance(release, Release))
        if checked != releases:
            raise BeamlabError(
                "primary= takes a list of releases, as in [Release(6, 'y'), Release(3, 'M')]."
            )
        return Solution(Solved(self, checked))

    def classify(self) -> Classification:
        """By the rank of the equations of balance, whatever the loads.

        >>> from beamlab import Beam, Fixed, Roller
        >>> Beam(6, Fixed(0), Roller(6)).classify()
        Statically indeterminate, of degree 1.
        """
        return Classification(self._core.layout)

    def _picture(self, share: float = 1) -> Picture:
        return remarked(sketch_of(self._core.layout, share), self.remarks)

    @property
    def remarks(self) -> list[str]:
        """What was noticed about the parts. It is shown with the sketch and with every result."""
        return list(self._core.layout.remarks)

    def __str__(self) -> str:
        """Still code, since the remarks are comments."""
        comments = [f"# Remark: {clean(remark)}" for remark in self.remarks]
        return printable("\n".join([repr(self), *comments]))


class Beam(Solvable):
    """A straight beam: its length, then its supports, hinges and loads, placed from the left end.

    All numbers are in `units`. `EI` is a symbol unless given; without `EA`, nothing stretches.
    The points get their `letters` "supports first", or "in order" from the left end.

    >>> from beamlab import Beam, Force, Pin, Roller
    >>> beam = Beam(6, Pin(0), Roller(6), Force(4, down=30))
    >>> beam.solve().reaction(6).y
    20
    >>> beam + Force(1, up=5)
    Beam(6, Pin(0), Roller(6), Force(4, down=30), Force(1, up=5))
    """

    def __init__(
        self,
        length: Value,
        *parts: Part | Iterable[Part],
        units: tuple[str, str] | str = ("kN", "m"),
        EI: Value | None = None,
        EA: Value | None = None,
        letters: str = "supports first",
    ) -> None:
        self._set(read_length, length, parts, units, letters, EI=EI, EA=EA)

    @property
    def length(self) -> sympy.Expr:
        return self._core.extent

    def influence_line(self, what: str, at: Place, side: str | None = None) -> InfluenceLine:
        """Of a "reaction", a "reaction moment", "Q" or "M". The beam's own loads play no part.

        >>> from beamlab import Beam, Pin, Roller
        >>> line = Beam(8, Pin(0), Roller(8)).influence_line("M", 4)
        >>> line.ordinate(4)
        2
        """
        return InfluenceLine(Line(self, what, at, side))

    def greatest_moment(
        self, train: Mapping[Value, Value], sense: str = "largest", *, reversible: bool = False
    ) -> GreatestMoment:
        """The absolute greatest M, at any section, under a train {distance from the first force: size}.

        `sense` is "largest" in magnitude, "max" or "min". The beam's own loads play no part.

        >>> from beamlab import Beam, Pin, Roller
        >>> greatest = Beam(10, Pin(0), Roller(10)).greatest_moment({0: 20, 4: 20})
        >>> greatest.value, greatest.at
        (64, 4)
        """
        return GreatestMoment(self, train, sense, reversible)

    def envelope(
        self,
        quantity: str,
        train: Mapping[Value, Value] | None = None,
        *,
        uniform: Value = 0,
        reversible: bool = False,
    ) -> Envelope:
        """The extremes of "Q" or "M" under the beam's own loads, a train, and a `uniform` load on any stretches.

        >>> from beamlab import Beam, Pin, Roller
        >>> envelope = Beam(8, Pin(0), Roller(8)).envelope("M", {0: 10})
        >>> round(float(envelope.max.max()), 6)
        20.0
        """
        return Envelope(self, quantity, train, uniform, reversible)


class Frame(Solvable):
    """Bars, arcs and parabolas between named points, with supports, hinges and loads. y points up.

    All numbers are in `units`. `EI` is a symbol unless given; without `EA`, nothing stretches.

    >>> from beamlab import Bar, Fixed, Force, Frame
    >>> points = {"A": (0, 0), "B": (0, 3), "C": (4, 3)}
    >>> frame = Frame(points, Bar("A", "B"), Bar("B", "C"), Fixed("A"), Force("C", down=5))
    >>> frame.solve().reaction("A").moment
    20
    """

    def __init__(
        self,
        points: Mapping[str, tuple[Value, Value]],
        *parts: Part | Iterable[Part],
        units: tuple[str, str] | str = ("kN", "m"),
        EI: Value | None = None,
        EA: Value | None = None,
    ) -> None:
        self._set(read_points, points, parts, units, EI=EI, EA=EA)

    @property
    def points(self) -> Mapping[str, tuple[sympy.Expr, sympy.Expr]]:
        return MappingProxyType(self._core.extent)
