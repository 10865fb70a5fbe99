"""What `Beam` and `Frame` share: immutable values, checked when they are made."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping
from typing import Any, Self, TypeVar

import sympy

from beamlab.model.errors import BeamlabError
from beamlab.model.handle import Handle, core_of
from beamlab.model.layout import Layout, Units
from beamlab.model.order import require_positive
from beamlab.model.parts import On, Part, Value, code, read_pair
from beamlab.model.statement import Points, Statement
from beamlab.model.values import read

MOST_PARTS = 2000


class Structure(Handle[Statement]):
    """`structure + part` is a new structure."""

    parts: tuple[Part, ...]
    units: Units
    EI: sympy.Expr | None
    EA: sympy.Expr | None

    def _set(self, extent: object, parts: Iterable[object], units: object, **rigid: Value) -> None:
        given: dict[str, Any] = {"parts": _read_parts(parts), "units": _read_units(units)}
        for name, value in rigid.items():
            given[name] = None if value is None else read(value, name)
            if value is not None:
                require_positive(given[name], name)
        vars(self).update(given, _core=Statement(extent, **given))
        layout_of(self)  # so that a part that does not fit is refused now

    def __add__(self, more: Part | Iterable[Part]) -> Self:
        return rebuilt(self, [*self.parts, more])

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError("A structure never changes. Make a new one, as in beam + Force(...).")

    def __delattr__(self, name: str) -> None:
        self.__setattr__(name, None)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Structure) and _key(self) == _key(other)

    def __hash__(self) -> int:
        return hash(_key(self))

    def __reduce__(self) -> tuple[object, ...]:
        return _rebuild, (type(self), self._core.extent, self.parts, self.units, self.EI, self.EA)

    def __repr__(self) -> str:
        extent = self._core.extent
        if isinstance(extent, dict):
            words = ["{" + ", ".join(f"{name!r}: {code(at)}" for name, at in extent.items()) + "}"]
        else:
            words = [code(extent)]
        words += map(repr, self.parts)
        if self.units != Units():
            words.append(f"units={tuple(self.units)}")
        words += [f"{n}={code(v)}" for n, v in (("EI", self.EI), ("EA", self.EA)) if v is not None]
        return f"{type(self).__name__}({', '.join(words)})"


SameKind = TypeVar("SameKind", bound=Structure)


def layout_of(structure: Structure) -> Layout:
    return core_of(structure).layout


def rebuilt(
    structure: SameKind, parts: Iterable[object] | None = None, **changes: Value
) -> SameKind:
    """The structure with other parts, or with another EI or EA."""
    options = {"units": structure.units, "EI": structure.EI, "EA": structure.EA} | changes
    kind: Any = type(structure)
    return kind(
        core_of(structure).extent, *(structure.parts if parts is None else parts), **options
    )


def _key(structure: Structure) -> tuple[object, ...]:
    extent = core_of(structure).extent
    if isinstance(extent, dict):
        extent = frozenset(extent.items())
    return extent, structure.parts, structure.units, structure.EI, structure.EA


def _rebuild(kind: Any, extent: object, parts: object, units: object, EI: Value, EA: Value) -> Any:
    """Stored pickles name this function."""
    return kind(extent, parts, units=units, EI=EI, EA=EA)


def read_length(length: object) -> sympy.Expr:
    length = read(length, "The beam's length, which comes first,")
    require_positive(length, "The beam's length")
    return length


def read_points(points: object) -> Points:
    if not isinstance(points, Mapping) or not all(isinstance(n, str) and n.strip() for n in points):
        raise BeamlabError(
            "A Frame starts with its named points, as in {'A': (0, 0), 'B': (4, 0)}."
        )
    if len(points) > MOST_PARTS:
        raise BeamlabError(f"The frame has {len(points)} points, and the limit is {MOST_PARTS}.")
    return {name: read_pair(at, f"Point {name!r}", "(x, y)") for name, at in points.items()}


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
