"""The units in which displacements and cross-sections are read, and the factors that lead to them."""

import re
from collections.abc import Mapping
from typing import NamedTuple

import sympy

from beamlab.model.errors import BeamlabError
from beamlab.model.measures import (
    BASES,
    PhysicalDimension,
    Units,
    is_ambiguous,
    measure_of,
    read_in,
    size_of,
)
from beamlab.model.order import require_positive
from beamlab.model.part import Value


class Fine(NamedTuple):
    """The units in which displacements and cross-sections are read."""

    force: str
    length: str
    stress: str
    words: str
    lengths: Mapping[str, int]  # how many of its length make each of a structure's
    millimetres: sympy.Expr  # in its length
    decimals: int  # of a size before it is rounded up
    steel: str  # an allowable stress, as an example

    @property
    def moment(self) -> str:
        return f"{self.force}·{self.length}"


_IN_MILLIMETRES = {"m": 1000, "cm": 10, "mm": 1}
_IN_INCHES = {"ft": 12, "foot": 12, "feet": 12, "in": 1, "inch": 1, "inches": 1}
METRIC = Fine(
    "N", "mm", "MPa", "newtons and millimetres", _IN_MILLIMETRES, sympy.Integer(1), 2, "160 MPa"
)
US = Fine("kip", "in", "ksi", "kips and inches", _IN_INCHES, sympy.Rational("25.4"), 3, "24 ksi")


def fine_units(units: Units) -> Fine:
    return US if units.length in US.lengths else METRIC


def fine_length(units: Units) -> tuple[int, str]:
    """The factor and the unit with which a displacement is shown. An unusual unit stays."""
    fine = fine_units(units)
    if units.length in fine.lengths:
        return fine.lengths[units.length], fine.length
    return 1, units.length


def with_a_point(value: Value) -> Value:
    """Stresses and a question's EI have always taken 2,125 MPa for 2.125 MPa, and so still do."""
    return value.replace(",", ".") if isinstance(value, str) and is_ambiguous(value) else value


def quantity(value: Value, what: str, units: Units, dimension: PhysicalDimension) -> sympy.Expr:
    """A positive value, in the structure's units."""
    value = with_a_point(value)
    if isinstance(value, str) and not measure_of(value, what):
        raise BeamlabError(
            f"{what} is {value!r}. Write a number and a unit, such as {fine_units(units).steel!r}."
        )
    result = read_in(value, what, units, dimension)
    require_positive(result, what)
    return result


def factor(units: Units, force: int, length: int, to: str) -> sympy.Expr:
    """What turns a value in the structure's units into the unit `to`."""
    scale, fine = fine_length(units)
    if (force, length, to) == (0, 1, fine):
        return sympy.Integer(scale)
    return _between(f"{units.force}^{force}*{units.length}^{length}", to)


def converted(value: float, given: str, wanted: str) -> float:
    """From one unit, as typed, to another."""
    if re.sub(r"[ *·]", "", given) == re.sub(r"[ *·]", "", wanted):
        return value
    return value * float(_between(given, wanted))


def _between(given: str, wanted: str) -> sympy.Expr:
    if (share := size_of(given) / size_of(wanted)).has(*BASES):
        raise BeamlabError(f"A value in {given} cannot be given in {wanted}.")
    return share
