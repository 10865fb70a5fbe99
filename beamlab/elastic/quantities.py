"""Quantities written as on a problem sheet, such as "160 MPa". Pint is loaded only for these."""

from __future__ import annotations

import re
from collections.abc import Mapping
from fractions import Fraction
from functools import cache, lru_cache
from typing import TYPE_CHECKING, NamedTuple

import sympy

from beamlab.model.errors import BeamlabError
from beamlab.model.layout import Units
from beamlab.model.order import require_positive
from beamlab.model.parts import Value
from beamlab.model.values import read

if TYPE_CHECKING:
    from pint import Unit, UnitRegistry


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
_NUMBER = re.compile(r"\s*([-+]?\d+(?:/[1-9]\d*|(?:[.,]\d+)?(?:[eE][-+]?\d{1,2})?))\s*(.*?)\s*")
_UNIT = re.compile(r"([^\W\d_]{1,12})\^?(-?\d)?")
_AS_FORCES = {"lb": "lbf", "kips": "kip", "t": "tf", "kg": "kgf"}
_PLAIN = str.maketrans("²³⁴·×⋅−", "234***-")


def fine_units(units: Units) -> Fine:
    return US if units.length in US.lengths else METRIC


def fine_length(units: Units) -> tuple[int, str]:
    """The factor and the unit with which a displacement is shown. An unusual unit stays."""
    fine = fine_units(units)
    if units.length in fine.lengths:
        return fine.lengths[units.length], fine.length
    return 1, units.length


@cache
def _registry() -> UnitRegistry:
    import pint

    return pint.UnitRegistry()


@lru_cache(maxsize=256)
def _unit(text: str) -> Unit:
    """Only names with small powers reach Pint, which would evaluate any expression."""
    # Pint reads kNm as a count of yarn, and kgf·cm is often run together too.
    text = re.sub(
        r"(?<![^\W\d_])([kMG]?N|kgf|kip|lbf)([cmd]?m|ft|in)", r"\1*\2", text.translate(_PLAIN)
    )
    above, *below = text.replace("**", "^").split("/")
    result = _product(above)
    for side in below:
        result = result / _product(side)
    return result


def _product(text: str) -> Unit:
    import pint

    result = _registry().Unit("")
    for word in re.split(r"[*.\s]+", text.strip(" ()")):
        refusal = BeamlabError(f"{word!r} is not a unit. Write it like 160 MPa or 3164 cm^4.")
        found = _UNIT.fullmatch(word)
        if not found:
            raise refusal
        name, power = found.groups(default="1")
        try:
            result = result * _registry().Unit(_AS_FORCES.get(name, name)) ** int(power)
        except (pint.PintError, ValueError):
            raise refusal from None
    return result


def _system(units: Units, force: int, length: int) -> Unit:
    return _unit(units.force) ** force * _unit(units.length) ** length


def quantity(value: Value, what: str, units: Units, force: int, length: int) -> sympy.Expr:
    """A positive value in the structure's units, whose dimension is force**force·length**length."""
    if hasattr(value, "magnitude") and hasattr(value, "units"):
        value = f"{value.magnitude} {value.units:~C}"
    if isinstance(value, str):
        found = _NUMBER.fullmatch(value)
        if not found or not found[2]:
            raise BeamlabError(
                f"{what} is {value!r}. Write a number and a unit, such as {fine_units(units).steel!r}."
            )
        given, wanted = _unit(found[2]), _system(units, force, length)
        if given.dimensionality != wanted.dimensionality:
            raise BeamlabError(f"{what} is {value!r}, but it must be in units like {wanted:~P}.")
        value = (float(Fraction(found[1].replace(",", "."))) * given).to(wanted).magnitude
    result = read(value, what)
    require_positive(result, what)
    return result


def factor(units: Units, force: int, length: int, to: str) -> sympy.Expr:
    """What turns a value in the structure's units into the unit `to`."""
    scale, fine = fine_length(units)
    if (force, length, to) == (0, 1, fine):
        return sympy.Integer(scale)
    return _between(_system(units, force, length), _unit(to), to)


def converted(value: float, given: str, wanted: str) -> float:
    """From one unit, as typed, to another."""
    if re.sub(r"[ *·]", "", given) == re.sub(r"[ *·]", "", wanted):
        return value
    first, second = (_unit(text.replace("°", "deg")) for text in (given, wanted))
    return value * float(_between(first, second, wanted))


def _between(own: Unit, wanted: Unit, to: str) -> sympy.Expr:
    if own.dimensionality != wanted.dimensionality:
        raise BeamlabError(f"A value in {own:~P} cannot be given in {to}.")
    return read((1.0 * own).to(wanted).magnitude, "The factor")
