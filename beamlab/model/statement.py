"""A problem as it was given, and the layout that it makes."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import sympy

from beamlab.model.cutting import Cutter, Track, unjoined
from beamlab.model.errors import BeamlabError, UndecidedError
from beamlab.model.exact import Number
from beamlab.model.layout import Layout
from beamlab.model.loading import Loader
from beamlab.model.measures import Conversion, Units
from beamlab.model.members import beam_axis, member_shapes
from beamlab.model.numbers import exact
from beamlab.model.order import Order
from beamlab.model.part import On, Part, Place, expressions_in
from beamlab.model.parts import Member, Support
from beamlab.model.rounding import straighten, without_noise
from beamlab.model.shapes import Vector
from beamlab.model.slips import slips
from beamlab.model.source import code
from beamlab.model.spreading import quarter_points
from beamlab.model.stiffening import stiffen_members
from beamlab.model.varying import constant_x, may_vary

MOST_SYMBOLS = 40
ROUNDED_DENOMINATOR = 10**7  # a coordinate or an angle with more decimals was computed, not typed

SUPPORTS_FIRST, IN_ORDER = "supports first", "in order"

Points = dict[str, tuple[sympy.Expr, sympy.Expr]]


def _as_written(supports: Sequence[Support], places: list[Number], order: Order) -> list[str]:
    """Where nothing else says how a beam's places follow each other, its supports stand in order."""
    try:
        order.sorted(places)
    except UndecidedError:
        remarks = []
        for left, right in pairwise(supports):
            if order.sign(gap := exact(sympy.S(right.at)) - exact(sympy.S(left.at))) is None:
                order.assume(gap)
                remarks.append(f"{left} is taken to stand left of {right}, as they are written.")
        return remarks
    return []


@dataclass(frozen=True, eq=False)
class Statement:
    """The core of a `Beam` or a `Frame`."""

    extent: sympy.Expr | Points  # a beam's length, or a frame's points
    parts: tuple[Part, ...]
    units: Units
    EI: sympy.Expr | None
    EA: sympy.Expr | None
    letters: str = SUPPORTS_FIRST
    original: Layout | None = None  # of the structure that this one stands in for, letters and all
    conversions: tuple[Conversion, ...] = ()

    @property
    def is_beam(self) -> bool:
        return not isinstance(self.extent, dict)

    @property
    def sizes(self) -> list[sympy.Expr]:
        """The length, or every coordinate."""
        if isinstance(self.extent, dict):
            return [value for at in self.extent.values() for value in at]
        return [self.extent]

    @cached_property
    def layout(self) -> Layout:
        """Cut only where its own parts ask for it."""
        return self._lay_out((), (), (), None)

    def lay_out(
        self,
        marks: tuple[Place, ...] = (),
        facts: Iterable[sympy.Expr] = (),
        more: tuple[Part, ...] = (),
        like: Layout | None = None,
    ) -> Layout:
        """The layout, with extra nodes at `marks`, each of `facts` positive, and `more` parts.

        Points keep the letters that they have in `like`, or, if nothing is added, in the plain layout.
        """
        if like is None and not more:
            like = self.layout
        return self._lay_out(marks, facts, more, like)

    def _lay_out(
        self,
        marks: tuple[Place, ...],
        facts: Iterable[sympy.Expr],
        more: tuple[Part, ...],
        like: Layout | None,
    ) -> Layout:
        parts = self.parts + more
        symbols, x = self._symbols(parts, marks)
        about_x = []
        if any(symbol.name == "x" for symbol in symbols):
            about_x = constant_x(self.parts, self.sizes, {"EI": self.EI, "EA": self.EA})
        layout = Layout(self.is_beam, self.units, Order(), symbols, parts=parts)
        layout.conversions = self.conversions
        supports = [part for part in parts if isinstance(part, Support)]
        angles = [v for part in supports for name, v in expressions_in(part) if name == "angle"]
        shaping = angles if self.is_beam else [*angles, *self.sizes]
        fractions = (n for value in shaping for n in value.atoms(sympy.Rational))
        layout.rounded = any(n.q > ROUNDED_DENOMINATOR for n in fractions)
        for fact in facts:
            layout.order.assume(exact(fact))
        tracks, points = self._tracks(layout)
        cutter = Cutter(layout, tracks, points)
        stretches = []
        for part in parts:
            if not isinstance(part, Member):
                places = [getattr(part, name) for name in ("at", "a", "b") if hasattr(part, name)]
                stretches.append([cutter.mark(place, part) for place in places])
        for start, stop in (pair for pair in stretches if len(pair) == 2):
            if start is not None and stop is not None:
                layout.order.assume(stop - start)  # as written, unless the reverse is evident
        for mark in marks:
            cutter.mark(mark, f"The place {code(mark)}")
        if self.is_beam and symbols:
            layout.remarks += _as_written(supports, list(tracks[0].places), layout.order)
        first = [support.at for support in supports] if self.letters == SUPPORTS_FIRST else []
        cutter.cut(first, like, self.original)
        stiffen_members(layout, x, self.EI, self.EA)
        Loader(layout, x).load()
        layout.remarks += [*about_x, *unjoined(layout), *slips(layout, points)]
        missed = quarter_points(layout)
        return self._lay_out((*missed, *marks), facts, more, like) if missed else layout

    def _symbols(
        self, parts: tuple[Part, ...], marks: tuple[Place, ...]
    ) -> tuple[frozenset[sympy.Symbol], sympy.Symbol | None]:
        """The user's symbols, and the one named x if it is the coordinate of a load or a stiffness."""
        plain = {symbol for size in self.sizes for symbol in size.free_symbols}
        spread: set[sympy.Symbol] = set()
        uses = [(None, name, v) for name, v in (("EI", self.EI), ("EA", self.EA)) if v is not None]
        for part, name, value in (
            *uses,
            *((p, *pair) for p in parts for pair in expressions_in(p)),
        ):
            if not value.is_Rational:
                (spread if may_vary(part, name, value) else plain).update(value.free_symbols)
        x = next((symbol for symbol in spread - plain if symbol.name == "x"), None)
        symbols = (plain | spread) - {x}
        for mark in marks:
            values = [v for _, v in expressions_in(mark)] if isinstance(mark, On) else [mark]
            symbols.update(*(getattr(value, "free_symbols", ()) for value in values))
        names = sorted(symbol.name for symbol in symbols)
        if len(names) > MOST_SYMBOLS:
            raise BeamlabError(
                f"The structure has {len(names)} symbols, and the limit is {MOST_SYMBOLS}. "
                "Give numbers for some of them."
            )
        if twin := next((a for a, b in pairwise(names) if a == b), None):
            raise BeamlabError(
                f"Two different symbols are named {twin}, declared with different assumptions. "
                "Declare it once and use that one everywhere."
            )
        return frozenset(symbols), x

    def _tracks(self, layout: Layout) -> tuple[list[Track], Mapping[str, Vector]]:
        members = [part for part in self.parts if isinstance(part, Member)]
        if not isinstance(self.extent, dict):
            if members:
                raise BeamlabError(
                    f"{members[0]} belongs in a Frame. A Beam is its own single member."
                )
            layout.order.assume(exact(self.extent))
            return [Track(None, beam_axis(exact(self.extent)))], {}
        if not members:
            raise BeamlabError("The frame has no member. Join its points, as in Bar('A', 'B').")
        points = without_noise({n: (exact(x), exact(y)) for n, (x, y) in self.extent.items()})
        layout.remarks += straighten(points, members)
        shapes = member_shapes(members, points, layout.order)
        return [Track(*pair) for pair in zip(members, shapes, strict=True)], points
