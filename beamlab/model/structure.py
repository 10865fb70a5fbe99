"""What `Beam` and `Frame` share: immutable values, checked when they are made."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import is_dataclass, replace
from inspect import signature
from itertools import islice
from typing import Any, Self, TypeVar

import sympy

from beamlab.model.converting import in_units
from beamlab.model.errors import BeamlabError
from beamlab.model.handle import Handle, core_of
from beamlab.model.layout import Layout
from beamlab.model.measures import BENDING, FORCE, LENGTH, Conversion, Measure, Units, read_in
from beamlab.model.mend_structure import (
    OPTIONS,
    length_advice,
    points_advice,
    stray_advice,
    words_advice,
)
from beamlab.model.order import require_positive
from beamlab.model.part import Part, Value, read_pair
from beamlab.model.parts import StructurePart
from beamlab.model.source import Call, code
from beamlab.model.statement import IN_ORDER, SUPPORTS_FIRST, Points, Statement
from beamlab.model.values import is_infinite

MOST_PARTS = 2000


class Structure(Handle[Statement]):
    """`structure + part` is a new structure."""

    parts: tuple[Part, ...]
    units: Units
    EI: sympy.Expr | None
    EA: sympy.Expr | None

    def __new__(cls, *args: object, **words: object) -> Self:
        if not args or any(word not in OPTIONS for word in words):
            try:
                signature(cls.__init__).bind(None, *args, **words)
            except TypeError:  # Python's own would not tell a student what to write
                call = Call(cls.__name__, [*args[:1], *_flat(args[1:])], words)
                raise BeamlabError(words_advice(call)) from None
        return super().__new__(cls)

    def _set(
        self,
        read_extent: Callable[[Call, Units, list[Conversion]], sympy.Expr | Points],
        extent: object,
        parts: Iterable[object],
        units: object,
        letters: object = SUPPORTS_FIRST,
        **rigid: Value | None,
    ) -> None:
        words = {name: value for name, value in rigid.items() if value is not None}
        call = Call(type(self).__name__, [extent, *_flat(parts)], words)
        if (labels := read_units(units)) != Units():
            call = call.with_words(units=tuple(labels))
        if (lettering := _read_letters(letters)) != SUPPORTS_FIRST:
            call = call.with_words(letters=lettering)
        noted: list[Conversion] = []
        extent = read_extent(call, labels, noted)
        is_beam = not isinstance(extent, dict)
        plain = (in_units(part, labels, is_beam, noted) for part in _read_parts(call))
        given: dict[str, Any] = {"parts": tuple(plain), "units": labels}
        for name, value in rigid.items():
            given[name] = None if value is None else read_rigidity(value, name, labels, noted)
        core = Statement(extent, letters=lettering, conversions=tuple(noted), **given)
        vars(self).update(given, _core=core)
        layout_of(self)  # so that a part that does not fit is refused now

    def __add__(self, more: Part | Iterable[Part]) -> Self:
        return noting(remade(self, [*self.parts, more]), self._core.conversions)

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError("A structure never changes. Make a new one, as in beam + Force(...).")

    def __delattr__(self, name: str) -> None:
        self.__setattr__(name, None)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Structure) and _key(self) == _key(other)

    def __hash__(self) -> int:
        return hash(_key(self))

    def __reduce__(self) -> tuple[object, ...]:
        core = self._core
        given = type(self), core.extent, self.parts, self.units, self.EI, self.EA
        return _rebuild, (*given, _lettering(self))

    def __repr__(self) -> str:
        words = [code(self._core.extent)]
        words += map(repr, self.parts)
        if self.units != Units():
            words.append(f"units={tuple(self.units)}")
        words += [f"{n}={code(v)}" for n, v in (("EI", self.EI), ("EA", self.EA)) if v is not None]
        words += [f"{name}={value!r}" for name, value in _lettering(self).items()]
        return f"{type(self).__name__}({', '.join(words)})"


SameKind = TypeVar("SameKind", bound=Structure)


def layout_of(structure: Structure) -> Layout:
    return core_of(structure).layout


def rebuilt(
    structure: SameKind, parts: Iterable[object] | None = None, **changes: Value
) -> SameKind:
    """A stand-in for the structure, with other parts, or with another EI or EA."""
    other = remade(structure, structure.parts if parts is None else parts, **changes)
    if core_of(structure).letters == IN_ORDER:  # or a load taken off would rename the supports
        vars(other).update(_core=replace(core_of(other), original=layout_of(structure)))
    return other


def noting(fresh: SameKind, earlier: Sequence[Conversion]) -> SameKind:
    """A structure that was just remade from converted values, which it is to remember."""
    if earlier:
        core = core_of(fresh)
        vars(fresh).update(_core=replace(core, conversions=(*earlier, *core.conversions)))
    return fresh


def at_values(structure: SameKind, values: Mapping[sympy.Symbol, int]) -> SameKind:
    """With numbers in place of its symbols."""

    def put(given: Any) -> Any:
        if isinstance(given, sympy.Expr):
            return given.subs(values)
        if isinstance(given, tuple):
            return tuple(map(put, given))
        if isinstance(given, Mapping):
            return {name: put(value) for name, value in given.items()}
        return replace(given, **put(vars(given))) if is_dataclass(given) else given  # type: ignore[type-var]

    extent, parts, EI, EA = put(
        (core_of(structure).extent, structure.parts, structure.EI, structure.EA)
    )
    return _rebuild(type(structure), extent, parts, structure.units, EI, EA, _lettering(structure))


def remade(structure: SameKind, parts: Iterable[object], **changes: Value) -> SameKind:
    options = {"units": structure.units, "EI": structure.EI, "EA": structure.EA} | changes
    kind: Any = type(structure)
    return kind(core_of(structure).extent, *parts, **options, **_lettering(structure))


def _lettering(structure: Structure) -> dict[str, str]:
    """The keyword, unless it is the default; a frame takes none."""
    letters = core_of(structure).letters
    return {} if letters == SUPPORTS_FIRST else {"letters": letters}


def _key(structure: Structure) -> tuple[object, ...]:
    extent, letters = core_of(structure).extent, core_of(structure).letters
    if isinstance(extent, dict):
        extent = frozenset(extent.items())
    return extent, structure.parts, structure.units, structure.EI, structure.EA, letters


def _rebuild(
    kind: Any,
    extent: object,
    parts: object,
    units: object,
    EI: Value,
    EA: Value,
    more: Mapping[str, str] | None = None,
) -> Any:
    """Stored pickles name this function."""
    return kind(extent, parts, units=units, EI=EI, EA=EA, **(more or {}))


def read_length(call: Call, units: Units, noted: list[Conversion]) -> sympy.Expr:
    given, *parts = call.args
    if advice := length_advice(call):
        raise BeamlabError(advice)
    what = "The beam's length, which comes first,"
    length = read_in(
        given, what, units, LENGTH, lambda mended: call.with_args(mended, *parts), noted
    )
    require_positive(length, "The beam's length")
    return length


def read_points(call: Call, units: Units, noted: list[Conversion]) -> Points:
    points = call.args[0]
    if not isinstance(points, Mapping) or not all(isinstance(n, str) and n.strip() for n in points):
        raise BeamlabError(points_advice(call))
    if len(points) > MOST_PARTS:
        raise BeamlabError(f"The frame has {len(points)} points, and the limit is {MOST_PARTS}.")
    return {name: _read_point(name, at, units, noted) for name, at in points.items()}


def _read_point(
    name: str, at: object, units: Units, noted: list[Conversion]
) -> tuple[sympy.Expr, sympy.Expr]:
    what = f"Point {name!r}"
    pair = read_pair(at, what, "(x, y)", lambda mended: f"{name!r}: {code(mended)}")
    x, y = (
        v.converted(what, units, LENGTH, noted=noted) if isinstance(v, Measure) else v for v in pair
    )
    return x, y


def read_rigidity(given: object, name: str, units: Units, noted: list[Conversion]) -> sympy.Expr:
    """EI or EA."""
    if is_infinite(given):
        return sympy.oo
    dimension = BENDING if name == "EI" else FORCE
    value = read_in(given, name, units, dimension, lambda mended: f"{name}={code(mended)}", noted)
    require_positive(value, name)
    return value


def _read_parts(call: Call) -> tuple[Part, ...]:
    parts = tuple(call.args[1:])
    if len(parts) > MOST_PARTS:
        raise BeamlabError(f"The structure has more than {MOST_PARTS} parts, which is the limit.")
    for i, part in enumerate(parts, start=1):
        if not isinstance(part, StructurePart):
            raise BeamlabError(stray_advice(call, i))
    return parts


def _flat(given: Iterable[object]) -> list[object]:
    """One more than the limit is enough to refuse, even if a generator never ends."""
    return list(islice(_flattened(given), MOST_PARTS + 1))


def _flattened(given: Iterable[object]) -> Iterator[object]:
    for item in given:
        if not isinstance(item, Part) and isinstance(item, list | tuple | Iterator):
            yield from _flattened(item)
        else:
            yield item


def _read_letters(letters: object) -> str:
    if not isinstance(letters, str) or letters not in (SUPPORTS_FIRST, IN_ORDER):
        raise BeamlabError(
            f"letters={letters!r} is not a way to letter the points. Write letters={IN_ORDER!r} "
            f"for A, B, C from the left end, or letters={SUPPORTS_FIRST!r}."
        )
    return letters


def read_units(units: object) -> Units:
    labels = re.split(r"[,\s]+", units.strip()) if isinstance(units, str) else units
    if (
        not isinstance(labels, list | tuple)
        or len(labels) != 2
        or not all(isinstance(label, str) and label.isalpha() for label in labels)
    ):
        raise BeamlabError(
            f"units={units!r} must name a force and a length, as in units=('N', 'mm')."
        )
    return Units(*labels)
