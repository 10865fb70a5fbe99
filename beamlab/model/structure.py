"""`Beam` and `Frame`: immutable values, checked when they are made."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping
from itertools import pairwise
from types import MappingProxyType
from typing import Any, Self

import sympy

from beamlab.model.cutting import Cutter, Track, unjoined
from beamlab.model.errors import BeamlabError
from beamlab.model.layout import Layout, Units
from beamlab.model.loading import Loader
from beamlab.model.members import beam_axis, member_shapes
from beamlab.model.numbers import exact, read
from beamlab.model.order import Order, require_positive
from beamlab.model.parts import (
    Distributed,
    Member,
    On,
    Part,
    Place,
    Support,
    Value,
    code,
    read_pair,
)
from beamlab.model.rounding import straighten, without_noise
from beamlab.model.shapes import Vector
from beamlab.model.spreading import quarter_points

MOST_PARTS = 2000
MOST_SYMBOLS = 40


class Structure:
    """What beams and frames share. `structure + part` is a new structure."""

    parts: tuple[Part, ...]
    units: Units
    EI: sympy.Expr | None
    EA: sympy.Expr | None
    _extent: Any  # a beam's length, or a frame's points
    _layout: Layout

    def _set(self, extent: object, parts: Iterable[object], units: object, **rigid: Value) -> None:
        state = vars(self)
        state.update(_extent=extent, parts=_read_parts(parts), units=_read_units(units))
        for name, value in rigid.items():
            state[name] = None if value is None else read(value, name)
            if value is not None:
                require_positive(state[name], name)
        state["_layout"] = self._lay_out()

    def _lay_out(
        self,
        marks: tuple[Place, ...] = (),
        facts: Iterable[Value] = (),
        more: tuple[Part, ...] = (),
        like: Layout | None = None,
    ) -> Layout:
        """The layout, with extra nodes at `marks`, each of `facts` positive, and `more` parts.

        Points keep the letters that they have in `like`, or, if nothing is added, in the plain layout.
        """
        parts = self.parts + more
        symbols, x = self._symbols(parts, marks)
        layout = Layout(isinstance(self, Beam), self.units, Order(), symbols, parts=parts)
        layout.EI, layout.EA = (None if v is None else exact(v) for v in (self.EI, self.EA))
        angles = [
            v for p in parts if isinstance(p, Support) for n, v in p._values() if n == "angle"
        ]
        shaping = angles if layout.straight else [*angles, *self._sizes()]
        layout.rounded = any(n.q > 10**7 for value in shaping for n in value.atoms(sympy.Rational))
        for fact in facts:
            layout.order.assume(exact(fact))
        cutter = Cutter(layout, *self._tracks(layout))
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
        supports = [part.at for part in parts if isinstance(part, Support)]
        cutter.cut(supports, like or (None if more else vars(self).get("_layout")))
        Loader(layout, x).load()
        layout.remarks += unjoined(layout)
        missed = quarter_points(layout)
        return self._lay_out((*missed, *marks), facts, more, like) if missed else layout

    def _symbols(
        self, parts: tuple[Part, ...], marks: tuple[Place, ...]
    ) -> tuple[frozenset[sympy.Symbol], Any]:
        """The user's symbols, and the one named x if it is the coordinate of a distributed load."""
        plain = {s for v in (*self._sizes(), self.EI, self.EA) if v for s in v.free_symbols}
        spread: set[sympy.Symbol] = set()
        for part in parts:
            for name, value in part._values():
                varies = isinstance(part, Distributed) and name in part._one_of
                varies = varies and not isinstance(getattr(part, name), tuple)
                (spread if varies else plain).update(value.free_symbols)
        x = next((symbol for symbol in spread - plain if symbol.name == "x"), None)
        symbols = (plain | spread) - {x}
        for mark in marks:
            values = [v for _, v in mark._values()] if isinstance(mark, On) else [mark]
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

    def _sizes(self) -> Iterable[sympy.Expr]:
        raise NotImplementedError

    def _tracks(self, layout: Layout) -> tuple[list[Track], Mapping[str, Vector]]:
        raise NotImplementedError

    def _with(self, parts: Iterable[object] | None = None, **changes: Value) -> Self:
        options = {"units": self.units, "EI": self.EI, "EA": self.EA} | changes
        kind: Any = type(self)
        return kind(self._extent, *(self.parts if parts is None else parts), **options)

    def __add__(self, more: Part | Iterable[Part]) -> Self:
        return self._with([*self.parts, more])

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError("A structure never changes. Make a new one, as in beam + Force(...).")

    def __delattr__(self, name: str) -> None:
        self.__setattr__(name, None)

    def _key(self) -> tuple[object, ...]:
        extent = frozenset(self._extent.items()) if isinstance(self._extent, dict) else self._extent
        return extent, self.parts, self.units, self.EI, self.EA

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Structure) and self._key() == other._key()

    def __hash__(self) -> int:
        return hash(self._key())

    def __reduce__(self) -> tuple[object, ...]:
        return _rebuild, (type(self), self._extent, self.parts, self.units, self.EI, self.EA)

    def __repr__(self) -> str:
        extent = self._extent
        if isinstance(extent, dict):
            words = ["{" + ", ".join(f"{name!r}: {code(at)}" for name, at in extent.items()) + "}"]
        else:
            words = [code(extent)]
        words += map(repr, self.parts)
        words += [f"units={tuple(self.units)}"] * (self.units != Units())
        words += [f"{n}={code(v)}" for n, v in (("EI", self.EI), ("EA", self.EA)) if v is not None]
        return f"{type(self).__name__}({', '.join(words)})"


class Beam(Structure):
    """A straight beam along x. A place on it is a distance from its left end."""

    def __init__(
        self,
        length: Value,
        *parts: Part | Iterable[Part],
        units: tuple[str, str] | str = ("kN", "m"),
        EI: Value = None,
        EA: Value = None,
    ) -> None:
        length = read(length, "The beam's length, which comes first,")
        require_positive(length, "The beam's length")
        self._set(length, parts, units, EI=EI, EA=EA)

    @property
    def length(self) -> sympy.Expr:
        return self._extent

    def _sizes(self) -> Iterable[sympy.Expr]:
        return [self.length]

    def _tracks(self, layout: Layout) -> tuple[list[Track], Mapping[str, Vector]]:
        for part in (part for part in self.parts if isinstance(part, Member)):
            raise BeamlabError(f"{part} belongs in a Frame. A Beam is its own single member.")
        layout.order.assume(exact(self.length))
        return [Track(None, beam_axis(exact(self.length)))], {}


class Frame(Structure):
    """Bars and arcs between named points. A place is a point's name, or `On(...)`."""

    def __init__(
        self,
        points: Mapping[str, tuple[Value, Value]],
        *parts: Part | Iterable[Part],
        units: tuple[str, str] | str = ("kN", "m"),
        EI: Value = None,
        EA: Value = None,
    ) -> None:
        if not isinstance(points, Mapping) or not all(
            isinstance(n, str) and n.strip() for n in points
        ):
            raise BeamlabError(
                "A Frame starts with its named points, as in {'A': (0, 0), 'B': (4, 0)}."
            )
        if len(points) > MOST_PARTS:
            raise BeamlabError(
                f"The frame has {len(points)} points, and the limit is {MOST_PARTS}."
            )
        places = {name: read_pair(at, f"Point {name!r}", "(x, y)") for name, at in points.items()}
        self._set(places, parts, units, EI=EI, EA=EA)

    @property
    def points(self) -> Mapping[str, tuple[sympy.Expr, sympy.Expr]]:
        return MappingProxyType(self._extent)

    def _sizes(self) -> Iterable[sympy.Expr]:
        return [value for at in self._extent.values() for value in at]

    def _tracks(self, layout: Layout) -> tuple[list[Track], Mapping[str, Vector]]:
        members = [part for part in self.parts if isinstance(part, Member)]
        if not members:
            raise BeamlabError("The frame has no member. Join its points, as in Bar('A', 'B').")
        points = without_noise({n: (exact(x), exact(y)) for n, (x, y) in self.points.items()})
        layout.remarks += straighten(points, members)
        shapes = member_shapes(members, points, layout.order)
        return [Track(*pair) for pair in zip(members, shapes, strict=True)], points


def _rebuild(kind: Any, extent: object, parts: object, units: object, EI: Value, EA: Value) -> Any:
    return kind(extent, parts, units=units, EI=EI, EA=EA)


def _read_parts(given: Iterable[object]) -> tuple[Part, ...]:
    parts = []
    for part in _flattened(given):
        if not isinstance(part, Part) or isinstance(part, On):
            advice = "Use supports, hinges, members and loads, such as Pin(0) or Force(2, down=5)."
            if isinstance(part, type) and issubclass(part, Part):
                raise BeamlabError(
                    f"{part.__name__} stands alone. Give it a place: {part.__name__}(...)."
                )
            raise BeamlabError(f"{part!r} is not a part of a structure. {advice}")
        parts.append(part)
        if len(parts) > MOST_PARTS:
            raise BeamlabError(
                f"The structure has more than {MOST_PARTS} parts, which is the limit."
            )
    return tuple(parts)


def _flattened(given: Iterable[object]) -> Iterator[object]:
    for item in given:
        if isinstance(item, list | tuple | Iterator):
            yield from _flattened(item)
        else:
            yield item


def _read_units(units: object) -> Units:
    labels = re.split(r"[,\s]+", units.strip()) if isinstance(units, str) else units
    if (
        not isinstance(labels, list | tuple)
        or len(labels) != 2
        or not all(isinstance(label, str) and label.isalpha() for label in labels)
    ):
        raise BeamlabError(f"units={units!r} must name a force and a length, as in ('N', 'mm').")
    return Units(*labels)
